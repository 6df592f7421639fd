// SPDX-License-Identifier: GPL-2.0
/* panelctl overlay: its options, and the order of its stages. */

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/output.h"
#include "commands.h"
#include "decode/decode.h"
#include "write/compile.h"
#include "write/file.h"

#define MIN_PWM_HZ	50
#define MAX_PWM_HZ	200000

static const char usage[] =
	"Usage: panelctl overlay --board BOARD [OPTION...] FILE|PANEL -o OUT\n"
	"\n"
	"Write the device-tree overlay for a panel on a board. FILE holds the panel's\n"
	"EDID, - is standard input, and PANEL is a name from 'panelctl list'.\n"
	"\n"
	"  -b, --board BOARD       a name from 'panelctl list', or, with a slash in it,\n"
	"                          the path of your own board's fragment\n"
	"  -o, --output OUT        NAME.dtso for source, NAME.dtbo for a binary\n"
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
	if (!request->board)
		return fail(EXIT_USAGE, "pass --board BOARD; 'panelctl list' has the names");
	if (!request->output)
		return fail(EXIT_USAGE, "pass -o NAME.dtso for source, or -o NAME.dtbo");
	if (!ends_with(request->output, ".dtso") && !ends_with(request->output, ".dtbo"))
		return fail(EXIT_USAGE, "-o takes a name that ends in .dtso or .dtbo, not '%s'",
			    request->output);
	if (request->mode && request->no_timing)
		return fail(EXIT_USAGE, "--mode picks the timing that --no-timing leaves out");

	return EXIT_OK;
}

static int find_pair(const struct overlay_request *request, struct overlay_plan *plan)
{
	static struct panel_info edid;
	const char *input = request->input;

	plan->board = board_by_name(request->board);
	if (!plan->board && !strchr(request->board, '/'))
		return fail(EXIT_USAGE,
			    "'%s' is no board of 'panelctl list'; for a fragment of your own, give a path with a slash",
			    request->board);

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
			   plan->load.timing->v.active, link_name(plan->load.link), request->board);
		return;
	}

	json_object(NULL);
	json_string("output", request->output);
	json_string("board", request->board);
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

static int make_overlay(const struct overlay_request *request)
{
	struct buffer source = { }, blob = { };
	struct overlay_plan plan = { };
	int ret;

	ret = check_request(request);
	if (!ret)
		ret = find_pair(request, &plan);
	if (!ret)
		ret = overlay_plan(request, &plan);
	if (!ret)
		ret = overlay_compile(request, &plan, &source, &blob);
	if (!ret)
		ret = replace_file(request->output,
				   ends_with(request->output, ".dtbo") ? &blob : &source);
	if (!ret)
		report(request, &plan);

	return ret;
}

int overlay_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "board", required_argument, NULL, 'b' },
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
	request.input = argv[optind];

	return make_overlay(&request);
}
