// SPDX-License-Identifier: GPL-2.0
/* The options of panelctl overlay, and the rules between them. */

#include <fnmatch.h>

#include "hw/catalogue.h"
#include "request.h"

#define MIN_PWM_HZ	50
#define MAX_PWM_HZ	200000

const struct option_rule *request_option_rules(struct request *r)
{
	const struct option_rule rules[] = {
		{ "board", .text = &r->board, .letter = 'b' },
		{ "host", .text = &r->host },
		{ "vdd-gpio", .text = &r->signals[SIGNAL_VDD] },
		{ "vled-gpio", .text = &r->signals[SIGNAL_VLED] },
		{ "led-enable-gpio", .text = &r->signals[SIGNAL_LED_ENABLE] },
		{ "pwm", .text = &r->signals[SIGNAL_PWM] },
		{ "pwm-pins", .text = &r->pwm_pins },
		{ "bridge", .text = &r->bridge.name },
		{ "bridge-i2c", .text = &r->bridge.i2c },
		{ "bridge-enable-gpio", .text = &r->signals[SIGNAL_BRIDGE_ENABLE] },
		{ "dsi-lanes", .number = &r->bridge.dsi_lanes, .min = 1, .max = 4 },
		{ "bridge-refclk-khz", .number = &r->bridge.refclk_khz, .min = 1, .max = 100000 },
		{ "bridge-lane-order", .text = &r->bridge.lane_order },
		{ "bridge-lane-polarity", .text = &r->bridge.lane_polarity },
		{ "hpd-gpio", .text = &r->hpd_gpio },
		{ "drop", .list = &r->drops },
		{ "keep", .text = &r->keep, .choices = "enable-gpios" },
		{ "force", .flag = &r->input.is_forced },
		{ "link", .text = &r->link },
		{ "data-mapping", .text = &r->mapping, .choices = "jeida-18 jeida-24 vesa-24" },
		{ "channels", .number = &r->channels, .min = 1, .max = 2 },
		{ "swap-channels", .flag = &r->swaps_channels },
		{ "bits-per-color", .number = &r->bpc, .choices = "6 8" },
		{ "generic-delays", .flag = &r->generic_delays },
		{ "no-timing", .flag = &r->no_timing },
		{ "prefer-edid", .flag = &r->prefers_edid },
		{ "pwm-hz", .number = &r->pwm_hz, .min = MIN_PWM_HZ, .max = MAX_PWM_HZ },
		{ "boot-on", .flag = &r->is_boot_on },
		{ "stock-driver", .flag = &r->wants_stock_driver },
		{ "kernel", .text = &r->kernel },
		{ .more = property_option_rules(r->properties, input_option_rules(&r->input)) }
	};

	return arena_copy(rules, sizeof(rules));
}

bool request_has_bridge(const struct request *request)
{
	const struct bridge_request *bridge = &request->bridge;

	return bridge->name || bridge->i2c || bridge->dsi_lanes || bridge->refclk_khz ||
	       bridge->lane_order || bridge->lane_polarity ||
	       request->signals[SIGNAL_BRIDGE_ENABLE];
}

bool request_has_wiring(const struct request *request, const struct board *board)
{
	bool has_wiring = request->host || request->drops || request->keep;

	for (enum signal i = 0; i < SIGNAL_COUNT; i++)
		has_wiring |= request->signals[i] && i != SIGNAL_BRIDGE_ENABLE;
	return has_wiring || (request_has_bridge(request) && !(board && board->bridge_buses));
}

static bool check_bridge(const struct request *request, struct findings *found)
{
	const struct bridge_request *bridge = &request->bridge;
	const struct host *chip = bridge_by_name(bridge->name);

	if (!request->board && !bridge->name && request_has_bridge(request))
		return usage_error(found,
				   "those options describe a new bridge: pass --bridge NAME too");
	if (bridge->name && !chip)
		return usage_error(found, "unknown bridge '%s'; see 'panelctl list'", bridge->name);
	if (chip && chip->takes_parallel && (bridge->i2c || bridge->dsi_lanes))
		return usage_error(found, "the %s has no I2C bus and no DSI lanes", chip->name);
	if (!request->board && chip && chip->i2c_addresses && !bridge->i2c)
		return usage_error(found,
				   "pass --bridge-i2c BUS:ADDRESS, with a bus from 'panelctl list --dtb'");
	return true;
}

bool request_check(const struct request *request, struct findings *found)
{
	const char *pwm = request->signals[SIGNAL_PWM] ?: "";
	enum link link = link_by_key(request->link);

	if (request->link && link != LINK_LVDS && link != LINK_EDP)
		return usage_error(found, "--link takes lvds or edp, not '%s'", request->link);
	if (request->board && request_has_wiring(request, board_by_name(request->board)))
		return usage_error(found,
				   "a board's fragment decides the host and the pins: leave out --board, or those options");
	if (request->board && !board_by_name(request->board) && !strchr(request->board, '/'))
		return usage_error(found,
				   "unknown board '%s'; see 'panelctl list', or, for a fragment of your own, give a path with a slash",
				   request->board);
	if (request->kernel && fnmatch("[1-9]*.[0-9]*", request->kernel, 0))
		return usage_error(found,
				   "--kernel takes a release as uname -r prints it, such as 6.12.20, not '%s'",
				   request->kernel);
	if (request->pwm_pins && (!strchr(pwm, ':') || starts_with(pwm, "bridge:")))
		return usage_error(found, "--pwm-pins needs --pwm with a PWM of the tree");
	if (request->no_timing && (request->input.mode || options_give_timing(&request->input)))
		return usage_error(found, "%s the timing that --no-timing leaves out",
				   request->input.mode ? "--mode picks" : "the options give");
	return check_bridge(request, found);
}
