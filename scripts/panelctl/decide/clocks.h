/* SPDX-License-Identifier: GPL-2.0 */
/* The clocks behind a host's pixel clock, as its .conf names them and a tree assigns them. */
#ifndef PANELCTL_CLOCKS_H
#define PANELCTL_CLOCKS_H

#include "assigned.h"
#include "plan.h"

/**
 * struct pixel_path - a PLL whose rate the tree sets, and the divider that it feeds
 * @pll: "clock-pll"
 * @mux: the one of "clock-muxes" that belongs to the host's video port
 * @pll_hz: the rate that the tree gives the PLL; zero if none
 * @has_parent: the tree puts @mux on the PLL
 * @other_user: a node that puts another clock in use on the PLL, or negative
 */
struct pixel_path {
	struct clock_id pll;
	struct clock_id mux;
	u32 pll_hz;
	bool has_parent;
	int other_user;
};

/* Return: the first node with one of the compatibles that the host's @key lists, or negative. */
int host_finds_node(const void *fdt, const struct host *host, const char *key);

/* Return: the number of the video port that the tree links to the host at @node, or negative. */
int clocks_video_port(const void *fdt, const struct host *host, int node);

/* Return: false if the host has no such PLL, or the tree no such clocks. */
bool clocks_read_path(const void *fdt, const struct host *host, int port, struct pixel_path *path);

/* Assign what the plan's mode needs. @controller feeds the host. Returns an exit code. */
int wire_clocks(struct overlay_plan *plan, const struct encoder *encoder, int controller);

#endif
