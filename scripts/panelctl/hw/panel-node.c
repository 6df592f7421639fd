// SPDX-License-Identifier: GPL-2.0
/* Recognise a panel's node in anyone's device tree. */

#include "panels.h"

/* Parts of compatibles, node names and labels, with the link that such a device puts out */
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
	{ "-sor", LINK_EDP }, { "dsi", LINK_DSI }, { "mipi", LINK_DSI },
};

static enum link link_out_of(const struct node *node)
{
	const struct node *fragment = dt_parent(node);
	const char *name = fragment ? dt_string(node, "compatible") ?: node->name : NULL;

	if (dt_is_named(node, "__overlay__"))
		name = dt_fixup_label(fragment, "target") ?: dt_string(fragment, "target") ?:
		       dt_string(fragment, "target-path");

	for (size_t i = 0; name && i < ARRAY_SIZE(outputs); i++)
		if (strstr(name, outputs[i].part))
			return outputs[i].link;
	return LINK_UNKNOWN;
}

bool node_is_on_aux_bus(const struct node *node)
{
	return dt_is_named(dt_parent(node), "aux-bus");
}

/* Return: the Tegra output that drives @panel without a graph, or NULL. */
const struct node *panel_tegra_host(const struct node *panel)
{
	const struct node *host = panel_referrer(panel);

	return dt_has(host, "nvidia,panel") ? host : NULL;
}

/* Return: the link that the node, or what it is wired to, shows; or LINK_UNKNOWN. */
enum link node_link(const struct node *node)
{
	if (node_is_on_aux_bus(node) || dt_mentions(node, "compatible", "edp"))
		return LINK_EDP;
	if (dt_mentions(node, "compatible", "lvds") || dt_mentions(node, "data-mapping", "jeida") ||
	    dt_mentions(node, "data-mapping", "vesa"))
		return LINK_LVDS;
	if (dt_has(node, "dsi,lanes") ||
	    (link_out_of(dt_parent(node)) == LINK_DSI && dt_has(node, "reg")))
		return LINK_DSI;
	return link_out_of(dt_remote_device(node) ?: panel_tegra_host(node));
}

/* Return: a host that points at its panel by a property such as nvidia,panel; or NULL. */
const struct node *panel_referrer(const struct node *panel)
{
	for_each_node(node, panel && panel->phandle ? panel->root : NULL)
		for_each_property(property, node)
			if ((ends_with(property->name, ",panel") ||
			     equal(property->name, "panel")) &&
			    dt_u32(node, property->name) == panel->phandle)
				return node;
	return NULL;
}

/* A vendor's prefix does not count. */
static bool is_called_panel(const struct node *node)
{
	const char *name;

	for (int i = 0; (name = dt_string_at(node, "compatible", i)); i++)
		if (strstr(strchr(name, ',') ?: name, "panel"))
			return true;
	return false;
}

bool node_is_panel(const struct node *node)
{
	if (!dt_parent(node) || !dt_has(node, "compatible") ||
	    dt_mentions(node, "compatible", "backlight") ||
	    dt_mentions(node, "compatible", "regulator"))
		return false;
	if (node_is_on_aux_bus(node) || dt_mentions(node, "compatible", "simple-panel"))
		return true;

	return (strstr(node->name, "panel") || dt_has(node, "backlight") ||
		is_called_panel(node) ||
		(among(node->name, "display lcd") && dt_has(node, "power-supply"))) &&
	       (dt_endpoints(node) || node_link(node) || panel_tegra_host(node));
}

/* Return: the panel-timing of @panel, or the native one of its display-timings; or NULL. */
const struct node *node_native_timing(const struct node *panel)
{
	const struct node *list = dt_child(panel, "display-timings");

	return dt_child(panel, "panel-timing") ?: dt_follow(list, "native-mode") ?:
	       dt_first_child(list);
}
