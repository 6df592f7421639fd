/* SPDX-License-Identifier: GPL-2.0 */
/* The display outputs of a board's tree, and the clocks behind them. */
#ifndef PANELCTL_OUTPUTS_H
#define PANELCTL_OUTPUTS_H

#include "chain.h"

/**
 * struct output - a display host in a tree, or whatever drives a panel that the tree has
 * @node: the host, or its LVDS channel; for a panel, what it is wired to. May be NULL.
 * @device: the node that has the host's compatible
 * @host: its description, or NULL if the catalogue has none
 * @chain: @host, behind the host that feeds it if it is a bridge; NULL if @host is
 * @feeder: of a bridge, the output that feeds it; or NULL
 * @instance: how many hosts of its kind come before it in the tree
 * @link: what it puts out; may be LINK_UNKNOWN
 * @panel: the enabled panel on it, or NULL
 * @other: an enabled device on it that is not a panel, or NULL
 * @next: the next output
 */
struct output {
	const struct node *node;
	const struct node *device;
	const struct host *host;
	const struct chain *chain;
	const struct output *feeder;
	unsigned int instance;
	enum link link;
	const struct node *panel;
	const struct node *other;
	struct output *next;
};

static inline bool output_is_wirable(const struct output *output)
{
	return output->host && !output->host->needs_fragment;
}

/* Return: whether @node is enabled, or will be together with the output. */
static inline bool output_runs_with(const struct output *output, const struct node *node)
{
	return dt_is_enabled(node) || dt_is_below(output->node, node);
}

/* outputs.c */
const struct output *outputs_find(const struct node *tree);
const struct output *output_of_panel(const struct node *panel);
const struct host *output_partial_host(const struct output *output);
bool node_is_unwirable_output(const struct node *node);
const struct node *output_endpoint(const struct output *output, const char *path);
const struct output *output_second(const struct output *output);
const struct node *output_second_endpoint(const struct output *output);
const struct node *bridge_input(const struct node *bridge);
const struct node *bridge_feeder(const struct node *bridge);
struct obstacle shape_obstacle(const struct output *output);
bool is_phy_of(const struct node *node, const struct output *output);
bool competes_for_controller(const struct node *node, const struct output *output);
bool competes_for_phy(const struct node *node, const struct output *output);

/* A clock of a controller with one cell */
struct clock_id {
	const struct node *controller;
	u32 id;
};

/* A row of assigned-clocks. A parent without a node, or a rate of zero, is left alone. */
struct assignment {
	struct specifier clock;
	struct specifier parent;
	u32 hz;
	struct assignment *next;
};

/**
 * struct pixel_path - a PLL whose rate the tree sets, and the divider that it feeds
 * @pll: "clock-pll". It has no controller if the host or the tree has no such PLL.
 * @mux: the one of "clock-muxes" that belongs to the host's video port
 * @pll_hz: the rate that the tree gives the PLL; zero if none
 * @has_parent: the tree puts @mux on the PLL
 * @other_user: a node that puts another clock in use on the PLL, or NULL
 */
struct pixel_path {
	struct clock_id pll;
	struct clock_id mux;
	u32 pll_hz;
	bool has_parent;
	const struct node *other_user;
};

static inline bool clock_is(const struct specifier *spec, struct clock_id clock)
{
	return spec->node && spec->node == clock.controller && spec->args[0] == clock.id;
}

/* clocks.c */
struct clock_id output_clock(const struct output *output, u32 id);
struct assignment *assigned_read(const struct node *node);
struct assignment *assigned_find(struct assignment *rows, struct clock_id clock);
const struct node *output_assigner(const struct output *output, struct clock_id clock);
int output_video_port(const struct output *output);
struct pixel_path pixel_path_read(const struct output *output, int port);

#endif
