/* SPDX-License-Identifier: GPL-2.0 */
/* What the user asks of panelctl overlay. */
#ifndef PANELCTL_REQUEST_H
#define PANELCTL_REQUEST_H

#include "decode/delays.h"

enum signal {
	SIGNAL_VDD,
	SIGNAL_VLED,
	SIGNAL_LED_ENABLE,
	SIGNAL_PWM,
	SIGNAL_BRIDGE_ENABLE,
	SIGNAL_COUNT
};

#define REQUEST_MAX_DROPS	16

/* A bridge to add */
struct bridge_request {
	const char *name;
	const char *i2c;	/* BUS:ADDRESS */
	unsigned int dsi_lanes;
	unsigned int refclk_khz;
	const char *lane_order;
	const char *lane_polarity;
};

/* A zero is an option that was not given. */
struct overlay_request {
	const char *board;
	const char *dtb;
	const char *host;
	const char *signals[SIGNAL_COUNT];	/* CHIP:LINE, or "none" */
	const char *hpd_gpio;
	const char *pwm_pins;
	struct bridge_request bridge;
	const char *output;
	const char *mapping;
	enum link link;
	unsigned int channels;
	unsigned int bpc;
	unsigned int pwm_hz;
	struct delays delays;
	bool generic_delays;
	bool no_timing;
	bool prefers_edid;
	const char *drops[REQUEST_MAX_DROPS];	/* properties of the old panel, or other panels */
	unsigned int drop_count;
	bool keeps_enable;
	bool is_forced;
	bool wants_stock_driver;
	const char *kernel;	/* its release */
};

static inline bool request_drops(const struct overlay_request *request, const char *name)
{
	for (unsigned int i = 0; i < request->drop_count; i++)
		if (!strcmp(request->drops[i], name))
			return true;
	return false;
}

#endif
