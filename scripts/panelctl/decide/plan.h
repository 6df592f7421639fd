/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The stages of panelctl overlay: options, plan, source, tools. Those that return
 * an int give an exit code, and have reported any failure.
 */
#ifndef PANELCTL_OVERLAY_H
#define PANELCTL_OVERLAY_H

#include <stdio.h>

#include "boards.h"
#include "edid.h"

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
	const struct edid_info *edid;
	const char *compatible;
	struct board_load load;
	const char *mapping;
	bool bpc_is_known;
	bool has_timing;
	unsigned int pwm_hz;
	char warnings[OVERLAY_MAX_WARNINGS][WHY_LEN];
	unsigned int warning_count;
};

/* From malloc(), with a NUL after its @size bytes. */
struct buffer {
	char *data;
	size_t size;
};

/* overlay-plan.c. The caller has set the plan's board, known and edid. */
int overlay_plan(const struct overlay_request *request, struct overlay_plan *plan);

/* overlay-source.c */
void overlay_write_head(FILE *out, const struct overlay_plan *plan);
void overlay_write_panel(FILE *out, const struct overlay_plan *plan);

/* overlay-tidy.c: lay out what cpp -C made of the fragments. */
void overlay_tidy(FILE *out, const char *text);

/* overlay-tools.c */
int overlay_compile(const struct overlay_request *request, const struct overlay_plan *plan,
		    struct buffer *source, struct buffer *blob);
int replace_file(const char *path, const struct buffer *contents);

#endif
