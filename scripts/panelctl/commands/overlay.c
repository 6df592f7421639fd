// SPDX-License-Identifier: GPL-2.0
/* panelctl overlay: its options, and the order of its stages. */

#include <strings.h>

#include "base/arena.h"
#include "base/output.h"
#include "commands.h"
#include "decide/conf.h"
#include "decide/steps.h"
#include "decide/unsupported.h"
#include "input.h"
#include "read/running.h"
#include "write/changes.h"
#include "write/compile.h"
#include "write/file.h"
#include "write/merge.h"

#define MIN_PWM_HZ	50
#define MAX_PWM_HZ	200000

#define VALUE_WIDTH	72

/* Plus an enum signal */
#define OPTION_SIGNAL	0x100

static const char usage[] =
	"Usage: panelctl overlay --board BOARD [OPTION...] INPUT -o OUT\n"
	"       panelctl overlay --dtb TREE [WIRING...] [OPTION...] INPUT -o OUT\n"
	"\n"
	"Write the device-tree overlay for a panel on a board.\n"
	"\n"
	"  -b, --board BOARD       a name from 'panelctl list', or, with a slash in it,\n"
	"                          the path of your own board's fragment\n"
	"  -o, --output OUT        NAME.dtso for source, NAME.dtbo for an overlay,\n"
	"                          NAME.dtb for a whole tree, which needs --dtb\n"
	"  --dtb TREE              the board's compiled tree, or /proc/device-tree\n"
	"\n"
	"WIRING, without --board. A panel that the tree has already is replaced, and\n"
	"needs none. CHIP is a path, label or alias; none means that it is wired on.\n"
	"Add :low for a pin that is active low, or a PWM that is inverted.\n"
	"  --host PATH             a host from 'panelctl list --dtb'\n"
	"  --vdd-gpio CHIP:LINE    the switch of the 3.3 V logic supply\n"
	"  --vled-gpio CHIP:LINE   the switch of the LED supply\n"
	"  --led-enable-gpio CHIP:LINE\n"
	"  --pwm CHIP:CHANNEL\n"
	"  --drop NAME             give up a pin, supply or sequence of the old panel, or\n"
	"                          a second panel; a refusal gives the name\n"
	"  --keep enable-gpios     raise that pin of the old panel with power\n"
	"  --force                 keep that pin, and drop all else that is in the way\n"
	"\n"
	"  --hpd-gpio CHIP:LINE    eDP: the pin that HPD is wired to, for a faster wake\n"
	"  --link lvds|edp         needed if the input does not state it\n"
	"  --data-mapping MAPPING  LVDS: jeida-18, jeida-24 or vesa-24; needed unless\n"
	"                          the input states it, or 6 bits per colour\n"
	"  --channels 1|2          LVDS: needed above 85 MHz or 1366 pixels a line\n"
	"  --bits-per-color 6|8    eDP: in place of the input's depth\n"
	"  --generic-delays        leave out the delays of the input and of panel-edp\n"
	"  --no-timing             leave the modes to the driver's own read of the EDID\n"
	"  --pwm-hz N              backlight frequency, in place of the board's or 1000\n"
	"  --json                  print the result, or the error, as JSON\n"
	"\n"
	INPUT_USAGE
	"\n"
	"It runs cpp and dtc. PANELCTL_DTS names another directory of fragments.";

static int read_option(int option, char **argv, struct overlay_request *request)
{
	switch (option) {
	case 'b':
		request->board = optarg;
		return EXIT_OK;
	case 't':
		request->dtb = optarg;
		return EXIT_OK;
	case 'H':
		request->host = optarg;
		return EXIT_OK;
	case OPTION_SIGNAL ... OPTION_SIGNAL + SIGNAL_COUNT - 1:
		request->signals[option - OPTION_SIGNAL] = optarg;
		return EXIT_OK;
	case 'D':
		if (request->drop_count == REQUEST_MAX_DROPS)
			return fail(EXIT_USAGE, "--drop can be given %d times", REQUEST_MAX_DROPS);
		request->drops[request->drop_count++] = optarg;
		return EXIT_OK;
	case 'K':
		if (strcmp(optarg, "enable-gpios"))
			return fail(EXIT_USAGE,
				    "--keep takes enable-gpios; the drivers would ignore '%s'",
				    optarg);
		request->keeps_enable = true;
		return EXIT_OK;
	case 'F':
		request->is_forced = true;
		return EXIT_OK;
	case 'G':
		request->hpd_gpio = optarg;
		return EXIT_OK;
	case 'o':
		request->output = optarg;
		return EXIT_OK;
	case 'l':
		if (strcasecmp(optarg, "lvds") && strcasecmp(optarg, "edp"))
			return fail(EXIT_USAGE, "--link takes lvds or edp, not '%s'", optarg);
		request->link = strcasecmp(optarg, "lvds") ? LINK_EDP : LINK_LVDS;
		return EXIT_OK;
	case 'd':
		if (strcmp(optarg, "jeida-18") && strcmp(optarg, "jeida-24") &&
		    strcmp(optarg, "vesa-24"))
			return fail(EXIT_USAGE,
				    "--data-mapping takes jeida-18, jeida-24 or vesa-24, not '%s'",
				    optarg);
		request->mapping = optarg;
		return EXIT_OK;
	case 'B':
		if (strcmp(optarg, "6") && strcmp(optarg, "8"))
			return fail(EXIT_USAGE, "--bits-per-color takes 6 or 8, not '%s'", optarg);
		request->bpc = *optarg - '0';
		return EXIT_OK;
	case 'c':
		return option_number("channels", 1, 2, &request->channels);
	case 'g':
		request->generic_delays = true;
		return EXIT_OK;
	case 'p':
		return option_number("pwm-hz", MIN_PWM_HZ, MAX_PWM_HZ, &request->pwm_hz);
	case 'n':
		request->no_timing = true;
		return EXIT_OK;
	case 'j':
		return EXIT_OK;
	default:
		return fail_option(option, argv);
	}
}

static int check_request(const struct overlay_request *request, const struct input_options *input)
{
	bool has_wiring = request->host || request->drop_count || request->keeps_enable;

	for (enum signal i = 0; i < SIGNAL_COUNT; i++)
		has_wiring |= !!request->signals[i];

	if (!request->board && !request->dtb)
		return fail(EXIT_USAGE,
			    "pass --board BOARD, a name from 'panelctl list', or --dtb with the board's tree");
	if (request->board && has_wiring)
		return fail(EXIT_USAGE,
			    "a board's fragment decides the host and the pins: leave out --board, or those options");
	if (!request->output)
		return fail(EXIT_USAGE,
			    "pass -o NAME.dtso for source, -o NAME.dtbo, or -o NAME.dtb");
	if (ends_with(request->output, ".dtb") && !request->dtb)
		return fail(EXIT_USAGE, "a whole tree needs the board's own: pass --dtb");
	if (!ends_with(request->output, ".dtso") && !ends_with(request->output, ".dtbo") &&
	    !ends_with(request->output, ".dtb"))
		return fail(EXIT_USAGE,
			    "-o takes a name that ends in .dtb, .dtso or .dtbo, not '%s'",
			    request->output);
	if ((input->mode || numbers_are_given(&input->numbers)) && request->no_timing)
		return fail(EXIT_USAGE, "%s the timing that --no-timing leaves out",
			    input->mode ? "--mode picks" : "the options give");

	return EXIT_OK;
}

static int find_board(const struct overlay_request *request, struct overlay_plan *plan)
{
	struct edits *edits = &plan->edits;

	plan->board = request->board ? board_by_name(request->board) : NULL;
	if (request->board && !plan->board && !strchr(request->board, '/'))
		return fail(EXIT_USAGE,
			    "'%s' is no board of 'panelctl list'; for a fragment of your own, give a path with a slash",
			    request->board);
	if (!request->dtb)
		return EXIT_OK;

	if (tree_load(request->dtb, &edits->fdt))
		return EXIT_INPUT;
	if (tree_is_overlay(edits->fdt))
		return fail(EXIT_INPUT, "--dtb: %s is an overlay; name the board's whole tree",
			    request->dtb);
	if (tree_is_running(request->dtb))
		edits->fdt = tree_without_boot(edits->fdt);
	if (!plan->board)
		return EXIT_OK;

	board_lend_labels(plan->board, edits);
	if (!tree_mentions(edits->fdt, 0, "compatible", conf_text(plan->board->conf, "compatible")))
		plan_warn(plan, "the tree does not say that it is a %s's; check every pin",
			  plan->board->title);
	return EXIT_OK;
}

/* Show a long value from the word where it first differs from @other. The JSON has all of it. */
static const char *shortened(const char *value, const char *other)
{
	size_t start = 0;

	if (!*value)
		return "set";
	if (other && (strlen(value) > VALUE_WIDTH || strlen(other) > VALUE_WIDTH))
		for (size_t i = 0; value[i] && value[i] == other[i]; i++)
			start = value[i] == ' ' ? i : start;

	return arena_text("%s%.*s%s", start ? "..." : "", VALUE_WIDTH, value + start,
			  strlen(value + start) > VALUE_WIDTH ? "..." : "");
}

static void print_changes(const struct change *change)
{
	const char *node = "";

	if (change)
		puts("Overwritten or dropped in the board's tree:");
	for (; change; node = change->node, change = change->next) {
		if (strcmp(node, change->node))
			print_safe(stdout, "  %s%s\n", change->node,
				   change->property ? "" : ": dropped");
		if (change->property)
			print_safe(stdout, "    %s: %s -> %s\n", change->property,
				   shortened(change->before, change->after),
				   change->after ? shortened(change->after, change->before) :
				   "dropped");
	}
}

static void json_changes(const struct change *change)
{
	json_array("changes");
	for (; change; change = change->next) {
		json_object(NULL);
		json_string("node", change->node);
		json_string("property", change->property);
		json_string("before", change->before);
		json_string("after", change->after);
		json_end();
	}
	json_end();
}

/* @result is the board's tree with the panel, or NULL without --dtb. */
static void report(const struct overlay_request *request, const struct overlay_plan *plan,
		   const void *result)
{
	const struct change *changes = result ? changes_between(plan->edits.fdt, result) : NULL;

	for (unsigned int i = 0; i < plan->info->note_count; i++)
		warning("%s", plan->info->notes[i]);
	for (unsigned int i = 0; i < plan->warning_count; i++)
		warning("%s", plan->warnings[i]);

	if (!json_output) {
		print_changes(changes);
		print_safe(stdout, "Wrote %s: %s, %ux%u at %.0f Hz over %s, on %s\n",
			   request->output, plan->compatible, plan->load.timing->h.active,
			   plan->load.timing->v.active, timing_hz(plan->load.timing),
			   link_name(plan->load.link), plan->target);
		return;
	}

	json_object(NULL);
	json_string("output", request->output);
	json_string("board", request->board);
	json_string("host", plan->site ? plan->target : NULL);
	json_string("panel", plan->known ? plan->known->name : NULL);
	json_string("compatible", plan->compatible);
	json_string("link", link_key(plan->load.link));
	json_int("bits_per_color", plan->load.bpc);
	if (plan->load.link == LINK_LVDS) {
		json_string("data_mapping", plan->mapping);
		json_int("channels", plan->load.channels);
	}
	json_int("clock_khz", plan->load.timing->clock_khz);
	if (plan->host)
		json_int("made_clock_khz", plan->made_khz);
	json_real("refresh_hz", timing_hz(plan->load.timing));
	json_object("delays");
	for (enum delay i = 0; i < DELAY_COUNT; i++)
		if (plan->delays.has[i])
			json_int(delay_rule(i)->name, plan->delays.ms[i]);
	json_end();
	if (result)
		json_changes(changes);
	else
		json_null("changes");
	json_bool("may_need_no_change", plan->no_change);
	json_bool("never_run", chain_never_run(plan->chain));
	json_array("warnings");
	if (plan->no_change)
		json_string(NULL, plan->no_change);
	for (unsigned int i = 0; i < plan->info->note_count; i++)
		json_string(NULL, plan->info->notes[i]);
	for (unsigned int i = 0; i < plan->warning_count; i++)
		json_string(NULL, plan->warnings[i]);
	json_end();
	json_end();
}

/* An overlay must apply to the tree as it is: it cannot add a label, or delete anything. */
static int check_applies(const struct overlay_request *request, const struct overlay_plan *plan,
			 const void *overlay, struct buffer *merged)
{
	struct edits plain = { .fdt = plan->edits.fdt };
	const char *fault = NULL;

	for (const struct edit *item = plan->edits.removals; item; item = item->next)
		if (item->is_needed)
			fault = arena_text("%s of %s must be deleted", item->text, item->path);
	if (merge_missing_label(&plain, overlay) && plan->edits.labels)
		fault = "the tree lacks the symbols for it";
	fault = fault ?: merge_trees(&plain, overlay, merged);
	if (!fault)
		return EXIT_OK;

	return fail(EXIT_REFUSED,
		    "no overlay can do this to %s: %s. Write a whole tree, with -o NAME.dtb",
		    request->dtb, fault);
}

static int write_output(const struct overlay_request *request, const struct overlay_plan *plan,
			struct buffer *merged)
{
	struct buffer source, blob;
	const char *fault;
	int ret;

	ret = overlay_compile(request, plan, &source, &blob);
	if (ret)
		return ret;

	if (ends_with(request->output, ".dtb")) {
		fault = merge_trees(&plan->edits, blob.data, merged);
		if (fault)
			return fail(EXIT_REFUSED, "%s does not fit %s: %s", plan->target,
				    request->dtb, fault);
		return replace_file(request->output, merged);
	}
	if (request->dtb && check_applies(request, plan, blob.data, merged))
		return EXIT_REFUSED;
	return replace_file(request->output, ends_with(request->output, ".dtso") ? &source : &blob);
}

static int make_overlay(const struct overlay_request *request, const struct input_options *input,
			char **names)
{
	static struct panel_info info;
	struct overlay_plan plan = { .info = &info };
	struct buffer merged = { };
	int ret;

	ret = check_request(request, input);
	if (!ret)
		ret = find_board(request, &plan);
	if (!ret)
		ret = input_load(names, input, &info);
	plan.known = info.known;
	if (!ret)
		ret = overlay_plan(request, &plan);
	if (!ret && chain_never_run(plan.chain))
		plan_warn(&plan, "%s", chain_never_run(plan.chain));
	if (!ret)
		ret = write_output(request, &plan, &merged);
	if (!ret)
		report(request, &plan, merged.data);
	return ret;
}

int overlay_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "board", required_argument, NULL, 'b' },
		{ "dtb", required_argument, NULL, 't' },
		{ "host", required_argument, NULL, 'H' },
		{ "vdd-gpio", required_argument, NULL, OPTION_SIGNAL + SIGNAL_VDD },
		{ "vled-gpio", required_argument, NULL, OPTION_SIGNAL + SIGNAL_VLED },
		{ "led-enable-gpio", required_argument, NULL, OPTION_SIGNAL + SIGNAL_LED_ENABLE },
		{ "pwm", required_argument, NULL, OPTION_SIGNAL + SIGNAL_PWM },
		{ "hpd-gpio", required_argument, NULL, 'G' },
		{ "drop", required_argument, NULL, 'D' },
		{ "keep", required_argument, NULL, 'K' },
		{ "force", no_argument, NULL, 'F' },
		{ "output", required_argument, NULL, 'o' },
		{ "link", required_argument, NULL, 'l' },
		{ "data-mapping", required_argument, NULL, 'd' },
		{ "channels", required_argument, NULL, 'c' },
		{ "bits-per-color", required_argument, NULL, 'B' },
		{ "generic-delays", no_argument, NULL, 'g' },
		{ "no-timing", no_argument, NULL, 'n' },
		{ "pwm-hz", required_argument, NULL, 'p' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const struct option *all = input_options_after(options);
	struct overlay_request request = { };
	struct input_options input = { };
	int option, ret;

	while ((option = getopt_long(argc, argv, ":b:o:h", all, NULL)) != -1) {
		if (option == 'h') {
			puts(usage);
			return EXIT_OK;
		}
		ret = option >= OPTION_INPUT ? input_read_option(option, &input) :
					       read_option(option, argv, &request);
		if (ret)
			return ret;
	}

	request.delays = input.delays;
	return make_overlay(&request, &input, argv + optind);
}
