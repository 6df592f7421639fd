/* SPDX-License-Identifier: GPL-2.0 */
/* Display hosts and bridges, as dts/hosts describes them. */
#ifndef PANELCTL_HOSTS_H
#define PANELCTL_HOSTS_H

#include "base/panels.h"

/**
 * struct host - a SoC's output with its display controller, or a bridge. A zero is no limit.
 * @conf: its file
 * @link: what comes out of it
 * @name: the chip or driver that the limits belong to
 * @min_khz: least pixel clock
 * @max_khz: greatest pixel clock, with LVDS on one channel
 * @dual_max_khz: the same on two channels; zero if there is only one
 * @lane_pll_khz: a DSI lane runs at this over a whole number. The pixel clock is raised
 *	to match, and the front porch grows to keep the frame rate.
 * @input_lane_mbps: a bridge's fastest DSI lane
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
	u32 dual_max_khz;
	u32 lane_pll_khz;
	u32 input_lane_mbps;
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

static inline bool host_is_bridge(const struct host *host)
{
	return host && host->input_lane_mbps;
}

struct host *host_load(const char *conf);
struct host *host_by_name(const char *name);

#endif
