// SPDX-License-Identifier: GPL-2.0
/* Set the rates and parents of the clocks that a host's drivers leave to the tree. */

#include <stdlib.h>

#include "base/arena.h"
#include "base/output.h"
#include "clocks.h"
#include "conf.h"
#include "pll.h"
#include "rates.h"

int host_finds_node(const void *fdt, const struct host *host, const char *key)
{
	int node = -1;

	for (char **word = conf_words(host->conf, key); *word && node < 0; word++)
		node = fdt_node_offset_by_compatible(fdt, -1, *word);
	return node;
}

int clocks_video_port(const void *fdt, const struct host *host, int node)
{
	int ends[TREE_MAX_ENDPOINTS], count = tree_endpoints(fdt, node, ends, ARRAY_SIZE(ends));
	int vop = host_finds_node(fdt, host, "vop");

	for (int i = 0; i < count && vop >= 0; i++) {
		int remote = tree_follow(fdt, ends[i], "remote-endpoint");

		if (remote >= 0 && tree_endpoint_owner(fdt, remote) == vop &&
		    tree_disabled_at(fdt, ends[i]) != ends[i])
			return tree_cell(fdt, tree_parent(fdt, remote), "reg", 0);
	}
	return -1;
}

static bool port_is_in_use(const void *fdt, int vop, int port)
{
	int node = fdt_path_offset(fdt, arena_text("%s/ports/port@%d", tree_path(fdt, vop), port));
	int end;

	if (node < 0)
		return false;

	fdt_for_each_subnode(end, fdt, node)
		if (tree_is_enabled(fdt, tree_follow(fdt, end, "remote-endpoint")))
			return true;
	return false;
}

/* Most boards name a parent for the clock of a video port that they do not use. */
static bool is_in_use(const void *fdt, const struct host *host, int controller,
		      const struct specifier *clock)
{
	char **muxes = conf_words(host->conf, "clock-muxes");

	for (int port = 0; muxes[port]; port++)
		if (clock_is(clock, (struct clock_id){ controller, atoi(muxes[port]) }))
			return port_is_in_use(fdt, host_finds_node(fdt, host, "vop"), port);
	return true;
}

static void read_assignments(const void *fdt, const struct host *host, int node,
			     struct pixel_path *path)
{
	/* The clock controller probes first, so any other node overrules it. */
	bool counts = node != path->pll.controller || !path->pll_hz;

	for (struct assignment *row = assigned_read(fdt, node); row; row = row->next) {
		bool is_on_pll = clock_is(&row->parent, path->pll);

		if (clock_is(&row->clock, path->pll) && row->hz && counts)
			path->pll_hz = row->hz;
		if (clock_is(&row->clock, path->mux))
			path->has_parent |= is_on_pll;
		else if (is_on_pll && is_in_use(fdt, host, path->pll.controller, &row->clock))
			path->other_user = node;
	}
}

bool clocks_read_path(const void *fdt, const struct host *host, int port, struct pixel_path *path)
{
	int controller = host_finds_node(fdt, host, "clock-controller");
	char **mux = conf_words(host->conf, "clock-muxes");
	int vop = host_finds_node(fdt, host, "vop");

	for (int i = 0; i < port && *mux; i++)
		mux++;
	if (controller < 0 || port < 0 || !*mux || !conf_text(host->conf, "clock-pll"))
		return false;

	*path = (struct pixel_path){
		.pll = { controller, conf_number(host->conf, "clock-pll") },
		.mux = { controller, atoi(*mux) },
		.other_user = -1,
	};
	for (int node = 0; node >= 0; node = tree_next(fdt, node))
		if (tree_has(fdt, node, "assigned-clocks") &&
		    (node == vop || tree_is_enabled(fdt, node)))
			read_assignments(fdt, host, node, path);
	return true;
}

/*
 * The rate goes on the clock controller, which sets it before another driver can
 * choose that PLL for its rate. The parent goes on the display controller.
 */
static void assign_path(struct edits *edits, int node, int vop, const struct pixel_path *path,
			u32 hz)
{
	struct assignment *rows = assigned_read(edits->fdt, node), *row;
	bool changes = false;

	if (node == path->pll.controller && !path->pll_hz)
		changes = assigned_row(&rows, path->pll);
	if (node == vop && !path->has_parent)
		changes = assigned_row(&rows, path->mux);

	for (row = rows; row; row = row->next) {
		if (clock_is(&row->clock, path->pll) && row->hz != hz) {
			row->hz = hz;
			changes = true;
		} else if (clock_is(&row->clock, path->mux) &&
			   (row->hz || !clock_is(&row->parent, path->pll))) {
			row->hz = 0;
			row->parent = clock_specifier(path->pll);
			changes = true;
		}
	}
	if (changes)
		assigned_write(edits, node, rows);
}

/* The driver only divides the PLL. A rate that the board has already stays, if it will do. */
static int set_pll(struct overlay_plan *plan, const struct encoder *encoder, int vop)
{
	const struct host *host = plan->chain->first;
	const void *fdt = plan->edits.fdt;
	int port = clocks_video_port(fdt, host, encoder->node);
	u32 khz = plan->load.timing->clock_khz, hz;
	struct pixel_path path;

	if (!clocks_read_path(fdt, host, port < 0 ? plan->video_port : port, &path))
		return EXIT_OK;

	hz = path.pll_hz;
	if (!clock_has_source(host, hz) ||
	    !plan_takes_clock(plan, clock_divided_khz(host, hz, khz)))
		hz = clock_best_source(host, khz);
	if (hz != path.pll_hz && path.other_user >= 0)
		return fail(EXIT_REFUSED,
			    "the panel needs its PLL at %u Hz, but %s runs another clock from it: give that clock another parent",
			    hz, tree_path(fdt, path.other_user));

	if (!chain_stretches(plan->chain))
		plan->made_khz = clock_divided_khz(host, hz, khz);
	for (int node = 0; node >= 0; node = tree_next(fdt, node))
		if (node == vop || node == path.pll.controller ||
		    (tree_has(fdt, node, "assigned-clocks") && tree_is_enabled(fdt, node)))
			assign_path(&plan->edits, node, vop, &path, hz);
	return EXIT_OK;
}

/* "clock-parents" has pairs of a clock and its parent. */
static void set_parents(struct overlay_plan *plan, int controller)
{
	struct assignment *rows = assigned_read(plan->edits.fdt, controller);

	for (char **pair = conf_words(plan->chain->first->conf, "clock-parents"); *pair; pair += 2)
		assigned_row(&rows, (struct clock_id){ controller, atoi(pair[0]) })->parent =
			clock_specifier((struct clock_id){ controller, atoi(pair[1]) });
	assigned_write(&plan->edits, controller, rows);
}

static bool has_other_parent(const void *fdt, struct clock_id clock, struct clock_id parent)
{
	for (int node = 0; node >= 0; node = tree_next(fdt, node)) {
		struct assignment *row = assigned_find(assigned_read(fdt, node), clock);

		if (row && row->parent.node >= 0 && !clock_is(&row->parent, parent) &&
		    tree_is_enabled(fdt, node))
			return true;
	}
	return false;
}

/* "pll-rival" has a sibling of @controller, its pixel clock, and the PLL's output. */
static void disable_rival(struct overlay_plan *plan, int clocks, int controller)
{
	const char *conf = plan->chain->first->conf;
	char **words = arena_words(conf_text(conf, "pll-rival") ?:
				   conf_text(conf, "serializer-pll-rival"));
	const void *fdt = plan->edits.fdt;
	int rival = *words ? fdt_subnode_offset(fdt, tree_parent(fdt, controller), *words) : -1;

	if (rival < 0 || !tree_is_enabled(fdt, rival) ||
	    has_other_parent(fdt, (struct clock_id){ clocks, atoi(words[1]) },
			     (struct clock_id){ clocks, atoi(words[2]) }))
		return;

	edit_disable(&plan->edits, rival);
	plan_warn(plan, "%s is disabled, because its mode sets would retune the panel's PLL",
		  tree_path(fdt, rival));
}

static void set_serializer_pll(struct overlay_plan *plan, int clocks, int controller)
{
	struct edits *edits = &plan->edits;
	const char *pll = arena_text("<&%s %s>", edit_label(edits, clocks),
				     conf_text(plan->chain->first->conf, "serializer-pll"));

	edit_remove(edits, controller, "assigned-clock-parents", true);
	edit_line(edits,
		  "#define BOARD_PIXEL_CLOCK(hz) &{%s} { assigned-clocks = %s, %s; assigned-clock-rates = <%u>, <(7 * (hz))>; };",
		  tree_path(edits->fdt, controller), pll, pll, PLL_DETOUR_HZ);
}

int wire_clocks(struct overlay_plan *plan, const struct encoder *encoder, int controller)
{
	int clocks = host_finds_node(plan->edits.fdt, plan->chain->first, "clock-controller");

	if (clocks >= 0 && conf_text(plan->chain->first->conf, "clock-parents"))
		set_parents(plan, clocks);
	if (clocks < 0 || controller < 0)
		return EXIT_OK;

	if (conf_text(plan->chain->first->conf, "serializer-pll"))
		set_serializer_pll(plan, clocks, controller);
	disable_rival(plan, clocks, controller);
	return set_pll(plan, encoder, controller);
}
