// SPDX-License-Identifier: GPL-2.0
/* Find the panels of a tree, and run the table of checks on one. */

#include "table.h"

/* Each panel costs several walks of the tree, and no board has this many. */
#define PANELS_MAX	16

/* Which panels a check is for */
#define OURS		0x1
#define FOREIGN		0x2
#define BARE_TIMING	0x4

static const struct {
	const char *name;
	void (*run)(const struct check *c);
	unsigned int subjects;
} checks[] = {
	{ "rails", check_rails, OURS },
	{ "rails", check_foreign_rail, FOREIGN },
	{ "pwm", check_pwm, OURS | FOREIGN },
	{ "duty", check_duty, OURS | FOREIGN },
	{ "sequence", check_sequence, OURS },
	{ "sequence", check_foreign_sequence, FOREIGN },
	{ "host", check_chain_sequence, OURS | FOREIGN },
	{ "pwm", check_pwm_pin, OURS | FOREIGN },
	{ "duty", check_brightness, OURS | FOREIGN },
	{ "values", check_values, OURS },
	{ "wiring", check_devices, OURS },
	{ "lanes", check_lanes, OURS },
	{ "lanes", check_parallel, OURS | FOREIGN },
	{ "graph", check_graph, OURS | FOREIGN },
	{ "host", check_host_is_known, OURS | FOREIGN | BARE_TIMING },
	{ "host", check_lane_rate, OURS },
	{ "route", check_route, OURS | FOREIGN },
	{ "timing", check_timing, OURS },
	{ "timing", check_foreign_timing, FOREIGN | BARE_TIMING },
	{ "clock", check_clock, OURS },
	{ "clock", check_foreign_clock, FOREIGN },
	{ "driver", advise_foreign, FOREIGN },
};

void check_panel(const struct subject *panel, struct findings *found)
{
	const struct check c = { panel, panel->node, panel->desc, output_of_panel(panel->node),
				 found };
	unsigned int kind = panel->owner == OWNER_US ? OURS : panel->is_bare_timing ? BARE_TIMING :
			    FOREIGN;

	for (size_t i = 0; i < ARRAY_SIZE(checks); i++) {
		found->check = checks[i].name;
		if (checks[i].subjects & kind)
			checks[i].run(&c);
	}
	found->check = NULL;
}

static struct subject our_panel(const struct node *node)
{
	const char *name;

	for (int i = 0; (name = dt_string_at(node, "compatible", i)); i++) {
		const struct known_panel *entry = panel_by_compatible(name);

		for (enum link link = 0; link < LINK_COUNT; link++)
			if (generic_panel(link) && equal(name, generic_panel(link)->compatible))
				entry = generic_panel(link);
		if (entry)
			return (struct subject){ node, name, entry->link, &entry->desc,
						 !entry->name };
	}
	return (struct subject){ };
}

static struct subject foreign_panel(const struct node *node, enum owner owner)
{
	static const struct laptop_panel_desc no_limits = { .name = "a panel for another driver" };
	/* Some LVDS hosts hold the timing themselves, and the panel has no node. */
	bool is_bare = !dt_has(node, "compatible") && node_native_timing(node) &&
		       !is_amendment(node) && !dt_has(node, "power-supply");
	const char *compatible = is_bare ? node->name : dt_string(node, "compatible");

	if ((owner == OWNER_STOCK && !is_our_stock_panel(node)) || !compatible ||
	    !(is_bare || node_is_panel(node)) || !dt_is_enabled(node))
		return (struct subject){ };
	return (struct subject){ node, compatible, node_link(node), &no_limits, false, is_bare,
				 owner };
}

static struct subject *find(const struct node *tree, enum owner owner)
{
	struct subject *enabled = NULL, *disabled = NULL;
	unsigned int count = 0;

	for_each_node(node, tree) {
		struct subject panel = owner == OWNER_US ? our_panel(node) :
				       foreign_panel(node, owner);

		if (panel.node && dt_is_enabled(node) && count++ < PANELS_MAX)
			*list_add(&enabled) = panel;
		else if (panel.node && !disabled)
			*list_add(&disabled) = panel;
	}
	return enabled ?: disabled;
}

struct subject *subjects_find(const struct node *tree)
{
	return find(tree, OWNER_US) ?: find(tree, OWNER_STOCK) ?: find(tree, OWNER_OTHER);
}
