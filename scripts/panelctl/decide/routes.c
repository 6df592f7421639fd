// SPDX-License-Identifier: GPL-2.0
/*
 * Switch a route on, and those in its way off. A host's .conf has:
 *
 *   routes        the video ports, best first, as NUMBER:WIDEST:MHZ[:PLL]
 *   route-clock   with a port's number, the controller's name for the clock that takes the PLL
 *   route-rival   a port, and a device that retunes that port's PLL from any other
 *   one-output    the controller has planes for only one output
 */

#include "base/arena.h"
#include "base/output.h"
#include "clocks.h"
#include "conf.h"
#include "routes.h"

#define PLANES	"rockchip,plane-mask"

struct route {
	const void *fdt;
	const struct encoder *encoder;
	int vop;
	int ports;
	int port;
	int input;	/* the host's endpoint */
	u32 pll;	/* zero if the port has its own */
};

bool is_same_phy(const void *fdt, int node, int phy)
{
	const char *address = strchr(tree_name(fdt, phy), '@');

	return node >= 0 &&
	       (node == phy || (address && tree_has(fdt, node, "#phy-cells") &&
				tree_parent(fdt, node) == tree_parent(fdt, phy) &&
				ends_with(tree_name(fdt, node), address)));
}

int device_of(const void *fdt, int node)
{
	while (node > 0 && !tree_has(fdt, node, "compatible"))
		node = tree_parent(fdt, node);
	return node;
}

static bool is_hosts_phy(const struct route *r, int node)
{
	return is_same_phy(r->fdt, device_of(r->fdt, node),
			   tree_follow(r->fdt, r->encoder->device, "phys"));
}

/* Return: the mux of a video port's pixel clock. Its controller is negative if there is none. */
static struct clock_id port_clock(const struct route *r, int port)
{
	const char *name = arena_text("%s%u", conf_text(r->encoder->host->conf, "route-clock"),
				      tree_cell(r->fdt, port, "reg", 0));
	int index = fdt_stringlist_search(r->fdt, r->vop, "clock-names", name);
	struct specifier clock = { .node = -1 };

	while (index >= 0 && tree_next_specifier(r->fdt, r->vop, "clocks", "#clock-cells", &clock))
		index--;
	return (struct clock_id){ index == -1 ? clock.node : -1, clock.args[0] };
}

/* The port's own assignment comes after the controller's. */
static bool is_on_pll(const struct route *r, int port)
{
	struct clock_id mux = port_clock(r, port);
	struct assignment *row = assigned_find(assigned_read(r->fdt, port), mux) ?:
				 assigned_find(assigned_read(r->fdt, r->vop), mux);

	return r->pll && row && clock_is(&row->parent, (struct clock_id){ mux.controller, r->pll });
}

/* Return: what the panel needs of the route through the port's endpoint @end, or NULL. */
static const char *clash(const struct route *r, int end)
{
	const void *fdt = r->fdt;
	const char *conf = r->encoder->host->conf;
	int input = tree_follow(fdt, end, "remote-endpoint"), device = device_of(fdt, input);
	char **rival = conf_words(conf, "route-rival");

	if (!tree_is_enabled(fdt, input) || device == r->encoder->device)
		return NULL;
	if (is_hosts_phy(r, tree_follow(fdt, device, "phys")))
		return "PHY";
	if (tree_parent(fdt, end) == r->port)
		return "video port";
	if (is_on_pll(r, tree_parent(fdt, end)))
		return "PLL";
	/* A board that had this route on has settled the rest. */
	if (tree_is_enabled(fdt, r->input))
		return NULL;
	if (*rival && strtoul(rival[0], NULL, 10) == tree_cell(fdt, r->port, "reg", 0) &&
	    tree_is_compatible(fdt, device, rival[1]))
		return "PLL";
	return conf_number(conf, "one-output") ? "planes" : NULL;
}

/* Return: the next endpoint of a video port after @node, or negative. */
static int next_end(const struct route *r, int node)
{
	do
		node = tree_next(r->fdt, node);
	while (node >= 0 && tree_parent(r->fdt, node) == r->ports);
	return tree_parent(r->fdt, tree_parent(r->fdt, node)) == r->ports ? node : -1;
}

/* Return: the port that costs the fewest outputs. A route that is on wins a tie. */
static struct route choose_route(const struct overlay_plan *plan, struct route r)
{
	struct route best = r;
	int least = INT_MAX;

	for (char **word = conf_words(r.encoder->host->conf, "routes"); *word; word++) {
		unsigned int number = 0, widest = 0, mhz = 0;
		int cost = 0;

		r.pll = 0;
		r.input = -1;
		if (sscanf(*word, "%u:%u:%u:%u", &number, &widest, &mhz, &r.pll) < 3 ||
		    plan->load.timing->h.active > widest ||
		    plan->load.timing->clock_khz > mhz * 1000)
			continue;
		r.port = fdt_subnode_offset(r.fdt, r.ports, arena_text("port@%u", number));
		for (int end = r.ports; (end = next_end(&r, end)) >= 0;) {
			int input = tree_follow(r.fdt, end, "remote-endpoint");

			if (tree_parent(r.fdt, end) == r.port &&
			    device_of(r.fdt, input) == r.encoder->device)
				r.input = input;
		}
		for (int end = r.ports; (end = next_end(&r, end)) >= 0;)
			cost += 2 * !!clash(&r, end);
		cost += !tree_is_enabled(r.fdt, r.input);
		if (r.input >= 0 && cost < least) {
			least = cost;
			best = r;
		}
	}
	return best;
}

static bool has_route_left(const struct route *r, int device)
{
	for (int end = r->ports; (end = next_end(r, end)) >= 0;) {
		int input = tree_follow(r->fdt, end, "remote-endpoint");

		if (device_of(r->fdt, input) == device && tree_is_enabled(r->fdt, input) &&
		    !clash(r, end))
			return true;
	}
	return false;
}

static void switch_inputs(struct overlay_plan *plan, const struct route *r)
{
	int ends[TREE_MAX_ENDPOINTS];
	int count = tree_endpoints(r->fdt, r->encoder->node, ends, ARRAY_SIZE(ends));

	edit_enable(&plan->edits, r->input);
	for (int i = 0; i < count; i++)
		if (ends[i] != r->input && tree_disabled_at(r->fdt, ends[i]) != ends[i] &&
		    tree_parent(r->fdt, ends[i]) == tree_parent(r->fdt, r->input))
			edit_disable(&plan->edits, ends[i]);

	for (int end = r->ports; (end = next_end(r, end)) >= 0;) {
		int input = tree_follow(r->fdt, end, "remote-endpoint");

		if (!clash(r, end))
			continue;
		edit_disable(&plan->edits, input);
		if (!has_route_left(r, device_of(r->fdt, input)))
			plan_lose_output(plan, device_of(r->fdt, input), clash(r, end));
	}
}

/* A node under "route" has the bootloader light that output, and the kernel take it over. */
static void switch_logos(struct overlay_plan *plan, const struct route *r)
{
	const void *fdt = r->fdt;
	const char *label = tree_known_as(fdt, "/aliases", r->encoder->device) ?: "";
	int system = host_finds_node(fdt, r->encoder->host, "needs"), own = -1, node;

	fdt_for_each_subnode(node, fdt, fdt_subnode_offset(fdt, system, "route")) {
		int end = tree_follow(fdt, node, "connect");
		int device = device_of(fdt, tree_follow(fdt, end, "remote-endpoint"));

		if (device == r->encoder->device ||
		    (end < 0 && !strcmp(tree_name(fdt, node), arena_text("route-%s", label))))
			own = node;
		else if (end >= 0 && tree_is_enabled(fdt, node) &&
			 (clash(r, end) || tree_parent(fdt, end) == r->port))
			edit_disable(&plan->edits, node);
	}
	if (own < 0)
		return;
	edit_enable(&plan->edits, own);
	/* These would force an old panel's mode on it. */
	edit_remove(&plan->edits, own, "force-output", true);
	edit_remove(&plan->edits, own, "force_timing", false);
	edit_node(&plan->edits, own, "connect = <&%s>;",
		  edit_label(&plan->edits, tree_follow(fdt, r->input, "remote-endpoint")));
}

/* The controller would wait for ever for a parent clock from a PHY that is now disabled. */
static void assign_clocks(struct overlay_plan *plan, const struct route *r, int node)
{
	struct assignment *rows = assigned_read(r->fdt, node);
	struct clock_id mux = port_clock(r, r->port), pll = { mux.controller, r->pll };
	bool changes = false;

	for (struct assignment *row = rows; row; row = row->next) {
		int parent = device_of(r->fdt, row->parent.node);

		if (is_hosts_phy(r, parent) ||
		    (node == r->port && tree_has(r->fdt, parent, "#phy-cells"))) {
			row->parent.node = -1;
			changes = true;
		}
	}
	if (node == r->port && r->pll && mux.controller >= 0 && !is_on_pll(r, node)) {
		assigned_row(&rows, mux)->parent = clock_specifier(pll);
		changes = true;
	}
	if (changes)
		assigned_write(&plan->edits, node, rows);
}

/* Outputs whose own PLL is not exact borrow that of an HDMI PHY, and may now find none. */
static void warn_of_lost_pll(struct overlay_plan *plan, const struct route *r)
{
	int system = host_finds_node(r->fdt, r->encoder->host, "needs");
	struct specifier clock = { };
	bool is_lost = false;

	while (tree_next_specifier(r->fdt, system, "clocks", "#clock-cells", &clock))
		is_lost |= tree_is_enabled(r->fdt, clock.node) && is_hosts_phy(r, clock.node);

	for (int end = r->ports; (end = next_end(r, end)) >= 0;) {
		int device = device_of(r->fdt, tree_follow(r->fdt, end, "remote-endpoint"));

		if (is_lost && tree_is_named(r->fdt, device, "dp") && has_route_left(r, device))
			plan_warn(plan, "%s may lose modes, because the panel needs a PHY whose PLL it borrows",
				  tree_path(r->fdt, device));
	}
}

int route_host(struct overlay_plan *plan, const struct encoder *encoder)
{
	const void *fdt = plan->edits.fdt;
	int vop = host_finds_node(fdt, encoder->host, "vop"), port;
	struct route r = { fdt, encoder, vop, fdt_subnode_offset(fdt, vop, "ports"), -1, -1, 0 };

	if (vop >= 0 && r.ports >= 0)
		r = choose_route(plan, r);
	if (r.input < 0)
		return fail(EXIT_REFUSED, "no video port that can make this mode is linked to %s",
			    tree_path(fdt, encoder->node));

	switch_inputs(plan, &r);
	switch_logos(plan, &r);
	warn_of_lost_pll(plan, &r);
	edit_enable(&plan->edits, r.port);
	edit_enable(&plan->edits, tree_follow(fdt, vop, "iommus"));
	assign_clocks(plan, &r, vop);
	fdt_for_each_subnode(port, fdt, r.ports) {
		assign_clocks(plan, &r, port);
		/* If our port has no planes, have the driver share them all out again. */
		if (!tree_cell(fdt, r.port, PLANES, 0)) {
			edit_remove(&plan->edits, port, PLANES, true);
			edit_remove(&plan->edits, port, "rockchip,primary-plane", true);
		}
	}
	return EXIT_OK;
}
