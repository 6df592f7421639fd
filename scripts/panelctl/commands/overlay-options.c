// SPDX-License-Identifier: GPL-2.0
/* The options of panelctl overlay. */

#include <stdlib.h>
#include <strings.h>

#include "base/output.h"
#include "commands.h"
#include "decide/bridges.h"
#include "decide/request.h"
#include "input.h"

#define MIN_PWM_HZ	50
#define MAX_PWM_HZ	200000

/* Plus an enum signal */
#define OPTION_SIGNAL	0x100

enum {
	OPTION_BRIDGE = OPTION_SIGNAL + SIGNAL_COUNT,
	OPTION_BRIDGE_I2C,
	OPTION_DSI_LANES,
	OPTION_REFCLK,
	OPTION_LANE_ORDER,
	OPTION_LANE_POLARITY,
};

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
	"  --pwm-pins STATE        the PWM's pin state, if it has several\n"
	"  --drop NAME             give up a pin, supply or sequence of the old panel, or\n"
	"                          a device in the way; a refusal gives the name\n"
	"  --keep enable-gpios     raise that pin of the old panel with power\n"
	"  --force                 keep that pin, and drop all else that is in the way\n"
	"\n"
	"To add a bridge behind a DSI host. Its own pins are bridge:LINE and bridge:0.\n"
	"  --bridge NAME           a bridge from 'panelctl list'\n"
	"  --bridge-i2c BUS:ADDRESS\n"
	"  --bridge-enable-gpio CHIP:LINE\n"
	"  --dsi-lanes N           if fewer than four are wired\n"
	"  --bridge-refclk-khz N   eDP: the bridge's reference clock\n"
	"  --bridge-lane-order LIST, --bridge-lane-polarity LIST\n"
	"                          eDP: each lane's pair, as in 3,2,1,0; 1 if inverted\n"
	"\n"
	"  --hpd-gpio CHIP:LINE    eDP: the pin that HPD is wired to, for a faster wake\n"
	"  --link lvds|edp         needed if the input does not state it\n"
	"  --data-mapping MAPPING  LVDS: jeida-18, jeida-24 or vesa-24; needed unless\n"
	"                          the input states it, or 6 bits per colour\n"
	"  --channels 1|2          LVDS: needed above 85 MHz or 1366 pixels a line\n"
	"  --bits-per-color 6|8    eDP: in place of the input's depth\n"
	"  --generic-delays        leave out the delays of the input and of panel-edp\n"
	"  --no-timing             leave the modes to the driver's own read of the EDID\n"
	"  --prefer-edid           the same, but only where the host needs no fixed mode\n"
	"  --pwm-hz N              backlight frequency, in place of the board's or 1000\n"
	"  --stock-driver          write it for the kernel's panel-lvds or edp-panel\n"
	"  --kernel RELEASE        that kernel's, where it decides what the host can do\n"
	"  --verbose               add the arithmetic, and what was taken for granted\n"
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
	case 'P':
		request->pwm_pins = optarg;
		return EXIT_OK;
	case OPTION_BRIDGE:
		request->bridge.name = optarg;
		return EXIT_OK;
	case OPTION_BRIDGE_I2C:
		request->bridge.i2c = optarg;
		return EXIT_OK;
	case OPTION_DSI_LANES:
		return option_number("dsi-lanes", 1, 4, &request->bridge.dsi_lanes);
	case OPTION_REFCLK:
		return option_number("bridge-refclk-khz", 1, 100000, &request->bridge.refclk_khz);
	case OPTION_LANE_ORDER:
		request->bridge.lane_order = optarg;
		return EXIT_OK;
	case OPTION_LANE_POLARITY:
		request->bridge.lane_polarity = optarg;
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
	case 'E':
		request->prefers_edid = true;
		return EXIT_OK;
	case 'S':
		request->wants_stock_driver = true;
		return EXIT_OK;
	case 'k':
		request->kernel = optarg;
		return EXIT_OK;
	case 'j':
		return EXIT_OK;
	default:
		return fail_option(option, argv);
	}
}

static int check_request(const struct overlay_request *request, const struct input_options *input)
{
	bool has_wiring = request->host || request->drop_count || request->keeps_enable ||
			  request->bridge.name;

	for (enum signal i = 0; i < SIGNAL_COUNT; i++)
		has_wiring |= !!request->signals[i];

	if (!request->board && !request->dtb)
		return fail(EXIT_USAGE,
			    "pass --board BOARD, a name from 'panelctl list', or --dtb with the board's tree");
	if (request->board && has_wiring)
		return fail(EXIT_USAGE,
			    "a board's fragment decides the host and the pins: leave out --board, or those options");
	if (request->pwm_pins && (!strchr(request->signals[SIGNAL_PWM] ?: "", ':') ||
				  starts_with(request->signals[SIGNAL_PWM], "bridge:")))
		return fail(EXIT_USAGE, "--pwm-pins needs --pwm with a PWM of the tree");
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

static int check_bridge(const struct overlay_request *request)
{
	const struct bridge_request *bridge = &request->bridge;

	if (!bridge->name && (bridge->i2c || bridge->dsi_lanes || bridge->refclk_khz ||
			      bridge->lane_order || bridge->lane_polarity ||
			      request->signals[SIGNAL_BRIDGE_ENABLE]))
		return fail(EXIT_USAGE,
			    "those options describe a new bridge: pass --bridge NAME too");
	if (bridge->name && !bridge_by_name(bridge->name))
		return fail(EXIT_USAGE, "'%s' is no bridge of 'panelctl list'", bridge->name);
	if (bridge->name && !bridge->i2c)
		return fail(EXIT_USAGE,
			    "pass --bridge-i2c BUS:ADDRESS, with a bus from 'panelctl list --dtb'");
	return EXIT_OK;
}

int overlay_read_options(int argc, char **argv, struct overlay_request *request,
			 struct input_options *input)
{
	static const struct option options[] = {
		{ "board", required_argument, NULL, 'b' },
		{ "dtb", required_argument, NULL, 't' },
		{ "host", required_argument, NULL, 'H' },
		{ "vdd-gpio", required_argument, NULL, OPTION_SIGNAL + SIGNAL_VDD },
		{ "vled-gpio", required_argument, NULL, OPTION_SIGNAL + SIGNAL_VLED },
		{ "led-enable-gpio", required_argument, NULL, OPTION_SIGNAL + SIGNAL_LED_ENABLE },
		{ "pwm", required_argument, NULL, OPTION_SIGNAL + SIGNAL_PWM },
		{ "pwm-pins", required_argument, NULL, 'P' },
		{ "bridge", required_argument, NULL, OPTION_BRIDGE },
		{ "bridge-i2c", required_argument, NULL, OPTION_BRIDGE_I2C },
		{ "bridge-enable-gpio", required_argument, NULL,
		  OPTION_SIGNAL + SIGNAL_BRIDGE_ENABLE },
		{ "dsi-lanes", required_argument, NULL, OPTION_DSI_LANES },
		{ "bridge-refclk-khz", required_argument, NULL, OPTION_REFCLK },
		{ "bridge-lane-order", required_argument, NULL, OPTION_LANE_ORDER },
		{ "bridge-lane-polarity", required_argument, NULL, OPTION_LANE_POLARITY },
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
		{ "prefer-edid", no_argument, NULL, 'E' },
		{ "pwm-hz", required_argument, NULL, 'p' },
		{ "stock-driver", no_argument, NULL, 'S' },
		{ "kernel", required_argument, NULL, 'k' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const struct option *all = input_options_after(options);
	int option, ret;

	while ((option = getopt_long(argc, argv, ":b:o:h", all, NULL)) != -1) {
		if (option == 'h') {
			puts(usage);
			exit(EXIT_OK);
		}
		ret = option >= OPTION_INPUT ? input_read_option(option, input) :
					       read_option(option, argv, request);
		if (ret)
			return ret;
	}

	request->delays = input->delays;
	input->numbers.is_forced = request->is_forced;
	return check_request(request, input) ?: check_bridge(request);
}
