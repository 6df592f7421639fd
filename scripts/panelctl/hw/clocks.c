// SPDX-License-Identifier: GPL-2.0
/* Read the clocks that a tree assigns, and the way from a host's PLL to its pixel clock. */

#include "outputs.h"

/* Return: the clock with that number of the host's "clock-controller". */
struct clock_id output_clock(const struct output *output, u32 id)
{
	return (struct clock_id){ dt_by_compatible(output->node->root,
						   output->host->clock_controller), id };
}

struct assignment *assigned_read(const struct node *node)
{
	const struct specifier *parent = dt_specifiers(node, "assigned-clock-parents",
						       "#clock-cells");
	struct assignment *rows = NULL;
	int index = 0;

	for_each(clock, dt_specifiers(node, "assigned-clocks", "#clock-cells")) {
		struct assignment *row = list_add(&rows);

		row->clock = *clock;
		row->hz = dt_cell(node, "assigned-clock-rates", index++);
		if (parent) {
			row->parent = *parent;
			parent = parent->next;
		}
	}
	return rows;
}

/* Return: the last row for @clock, which is the one that counts; or NULL. */
struct assignment *assigned_find(struct assignment *rows, struct clock_id clock)
{
	struct assignment *last = NULL;

	for_each(row, rows)
		if (clock_is(&row->clock, clock))
			last = row;
	return last;
}

/* Return: the node whose parent for @clock counts. The host's is set after the controller's. */
const struct node *output_assigner(const struct output *output, struct clock_id clock)
{
	return assigned_find(assigned_read(output->node), clock) ? output->node : clock.controller;
}

/* Return: the number of the video port that the tree links to the host, or negative. */
int output_video_port(const struct output *output)
{
	const struct node *vop = dt_by_any_compatible(output->node->root, output->host->vop);

	for_each(end, dt_endpoints(output->node))
		if (vop && dt_endpoint_owner(end->remote) == vop &&
		    dt_disabled_at(end->node) != end->node)
			return dt_u32(end->remote->parent, "reg");
	return -1;
}

/* Most boards name a parent for the clock of a video port that they do not use. */
static bool is_in_use(const struct output *output, const struct specifier *clock)
{
	const struct node *vop = dt_by_any_compatible(output->node->root, output->host->vop);
	const struct number *mux = output->host->clock_muxes;
	int port = 0;

	for (; mux && !clock_is(clock, output_clock(output, mux->value)); mux = mux->next)
		port++;
	for_each_child(end, dt_find(vop, textf("ports/port@%d", port)))
		if (dt_is_enabled(dt_remote(end)))
			return true;
	return !mux;
}

static void read_assignments(const struct output *output, const struct node *node,
			     struct pixel_path *path)
{
	/* The clock controller probes first, so any other node overrules it. */
	bool counts = node != path->pll.controller || !path->pll_hz;

	for_each(row, assigned_read(node)) {
		bool is_on_pll = clock_is(&row->parent, path->pll);

		if (clock_is(&row->clock, path->pll) && row->hz && counts)
			path->pll_hz = row->hz;
		if (clock_is(&row->clock, path->mux))
			path->has_parent |= is_on_pll;
		else if (is_on_pll && node != output->node && is_in_use(output, &row->clock))
			path->other_user = node;
	}
}

struct pixel_path pixel_path_read(const struct output *output, int port)
{
	const struct node *vop = dt_by_any_compatible(output->node->root, output->host->vop);
	const struct number *mux = number_at(output->host->clock_muxes, port);
	struct pixel_path path = { };

	if (!mux)
		return path;

	path.pll = output_clock(output, output->host->clock_pll);
	path.mux = output_clock(output, mux->value);
	for_each_node(node, output->node->root)
		if (node == vop || output_runs_with(output, node))
			read_assignments(output, node, &path);
	return path;
}
