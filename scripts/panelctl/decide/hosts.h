/* SPDX-License-Identifier: GPL-2.0 */
/* Display hosts and bridges, from dts/hosts, and what they can drive. */
#ifndef PANELCTL_HOSTS_H
#define PANELCTL_HOSTS_H

#include "base/panels.h"

/**
 * struct host - a display host, or one with a bridge behind it. A zero is no limit.
 * @conf: its file; for a chain, that of the bridge
 * @link: what comes out of it
 * @name: the chip or driver that the limits belong to
 * @min_khz: least pixel clock
 * @max_khz: greatest pixel clock, with LVDS on one channel
 * @max_khz_of: whose limit that is, if not @name's
 * @dual_max_khz: the same on two channels; zero if there is only one
 * @clock_source_khz: the pixel clock is raised to this over a whole number, and
 *	the front porch grows to keep the frame rate
 * @lanes: eDP or DSI lanes
 * @lane_mbps: fastest eDP lane, with its 8b/10b coding
 * @max_active: width and height
 * @max_hfront_porch: in pixels
 * @max_hback_porch: in pixels
 * @max_vporch: in lines, front or back
 * @width_step: lines are widened to a multiple of this, out of the front porch
 * @max_bpc: bits per colour on an eDP link
 * @ignores_timing: its driver takes the modes from the EDID, and not from the panel's driver
 * @reads_edid: the panel's driver can read the EDID through it
 * @needs_fragment: panelctl cannot wire it from a tree alone
 */
struct host {
	const char *conf;
	enum link link;
	const char *name;
	u32 min_khz;
	u32 max_khz;
	const char *max_khz_of;
	u32 dual_max_khz;
	u32 clock_source_khz;
	u32 lanes;
	u32 lane_mbps;
	u32 max_active;
	u32 max_hfront_porch;
	u32 max_hback_porch;
	u32 max_vporch;
	u32 width_step;
	u32 max_bpc;
	bool ignores_timing;
	bool reads_edid;
	bool needs_fragment;
};

/* What a panel asks of a host. */
struct load {
	enum link link;
	const struct laptop_panel_timing *timing;
	unsigned int bpc;	/* bits per colour on the link */
	unsigned int channels;	/* LVDS: 1 or 2 */
	unsigned int lanes;	/* eDP and DSI: the panel's, or 0 for all that the host has */
};

struct host *host_load(const char *conf);
struct host *host_chain(const struct host *dsi, const struct host *bridge, unsigned int lanes);

/* If not, @why names the limit that @load breaks. @host may be NULL. */
bool host_can_drive(const struct host *host, const struct load *load, char *why, size_t size);

/* The timing that leaves @host when it is asked for @timing. */
struct laptop_panel_timing host_real_timing(const struct host *host,
					    const struct laptop_panel_timing *timing);

#endif
