// SPDX-License-Identifier: GPL-2.0
/* panelctl overlay: its options, and the order of its stages. */

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/output.h"
#include "commands.h"
#include "decide/conf.h"
#include "decode/decode.h"
#include "write/compile.h"
#include "write/file.h"
#include "write/merge.h"

#define MIN_PWM_HZ	50
#define MAX_PWM_HZ	200000

/* Plus an enum signal */
#define OPTION_SIGNAL	0x100

static const char usage[] =
	"Usage: panelctl overlay --board BOARD [OPTION...] FILE|PANEL -o OUT\n"
	"       panelctl overlay --dtb TREE [WIRING...] [OPTION...] FILE|PANEL -o OUT\n"
	"\n"
	"Write the device-tree overlay for a panel on a board. FILE holds the panel's\n"
	"EDID, - is standard input, and PANEL is a name from 'panelctl list'.\n"
	"\n"
	"  -b, --board BOARD       a name from 'panelctl list', or, with a slash in it,\n"
	"                          the path of your own board's fragment\n"
	"  -o, --output OUT        NAME.dtso for source, NAME.dtbo for an overlay,\n"
	"                          NAME.dtb for a whole tree, which needs --dtb\n"
	"  --dtb TREE              the board's compiled tree, or /proc/device-tree\n"
	"\n"
	"WIRING, without --board. A panel that the tree has already is replaced, and\n"
	"needs none. CHIP is a path, label or alias; none means that it is wired on.\n"
	"  --host PATH             a host from 'panelctl list --dtb'\n"
	"  --vdd-gpio CHIP:LINE    the switch of the 3.3 V logic supply\n"
	"  --vled-gpio CHIP:LINE   the switch of the LED supply\n"
	"  --led-enable-gpio CHIP:LINE\n"
	"  --pwm CHIP:CHANNEL\n"
	"\n"
	"  --link lvds|edp         needed if the EDID does not state it\n"
	"  --data-mapping MAPPING  LVDS: jeida-18, jeida-24 or vesa-24; needed unless\n"
	"                          the EDID states 6 bits per colour\n"
	"  --channels 1|2          LVDS: needed above 85 MHz or 1366 pixels a line\n"
	"  --bits-per-color 6|8    eDP: in place of the EDID's depth\n"
	"  --mode N                the EDID's Nth mode, in place of the preferred one\n"
	"  --no-timing             leave the modes to the driver's own read of the EDID\n"
	"  --pwm-hz N              backlight frequency; 1000 for an unknown panel\n"
	"  --json                  print the result, or the error, as JSON\n"
	"\n"
	"It runs cpp and dtc. PANELCTL_DTS names another directory of fragments.";

static int read_number(const char *option, unsigned int min, unsigned int max, unsigned int *value)
{
	unsigned long number;
	char *end;

	number = strtoul(optarg, &end, 10);
	if (!isdigit((unsigned char)*optarg) || *end || number < min || number > max)
		return fail(EXIT_USAGE, "%s takes a whole number from %u to %u, not '%s'",
			    option, min, max, optarg);

	*value = number;
	return EXIT_OK;
}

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
		return read_number("--channels", 1, 2, &request->channels);
	case 'm':
		return read_number("--mode", 1, EDID_MAX_MODES, &request->mode);
	case 'p':
		return read_number("--pwm-hz", MIN_PWM_HZ, MAX_PWM_HZ, &request->pwm_hz);
	case 'n':
		request->no_timing = true;
		return EXIT_OK;
	case 'j':
		return EXIT_OK;
	default:
		return fail_option(option, argv);
	}
}

static int check_request(const struct overlay_request *request)
{
	bool has_wiring = request->host;

	for (enum signal i = 0; i < SIGNAL_COUNT; i++)
		has_wiring |= !!request->signals[i];

	if (!request->board && !request->dtb)
		return fail(EXIT_USAGE,
			    "pass --board BOARD, a name from 'panelctl list', or --dtb with the board's tree");
	if (request->board && has_wiring)
		return fail(EXIT_USAGE,
			    "a board's fragment decides the host and the pins: leave out --board, or those options");
	if (!request->output)
		return fail(EXIT_USAGE, "pass -o NAME.dtso for source, -o NAME.dtbo, or -o NAME.dtb");
	if (ends_with(request->output, ".dtb") && !request->dtb)
		return fail(EXIT_USAGE, "a whole tree needs the board's own: pass --dtb");
	if (!ends_with(request->output, ".dtso") && !ends_with(request->output, ".dtbo") &&
	    !ends_with(request->output, ".dtb"))
		return fail(EXIT_USAGE, "-o takes a name that ends in .dtb, .dtso or .dtbo, not '%s'",
			    request->output);
	if (request->mode && request->no_timing)
		return fail(EXIT_USAGE, "--mode picks the timing that --no-timing leaves out");

	return EXIT_OK;
}

/* What the bootloader wrote for one boot must not be there at the next. */
static void forget_boot(struct edits *edits)
{
	static const char * const names[] = {
		"bootargs", "kaslr-seed", "rng-seed", "linux,initrd-start", "linux,initrd-end",
		"linux,uefi-system-table", "linux,uefi-mmap-start", "linux,uefi-mmap-size",
		"linux,uefi-mmap-desc-size", "linux,uefi-mmap-desc-ver",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		edit_remove(edits, fdt_path_offset(edits->fdt, "/chosen"), names[i], false);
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
	if (starts_with(request->dtb, "/sys/") || starts_with(request->dtb, "/proc/"))
		forget_boot(edits);
	if (!plan->board)
		return EXIT_OK;

	board_lend_labels(plan->board, edits);
	if (!tree_mentions(edits->fdt, 0, "compatible", conf_text(plan->board->conf, "compatible")))
		plan_warn(plan, "the tree does not say that it is a %s's; check every pin",
			  plan->board->title);
	return EXIT_OK;
}

static int find_panel(const char *input, struct overlay_plan *plan)
{
	static struct panel_info edid;

	plan->known = panel_by_name(input);
	if (plan->known)
		return EXIT_OK;

	if (strcmp(input, "-") && !strchr(input, '/') && access(input, F_OK))
		return fail(EXIT_INPUT, "'%s' is neither a file nor a panel of 'panelctl list'",
			    input);
	if (decode_file(input, &edid))
		return EXIT_INPUT;

	plan->edid = &edid;
	plan->known = edid.known;
	return EXIT_OK;
}

static void report(const struct overlay_request *request, const struct overlay_plan *plan)
{
	for (unsigned int i = 0; plan->edid && i < plan->edid->note_count; i++)
		warning("%s", plan->edid->notes[i]);
	for (unsigned int i = 0; i < plan->warning_count; i++)
		warning("%s", plan->warnings[i]);

	if (!json_output) {
		print_safe(stdout, "Wrote %s: %s, %ux%u over %s, on %s\n", request->output,
			   plan->compatible, plan->load.timing->h.active,
			   plan->load.timing->v.active, link_name(plan->load.link), plan->target);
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
	json_array("warnings");
	for (unsigned int i = 0; i < plan->warning_count; i++)
		json_string(NULL, plan->warnings[i]);
	json_end();
	json_end();
}

/* An overlay must apply to the tree as it is: it cannot add a label, or delete anything. */
static int check_overlay(const struct overlay_request *request, const struct overlay_plan *plan,
			 const void *overlay)
{
	struct edits plain = { .fdt = plan->edits.fdt };
	const char *fault = NULL;
	struct buffer merged;

	for (const struct edit *item = plan->edits.removals; item; item = item->next)
		if (item->is_needed)
			fault = arena_text("%s of %s must be deleted", item->text, item->path);
	if (merge_missing_label(&plain, overlay) && plan->edits.labels)
		fault = "the tree lacks the symbols for it";
	fault = fault ?: merge_trees(&plain, overlay, &merged);
	if (!fault)
		return EXIT_OK;

	return fail(EXIT_REFUSED, "no overlay can do this to %s: %s. Write a whole tree, with -o NAME.dtb",
		    request->dtb, fault);
}

static int write_output(const struct overlay_request *request, const struct overlay_plan *plan)
{
	struct buffer source, blob;
	const char *fault;
	int ret;

	ret = overlay_compile(request, plan, &source, &blob);
	if (ret)
		return ret;

	if (ends_with(request->output, ".dtb")) {
		fault = merge_trees(&plan->edits, blob.data, &blob);
		if (fault)
			return fail(EXIT_REFUSED, "%s does not fit %s: %s", plan->target,
				    request->dtb, fault);
	} else if (request->dtb && check_overlay(request, plan, blob.data)) {
		return EXIT_REFUSED;
	}
	return replace_file(request->output, ends_with(request->output, ".dtso") ? &source : &blob);
}

static int make_overlay(const struct overlay_request *request, const char *input)
{
	struct overlay_plan plan = { };
	int ret;

	ret = check_request(request);
	if (!ret)
		ret = find_board(request, &plan);
	if (!ret)
		ret = find_panel(input, &plan);
	if (!ret)
		ret = overlay_plan(request, &plan);
	if (!ret)
		ret = write_output(request, &plan);
	if (!ret)
		report(request, &plan);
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
		{ "output", required_argument, NULL, 'o' },
		{ "link", required_argument, NULL, 'l' },
		{ "data-mapping", required_argument, NULL, 'd' },
		{ "channels", required_argument, NULL, 'c' },
		{ "bits-per-color", required_argument, NULL, 'B' },
		{ "mode", required_argument, NULL, 'm' },
		{ "no-timing", no_argument, NULL, 'n' },
		{ "pwm-hz", required_argument, NULL, 'p' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	struct overlay_request request = { };
	int option, ret;

	while ((option = getopt_long(argc, argv, ":b:o:h", options, NULL)) != -1) {
		if (option == 'h') {
			puts(usage);
			return EXIT_OK;
		}
		ret = read_option(option, argv, &request);
		if (ret)
			return ret;
	}
	if (argc - optind != 1)
		return fail(EXIT_USAGE, "name one EDID file, or one panel of 'panelctl list'");

	return make_overlay(&request, argv[optind]);
}
