// SPDX-License-Identifier: GPL-2.0
/* Set the rates and parents of the clocks that a host's drivers leave to the tree. */

#include "wiring.h"

static struct specifier specifier_of(struct clock_id clock)
{
	return (struct specifier){ .node = clock.controller, .count = 1, .args = { clock.id } };
}

/* Return: the row for @clock, or else a new one at the end. The other rows keep their places. */
struct assignment *assigned_row(struct assignment **rows, struct clock_id clock)
{
	struct assignment *row = assigned_find(*rows, clock) ?: list_add(rows);

	if (!row->clock.node)
		row->clock = specifier_of(clock);
	return row;
}

void assigned_set_parent(struct assignment **rows, struct clock_id clock, struct clock_id parent)
{
	assigned_row(rows, clock)->parent = specifier_of(parent);
}

static void append_specifier(struct wiring *w, const char **text, const struct specifier *spec)
{
	append(text, " %s", spec->node ? textf("&%s", edit_label(w, spec->node)) : "0");
	for (unsigned int i = 0; spec->node && i < spec->count; i++)
		append(text, " %u", spec->args[i]);
}

/* A list ends with its last value. An overlay cannot delete one that has none left. */
static void write_list(struct wiring *w, const struct node *node, const char *name,
		       const char *cells)
{
	if (cells || dt_has(node, name))
		edit_node(w, node, "%s = <%s>;", name, cells ? cells + 1 : "0");
}

void assigned_write(struct wiring *w, const struct node *node, const struct assignment *rows)
{
	const char *clocks = NULL, *parents = NULL, *rates = NULL;
	const char *used_parents = NULL, *used_rates = NULL;

	for_each(row, rows) {
		append_specifier(w, &clocks, &row->clock);
		append_specifier(w, &parents, &row->parent);
		append(&rates, " %u", row->hz);
		if (row->parent.node)
			used_parents = parents;
		if (row->hz)
			used_rates = rates;
	}

	write_list(w, node, "assigned-clocks", clocks);
	write_list(w, node, "assigned-clock-parents", used_parents);
	write_list(w, node, "assigned-clock-rates", used_rates);
}

/*
 * The rate goes on the clock controller, which sets it before another driver can choose that PLL
 * for its rate. The parent goes on the display controller @vop.
 */
static void assign_path(struct wiring *w, const struct node *node, const struct node *vop,
			const struct pixel_path *path, u32 hz)
{
	struct assignment *rows = assigned_read(node);
	bool changes = false;

	if (node == path->pll.controller && !path->pll_hz)
		changes = assigned_row(&rows, path->pll);
	if (node == vop && !path->has_parent)
		changes = assigned_row(&rows, path->mux);

	for_each(row, rows) {
		if (clock_is(&row->clock, path->pll) && row->hz != hz) {
			row->hz = hz;
			changes = true;
		} else if (clock_is(&row->clock, path->mux) &&
			   (row->hz || !clock_is(&row->parent, path->pll))) {
			row->hz = 0;
			row->parent = specifier_of(path->pll);
			changes = true;
		}
	}
	if (changes)
		assigned_write(w, node, rows);
}

/* The driver only divides the PLL. A rate that the board has already stays, if it will do. */
static void set_pll(struct wiring *w, const struct output *output, const struct node *vop,
		    const struct pixel_path *path)
{
	const struct host *host = output->host;
	const struct laptop_panel_timing *timing = &w->plan->mode.timing;
	u32 khz = timing->clock_khz, hz = path->pll_hz;

	if (!clock_has_source(host, hz) ||
	    clock_objection(host, w->plan->desc, timing, clock_divided_khz(host, hz, khz)))
		hz = clock_best_source(host, khz);
	if (hz != path->pll_hz && path->other_user)
		refuse(w->found,
		       "the panel needs its PLL at %u Hz, but %s runs another clock from it: give that clock another parent",
		       hz, dt_path(path->other_user));

	if (!chain_stretches(w->plan->pipeline.chain))
		w->edits.made_khz = clock_divided_khz(host, hz, khz);
	for_each_node(node, w->tree)
		if (node == vop || node == path->pll.controller || output_runs_with(output, node))
			assign_path(w, node, vop, path, hz);
}

/* The rival is another display controller, whose pixel clock is on our PLL by default. */
static void disable_rival(struct wiring *w, const struct output *output,
			  const struct node *controller)
{
	const struct pll_rival *rival = &output->host->pll_rival;
	const struct node *node = rival->node ? dt_child(controller->parent, rival->node) : NULL;
	struct clock_id clock = output_clock(output, rival->clock);
	struct clock_id pll = { clock.controller, rival->pll };

	if (!dt_is_enabled(node))
		return;

	for_each_node(assigner, w->tree) {
		const struct assignment *row = assigned_find(assigned_read(assigner), clock);

		if (row && row->parent.node && !clock_is(&row->parent, pll) &&
		    dt_is_enabled(assigner))
			return;
	}
	edit_disable(w, node);
	warning(w->found, "%s is disabled, because its mode sets would retune the panel's PLL",
		dt_path(node));
}

static void set_serializer_pll(struct wiring *w, struct clock_id clock,
			       const struct node *controller)
{
	const char *pll = textf("<&%s %u>", edit_label(w, clock.controller), clock.id);

	remark(w->found,
	       "the video PLL is assigned twice: Linux finds its exact setting only from a distant rate");
	edit_remove(w, controller, "assigned-clock-parents", true);
	edit_line(w,
		  "#define BOARD_PIXEL_CLOCK(hz) &{%s} { assigned-clocks = %s, %s; assigned-clock-rates = <%u>, <(7 * (hz))>; };",
		  dt_path(controller), pll, pll, PLL_DETOUR_HZ);
}

static void set_parents(struct wiring *w, const struct output *output)
{
	const struct clock_parent *pairs = output->host->clock_parents;
	const struct node *node = output_assigner(output, output_clock(output, pairs->clock));
	struct assignment *rows = assigned_read(node);

	for_each(pair, pairs)
		assigned_set_parent(&rows, output_clock(output, pair->clock),
				    output_clock(output, pair->parent));
	assigned_write(w, node, rows);
}

/* @controller, which may be NULL, feeds the host through its video port @port. */
void wire_clocks(struct wiring *w, const struct output *output, const struct node *controller,
		 int port)
{
	const struct node *clocks = dt_by_compatible(w->tree, output->host->clock_controller);
	struct pixel_path path = pixel_path_read(output, port);
	const struct host *host = output->host;

	if (!clocks)
		return;

	if (host->clock_parents)
		set_parents(w, output);
	if (!controller)
		return;

	if (host->serializer_pll)
		set_serializer_pll(w, output_clock(output, host->serializer_pll), controller);
	disable_rival(w, output, controller);
	if (path.pll.controller)
		set_pll(w, output, controller, &path);
}
