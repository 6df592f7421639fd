// SPDX-License-Identifier: GPL-2.0
/* Find the panels in a device tree. */

#include "base/output.h"
#include "decide/stock.h"
#include "decode/panel-node.h"
#include "decode/vendor-node.h"
#include "doctor.h"

/* Each panel costs several walks of the tree, and no board has this many. */
#define PANELS_MAX	16

static bool recognise(struct panel_node *p, const char *compatible)
{
	const struct panel *panel = panel_by_compatible(compatible);

	p->generic = !panel;
	for (enum link link = 0; link < LINK_COUNT; link++)
		if (panel_generic(link) && !strcmp(compatible, panel_generic(link)->compatible))
			panel = panel_generic(link);
	if (!panel)
		return false;

	p->link = panel->link;
	p->desc = &panel->desc;
	p->compatible = compatible;
	return true;
}

static bool recognise_foreign(struct panel_node *p, const char *compatible)
{
	static const struct laptop_panel_desc desc = { .name = "a panel for another driver" };

	if (!p->is_bare_timing &&
	    (!node_is_panel(p->fdt, p->node) || !tree_is_enabled(p->fdt, p->node)))
		return false;

	p->link = node_link(p->fdt, p->node);
	p->desc = &desc;
	p->compatible = compatible;
	return true;
}

enum kind { OURS, STOCK, FOREIGN };

static struct panel_node *panel_node_at(const void *fdt, int node, enum kind kind)
{
	bool is_foreign = kind != OURS;
	struct panel_node found = { .fdt = fdt, .node = node, .is_foreign = is_foreign,
				 .is_stock = kind == STOCK };
	int length;
	const char *list = fdt_getprop(fdt, node, "compatible", &length);

	if (kind == STOCK && !stock_is_ours(fdt, node))
		return NULL;

	/* Some LVDS hosts hold the timing themselves, and the panel has no node. */
	if (is_foreign && !list && node_native_timing(fdt, node) >= 0 &&
	    tree_is_enabled(fdt, node) &&
	    !tree_is_named(fdt, node, "__overlay__")) {
		list = tree_name(fdt, node);
		length = strlen(list) + 1;
		found.is_bare_timing = true;
	}
	if (!list || !length || list[length - 1])
		return NULL;

	for (const char *name = list; name < list + length; name += strlen(name) + 1) {
		if (is_foreign ? recognise_foreign(&found, name) : recognise(&found, name)) {
			found.path = tree_path(fdt, node);
			return memcpy(arena_alloc(sizeof(found)), &found, sizeof(found));
		}
	}
	return NULL;
}

/* Return: the enabled panels or, if there is none, the first disabled one. */
static struct panel_node *find(const void *fdt, enum kind kind)
{
	struct panel_node *list = NULL, **end = &list, *disabled = NULL;
	unsigned int count = 0;

	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL)) {
		struct panel_node *p = panel_node_at(fdt, node, kind);

		if (!p)
			continue;
		if (++count > PANELS_MAX) {
			warning("only the first %d panels are checked", PANELS_MAX);
			break;
		}
		if (tree_disabled_at(fdt, node) >= 0) {
			disabled = disabled ?: p;
		} else {
			*end = p;
			end = &p->next;
		}
	}
	return list ?: disabled;
}

/* Return: the panels for our drivers, or else those of --stock-driver, or else all others. */
struct panel_node *find_panel_nodes(const void *fdt)
{
	return find(fdt, OURS) ?: find(fdt, STOCK) ?: find(fdt, FOREIGN);
}
