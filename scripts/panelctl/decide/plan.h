/* SPDX-License-Identifier: GPL-2.0 */
/* Decide what goes into the device tree. */
#ifndef PANELCTL_PLAN_H
#define PANELCTL_PLAN_H

#include "boards.h"
#include "decode/info.h"

#define OVERLAY_MAX_WARNINGS	8

/* What the user asked for. A zero is an option that was not given. */
struct overlay_request {
	const char *board;
	const char *input;
	const char *output;
	const char *mapping;
	enum link link;
	unsigned int channels;
	unsigned int bpc;
	unsigned int mode;
	unsigned int pwm_hz;
	bool no_timing;
};

/**
 * struct overlay_plan - what goes into the tree
 * @board: NULL for a fragment of the user's own
 * @known: NULL for a panel that gets a generic compatible
 * @edid: NULL for a panel given by name
 * @compatible: the panel's
 * @load: link, timing, depth and channels
 * @mapping: LVDS only
 * @bpc_is_known: the depth is the EDID's or the user's, not the fallback
 * @has_timing: the tree gets a panel-timing from the EDID
 * @pwm_hz: zero leaves it to a known panel's fragment
 * @warnings: for the terminal and the head of the source
 * @warning_count: of @warnings
 */
struct overlay_plan {
	const struct board *board;
	const struct panel *known;
	const struct panel_info *edid;
	const char *compatible;
	struct load load;
	const char *mapping;
	bool bpc_is_known;
	bool has_timing;
	unsigned int pwm_hz;
	char warnings[OVERLAY_MAX_WARNINGS][WHY_LEN];
	unsigned int warning_count;
};

/* The caller has set the plan's board, known and edid. Returns an exit code. */
int overlay_plan(const struct overlay_request *request, struct overlay_plan *plan);

#endif
