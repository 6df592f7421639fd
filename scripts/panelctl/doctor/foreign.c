// SPDX-License-Identifier: GPL-2.0
/* What doctor checks of a panel that is meant for another driver, beside graph and backlight. */

#include "decide/vendors.h"
#include "decode/vendor-node.h"
#include "limits.h"

static void add(struct panel_node *p, const char *link, enum verdict verdict, const char *detail,
		const char *cure)
{
	add_finding(&p->limits, link, verdict, detail, cure);
}

static bool has_child(const struct panel_node *p, const char *name)
{
	return fdt_subnode_offset(p->fdt, p->node, name) >= 0;
}

static bool is(const struct panel_node *p, const char *compatible)
{
	return tree_is_compatible(p->fdt, p->node, compatible);
}

/* Mainline's generic drivers refuse to probe without these. */
static const char *binding_fault(const struct panel_node *p)
{
	static const char * const lvds_needs[] = { "data-mapping", "width-mm", "height-mm" };

	if (is(p, "edp-panel") && !tree_is_named(p->fdt, tree_parent(p->fdt, p->node), "aux-bus") &&
	    !tree_has(p->fdt, p->node, "ddc-i2c-bus") && !tree_has(p->fdt, p->node, "edid"))
		return "edp-panel needs the EDID, but is on no aux-bus and has no ddc-i2c-bus";
	if (!is(p, "panel-lvds"))
		return NULL;

	for (size_t i = 0; i < ARRAY_SIZE(lvds_needs); i++)
		if (!tree_has(p->fdt, p->node, lvds_needs[i]))
			return arena_text("panel-lvds needs %s", lvds_needs[i]);
	return has_child(p, "panel-timing") ? NULL : "panel-lvds needs panel-timing";
}

/* The decoder's advice to pass an option does not mend a tree. */
static const char *without_options(const char *fault)
{
	const char *end = strstr(fault, ": pass");

	return end ? arena_text("%.*s", (int)(end - fault), fault) : fault;
}

void check_foreign_timing(struct panel_node *p)
{
	int timing = node_native_timing(p->fdt, p->node);
	const char *fault = binding_fault(p);
	static struct panel_info info;

	info_init(&info, NULL);
	if (timing >= 0)
		node_read_timing(p->fdt, timing, true, &info);

	if (fault)
		add(p, "timing", VERDICT_BROKEN, fault,
		    "add that, or move the panel to these drivers");
	else if (info.fault)
		add(p, "timing", VERDICT_BROKEN,
		    arena_text("%s: %s", tree_name(p->fdt, timing), without_options(info.fault)),
		    "correct it from the datasheet or the EDID");
	else if (info.mode_count)
		add(p, "timing", VERDICT_OK,
		    arena_text("%s: %ux%u at %u kHz, %.2f Hz", tree_name(p->fdt, timing),
			       info.modes[0].h.active, info.modes[0].v.active,
			       info.modes[0].clock_khz, timing_hz(&info.modes[0])), NULL);
	else if (!strcmp(p->compatible, "simple-panel"))
		add(p, "timing", VERDICT_WARNING, "the node has no timing, and names no model",
		    "add display-timings, unless the host reads the EDID itself");
	else
		add(p, "timing", VERDICT_OK, "from its driver, or from the EDID", NULL);
}

/* Say how to move to our drivers, where they would do better. */
void advise_foreign(struct panel_node *p)
{
	bool has_timing = node_native_timing(p->fdt, p->node) >= 0;
	const char *why = NULL;

	if (p->link == LINK_DSI || p->is_stock || vendor_of(p->fdt, NULL))
		return;
	if (!strcmp(p->compatible, "simple-panel"))
		why = "only vendors' kernels have a driver for simple-panel";
	else if (is(p, "panel-lvds"))
		why = "panel-lvds keeps none of a laptop panel's delays";
	else if (is(p, "edp-panel"))
		why = "panel-edp cycles power at a mode change, for 2 s on an unlisted panel";
	if (!why)
		return;

	add(p, "driver", is(p, "edp-panel") ? VERDICT_OK : VERDICT_WARNING, why,
	    arena_text("to move to these drivers: panelctl overlay --dtb BOARD.dtb %s -o NEW.dtb",
		       has_timing ? "THIS-TREE" : "EDID"));
}
