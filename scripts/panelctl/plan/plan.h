/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Decide what the device tree must say. Each step reads the parts before it, and returns its own.
 */
#ifndef PANELCTL_PLAN_H
#define PANELCTL_PLAN_H

#include "hw/outputs.h"
#include "request.h"

/**
 * struct pipeline - what drives the panel
 * @board: a listed board; NULL for a fragment of the user's own, and for an output
 * @output: where the panel goes in the board's tree, if no fragment decides that
 * @adds_bridge: @output is a DSI or DPI host, and the last part of @chain is new
 * @dropped: a device that gives way to the panel or the bridge, or NULL
 * @chain: NULL if its limits are not known
 * @host: the last part of @chain. If there is none, a partial or an empty description.
 * @old_panel: the panel whose node is taken over, or NULL
 * @name: the board or the host, for messages
 */
struct pipeline {
	const struct board *board;
	const struct output *output;
	bool adds_bridge;
	const struct node *dropped;
	const struct chain *chain;
	const struct host *host;
	const struct node *old_panel;
	const char *name;
};

enum pixel_order {
	ODD_FIRST,
	EVEN_FIRST,
	EVEN_FIRST_CROSSED,	/* the host sends odd pixels first, so its channels cross over */
};

/* How the pixels go over the link */
struct format {
	struct link_needs needs;
	const char *mapping;		/* LVDS only */
	enum pixel_order pixel_order;	/* for two LVDS channels */
	bool bpc_is_known;		/* the depth is the input's or the user's */
};

/**
 * struct mode - the timing
 * @timing: the one that the drivers are asked for
 * @is_written: the tree gets it
 * @made_khz: the pixel clock that the host makes for it
 * @if_untimed: the refusal for a known panel whose fragment lacks the timing that it needs
 */
struct mode {
	struct laptop_panel_timing timing;
	bool is_written;
	u32 made_khz;
	const char *if_untimed;
};

/**
 * struct plan - the decisions, in the order in which they are made
 * @request: what was asked for
 * @panel: what the input tells
 * @tree: the board's tree, or NULL
 * @desc: the panel's entry in the drivers' table, or that of the generic compatible
 * @link: the panel's interface
 * @pipeline: see above
 * @format: see above
 * @driver: the kernel's own panel driver, if the tree is for that; or NULL
 * @compatible: the panel's
 * @properties: those that options set, by enum property_id
 * @delays: those for the tree
 * @mode: see above
 * @has_mode: @format and @mode were settled without an error
 * @pwm_hz: zero leaves the frequency to a known panel's fragment
 */
struct plan {
	const struct request *request;
	const struct panel *panel;
	const struct node *tree;
	const struct laptop_panel_desc *desc;
	enum link link;
	struct pipeline pipeline;
	struct format format;
	const struct stock_driver *driver;
	const char *compatible;
	const struct property_value *properties;
	struct delays delays;
	struct mode mode;
	bool has_mode;
	u32 pwm_hz;
};

/*
 * plan.c: all the steps. After an error it goes on with those that do not depend on the failed one.
 * Return: NULL if it is not known what drives the panel.
 */
const struct plan *plan_make(const struct request *request, const struct panel *panel,
			     const struct node *tree, struct findings *found);

/* The name of the warning that the tree may do as it is. It is shown even after a refusal. */
#define NO_CHANGE	"no change"

/* The steps. After an error, the result of one has no meaning. */
enum link choose_link(const struct plan *plan, struct findings *found);
struct pipeline choose_pipeline(const struct plan *plan, struct findings *found);
struct format choose_format(const struct plan *plan, struct findings *found);
const struct stock_driver *choose_stock_driver(const struct plan *plan, struct findings *found);
const struct property_value *choose_properties(const struct plan *plan, struct findings *found);
struct delays choose_delays(const struct plan *plan, struct findings *found);
struct mode choose_mode(const struct plan *plan, struct findings *found);

bool plan_reads_edid(const struct plan *plan);

static inline bool stock_reads_edid(const struct plan *plan)
{
	return plan->driver && plan->driver->reads_edid;
}

static inline bool plan_moves_to_aux_bus(const struct plan *plan)
{
	return stock_reads_edid(plan) && plan->pipeline.old_panel &&
	       !node_is_on_aux_bus(plan->pipeline.old_panel);
}

/* An unknown panel may have that pin. */
static inline bool plan_has_led_enable(const struct plan *plan)
{
	return !plan->panel->known || plan->desc->has_led_enable;
}

/* A host that needs a fallback compatible must not get the size, or that driver could bind. */
static inline bool plan_omits_size(const struct plan *plan)
{
	return plan->pipeline.output && plan->pipeline.host->panel_compatible && !plan->driver;
}

static inline struct laptop_panel_delays plan_delays(const struct plan *plan)
{
	return delays_in_effect(plan->desc, &plan->delays);
}

/* Return: the timing that a known panel gets if nothing changes it, or the input's. */
static inline const struct laptop_panel_timing *plan_own_timing(const struct plan *plan)
{
	const struct panel *panel = plan->panel;

	return panel->known && !(panel->is_users_choice && panel->preferred) ?
	       &plan->desc->timings[0] : panel_native(panel);
}

/* Laptop panels commonly offer 40 Hz for saving power, and seldom less. */
#define LEAST_REFRESH_HZ	40

/**
 * struct fit - how a panel fits a chain
 * @can_drive: with one of the panel's own modes
 * @mode: the index of that mode
 * @why: the limit that the preferred mode breaks, or NULL
 * @options: if it cannot, the options of overlay with which it could; or NULL
 * @advice: those in a sentence, with their result
 * @nearest: the timing that they give; its clock is zero if that is the panel's own
 */
struct fit {
	bool can_drive;
	unsigned int mode;
	const char *why;
	const char *options;
	const char *advice;
	struct laptop_panel_timing nearest;
};

/* fit.c */
struct link_needs likely_needs(const struct panel *panel, enum link link);
struct fit fit_panel(const struct chain *chain, const struct panel *panel,
		     const struct link_needs *needs);
bool fit_nearest_clock(const struct chain *chain, const struct laptop_panel_desc *desc,
		       const struct link_needs *needs, struct laptop_panel_timing *timing);
bool fit_stretched(const struct chain *chain, const struct laptop_panel_desc *desc,
		   const struct link_needs *needs, struct laptop_panel_timing *timing);
struct laptop_panel_timing fit_slowed(const struct chain *chain, struct laptop_panel_timing timing);
const char *fit_options(const struct laptop_panel_timing *from,
			const struct laptop_panel_timing *to);

#define DSI_USUAL_LANES	4

/* What carries a mode. For LVDS, the lanes are the data pairs of a channel. */
struct lanes {
	unsigned int count;	/* zero if no eDP link carries the mode */
	unsigned int mbps;
};

/* lanes.c */
struct lanes lanes_for(const struct link_needs *needs, u64 khz);

/* bridges.c */
struct bridge_advice {
	const struct host *bridge;	/* the first that would do, or NULL */
	const char *text;		/* how to add it, or why none would do; or NULL */
};

struct bridge_advice advise_bridge(const struct host *host, const struct panel *panel,
				   const struct link_needs *needs);

#endif
