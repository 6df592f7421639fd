// SPDX-License-Identifier: GPL-2.0
/* Recognise a panel's node in anyone's device tree. */

#include "base/arena.h"
#include "panel-node.h"

/* Parts of compatibles, node names and labels, with the link that such a device puts out. */
static const struct {
	const char *part;
	enum link link;
} outputs[] = {
	{ "sn65dsi86", LINK_EDP }, { "ps8640", LINK_EDP }, { "anx63", LINK_EDP },
	{ "anx7625", LINK_EDP }, { "tc358767", LINK_EDP }, { "tc9595", LINK_EDP },
	{ "sn65dsi8", LINK_LVDS }, { "ps862", LINK_LVDS }, { "ptn3460", LINK_LVDS },
	{ "tc358775", LINK_LVDS }, { "tc358764", LINK_LVDS }, { "lt9211", LINK_LVDS },
	{ "lvds-decoder", LINK_UNKNOWN }, { "lvds", LINK_LVDS }, { "ldb", LINK_LVDS },
	{ "edp", LINK_EDP }, { "-dpi", LINK_UNKNOWN }, { "-dp", LINK_EDP },
	{ "dsi", LINK_DSI }, { "mipi", LINK_DSI },
};

static enum link link_named(const char *name)
{
	for (size_t i = 0; name && i < ARRAY_SIZE(outputs); i++)
		if (strstr(name, outputs[i].part))
			return outputs[i].link;
	return LINK_UNKNOWN;
}

/* Return: the label of the base tree that an overlay's fragment targets, or NULL. */
static const char *target_label(const void *fdt, int fragment)
{
	const char *place = arena_text("%s:target:0", tree_path(fdt, fragment)), *label;
	int fixups = fdt_path_offset(fdt, "/__fixups__"), property;

	fdt_for_each_property_offset(property, fdt, fixups)
		if (fdt_getprop_by_offset(fdt, property, &label, NULL) &&
		    fdt_stringlist_search(fdt, fixups, label, place) >= 0)
			return label;
	return tree_string(fdt, fragment, "target") ?: tree_string(fdt, fragment, "target-path");
}

static enum link link_out_of(const void *fdt, int node)
{
	if (tree_is_named(fdt, node, "__overlay__"))
		return link_named(target_label(fdt, tree_parent(fdt, node)));
	if (node <= 0)
		return LINK_UNKNOWN;
	return link_named(tree_string(fdt, node, "compatible") ?: tree_name(fdt, node));
}

bool node_is_on_aux_bus(const void *fdt, int node)
{
	return tree_is_named(fdt, tree_parent(fdt, node), "aux-bus");
}

enum link node_link(const void *fdt, int node)
{
	enum link parents = link_out_of(fdt, tree_parent(fdt, node));

	if (node_is_on_aux_bus(fdt, node) || tree_mentions(fdt, node, "compatible", "edp"))
		return LINK_EDP;
	if (tree_mentions(fdt, node, "compatible", "lvds") ||
	    tree_mentions(fdt, node, "data-mapping", "jeida") ||
	    tree_mentions(fdt, node, "data-mapping", "vesa"))
		return LINK_LVDS;
	if (tree_has(fdt, node, "dsi,lanes") || (parents == LINK_DSI && tree_has(fdt, node, "reg")))
		return LINK_DSI;
	return link_out_of(fdt, tree_remote(fdt, node));
}

/* A vendor's prefix does not count. */
static bool is_called_panel(const void *fdt, int node)
{
	const char *name;

	for (int i = 0; (name = fdt_stringlist_get(fdt, node, "compatible", i, NULL)); i++)
		if (strstr(strchr(name, ',') ?: name, "panel"))
			return true;
	return false;
}

bool node_is_panel(const void *fdt, int node)
{
	int end;

	if (!node || !tree_has(fdt, node, "compatible") ||
	    tree_mentions(fdt, node, "compatible", "backlight") ||
	    tree_mentions(fdt, node, "compatible", "regulator"))
		return false;
	if (node_is_on_aux_bus(fdt, node) || tree_mentions(fdt, node, "compatible", "simple-panel"))
		return true;
	if (!tree_endpoints(fdt, node, &end, 1) && node_link(fdt, node) == LINK_UNKNOWN)
		return false;

	return strstr(tree_name(fdt, node), "panel") || tree_has(fdt, node, "backlight") ||
	       is_called_panel(fdt, node);
}
