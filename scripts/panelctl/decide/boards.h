/* SPDX-License-Identifier: GPL-2.0 */
/* The boards that have fragments in dts/boards, and what their display hosts can drive. */
#ifndef PANELCTL_BOARDS_H
#define PANELCTL_BOARDS_H

#include <stdbool.h>
#include <stddef.h>

#include "panels.h"

/**
 * struct board_host - what drives one link of a board. A zero is no limit.
 * @name: the chip or driver that the limits belong to
 * @min_khz: least pixel clock
 * @max_khz: greatest pixel clock, with LVDS on one channel
 * @max_khz_of: whose limit that is, if not @name's
 * @dual_max_khz: the same on two channels; zero if the board has only one
 * @clock_source_khz: the pixel clock is raised to this over a whole number, and
 *	the front porch grows to keep the frame rate
 * @lanes: eDP or DSI lanes
 * @lane_mbps: fastest eDP lane, with its 8b/10b coding
 * @max_active: width and height
 * @max_hfront_porch: in pixels
 * @max_hback_porch: in pixels
 * @max_vporch: in lines, front or back
 * @width_step: lines are widened to a multiple of this, out of the front porch
 * @reads_edid: the board's fragment gives the panel's driver a way to the EDID
 */
struct board_host {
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
	bool reads_edid;
};

struct board {
	const char *name;	/* its directory in dts/boards */
	const char *title;
	const struct board_host *lvds, *edp, *dsi;
};

/* What a panel asks of a board. */
struct board_load {
	enum link link;
	const struct laptop_panel_timing *timing;
	unsigned int bpc;	/* bits per colour on the link */
	unsigned int channels;	/* LVDS: 1 or 2 */
	unsigned int lanes;	/* eDP and DSI: the panel's, or 0 for all that the board has */
};

extern const struct board boards[];
extern const size_t board_count;

/* These return NULL if there is no such board, or if it has no such link. */
const struct board *board_by_name(const char *name);
const struct board_host *board_host(const struct board *board, enum link link);

/* If not, @why names the limit that @load breaks. It does not name the board. */
bool board_can_drive(const struct board *board, const struct board_load *load,
		     char *why, size_t size);

/* The timing that leaves @host when it is asked for @timing. */
struct laptop_panel_timing board_real_timing(const struct board_host *host,
					     const struct laptop_panel_timing *timing);

#endif
