// SPDX-License-Identifier: GPL-2.0
/* Check the graph between a panel and its host, and the lanes of that link. */

#include "table.h"

/* Return: the endpoint at the other end. An overlay may have it only as one that points here. */
static const struct node *remote_of(const struct endpoint *end)
{
	if (dt_u32(end->node, "remote-endpoint") != PHANDLE_OUTSIDE)
		return end->remote;

	for_each_node(node, end->node->root)
		if (dt_remote(node) == end->node)
			return node;
	return NULL;
}

/* The i.MX6 joins its two channels by a property, which an overlay has in a fragment of its own. */
unsigned int lvds_channels(const struct check *c)
{
	const struct host *host = c->output->host;

	if (host && host->channel_property.name &&
	    equal(dt_string(c->output->node, host->channel_property.name),
		  host->channel_property.dual))
		return 2;
	for_each_node(node, c->node->root)
		if (dt_has(node, "fsl,dual-channel") &&
		    (node == dt_parent(c->output->node) || is_amendment(node)))
			return 2;
	return MIN(dt_endpoint_count(c->node), 2);
}

static void check_lvds_lanes(const struct check *c)
{
	const char *mapping = dt_string(c->node, "data-mapping"), *own = panel_mapping(c->desc);
	int pairs = equal(mapping, "jeida-18") ? 3 : among(mapping, "jeida-24 vesa-24") ? 4 : 0;
	const struct host *host = c->output->host ?: output_partial_host(c->output);
	char *const *mappings = c->output->chain ? chain_mappings(c->output->chain) :
				host ? host->mappings : NULL;
	bool is_generic = c->panel->is_generic;
	unsigned int count = lvds_channels(c);

	if (is_generic && !mapping && is_amendment(c->node))
		in_base_tree(c, "data-mapping");
	else if (is_generic && !pairs)
		broken(c, "set it to jeida-18, jeida-24 or vesa-24, as the panel's datasheet says",
		       "data-mapping %s",
		       mapping ? textf("\"%s\" is unknown", mapping) : "is missing");
	else if (!is_generic && !own)
		broken(c, "give its entry a bus_format",
		       "the driver's table has no LVDS mapping for this panel");
	else if (count == 1 && c->desc->channels == 2)
		broken(c, "wire both channels, and " REWRITE,
		       "the tree has one LVDS link, but this panel has two");
	else if (!is_generic && count > 1 && c->desc->channels < 2)
		broken(c, "keep a single port",
		       "the tree has two LVDS links, but this panel has one");
	else if (!is_generic && mapping && !mapping_serves(mapping, own))
		broken(c, "remove data-mapping: the compatible decides it",
		       "data-mapping \"%s\" is not for this panel's %u pairs of %s", mapping,
		       c->desc->lanes, own);
	else if (mappings && !words_have(mappings, mapping ?: own))
		broken(c, REWRITE, "the %s does not send %s", host->name, mapping ?: own);
	else
		passed(c, "%s link, %d pairs", count > 1 ? "dual" : "single",
		       pairs ?: c->desc->lanes);
}

/* A DSI panel works on its own number of lanes alone, and eDP can leave some of the host's idle. */
static bool lanes_fit(const struct check *c, const struct node *end, int *stated)
{
	int needed = c->desc->lanes, lanes = dt_count(end, "data-lanes");
	bool is_short = c->panel->link == LINK_DSI ? lanes != needed : lanes < needed;

	if (!dt_has(end, "data-lanes"))
		return true;

	*stated = lanes;
	return (!is_short &&
		(c->panel->link == LINK_DSI || lanes == 1 || lanes == 2 || lanes == 4)) ||
	       broken(c, "wire every lane that the panel needs, and list those in data-lanes",
		      "data-lanes: %s has %d, but %s", dt_path(end), lanes,
		      is_short ? textf("this panel needs %d", needed) : "eDP has 1, 2 or 4");
}

void check_lanes(const struct check *c)
{
	int stated = 0;

	if (c->panel->link == LINK_LVDS) {
		check_lvds_lanes(c);
		return;
	}

	for_each(end, dt_endpoints(c->node))
		if (!lanes_fit(c, end->node, &stated) || !lanes_fit(c, remote_of(end), &stated))
			return;
	passed(c, "%s", stated ? textf("data-lanes has %d", stated) : "the tree sets no limit");
}

static bool check_place(const struct check *c)
{
	if (c->panel->link == LINK_DSI && !is_amendment(c->node) &&
	    (node_is_on_aux_bus(c->node) || !dt_has(c->node, "reg")))
		return broken(c, "make its node a child of the DSI host, with reg = <0>",
			      "it is a DSI panel, but its node is on no channel of a DSI host");
	if (c->panel->link == LINK_LVDS && node_is_on_aux_bus(c->node))
		return broken(c, "move its node to the root, or correct its compatible",
			      "it is an LVDS panel, but its node is on an eDP host's aux-bus");
	return true;
}

static bool check_end(const struct check *c, const struct node *end, const struct node *remote)
{
	const char *cure = "make the panel's remote-endpoint and its host's point at each other";

	if (!remote || remote == end)
		return broken(c, cure, "%s is linked to no host", dt_path(end));
	if (dt_remote(remote) != end)
		return broken(c, cure, "%s does not point back at the panel", dt_path(remote));
	if (dt_disabled_at(end) == end)
		return broken(c, ENABLE_IT, "%s is disabled", dt_path(end));
	if (dt_disabled_at(remote))
		return broken(c, ENABLE_IT, "%s, on the host's side, is disabled",
			      dt_path(dt_disabled_at(remote)));
	return true;
}

static bool halves_are_marked(const struct node *a, const struct node *b)
{
	const char *odd = "dual-lvds-odd-pixels", *even = "dual-lvds-even-pixels";

	return dt_has(a, odd) != dt_has(a, even) && dt_has(a, odd) == dt_has(b, even) &&
	       dt_has(a, even) == dt_has(b, odd);
}

void check_graph(const struct check *c)
{
	const char *cure = "give the panel a port, and link it to the host's output";
	const struct endpoint *ends = dt_endpoints(c->node);

	if (!check_place(c))
		return;
	for_each(end, ends)
		if (!check_end(c, end->node, remote_of(end)))
			return;

	if (ends && ends->next && c->panel->link == LINK_LVDS &&
	    !halves_are_marked(ends->node->parent, ends->next->node->parent))
		broken(c, "mark one dual-lvds-odd-pixels and the other dual-lvds-even-pixels",
		       "the two ports do not say which pixels each carries");
	else if (ends)
		passed(c, "the panel and its host point at each other");
	else if (panel_referrer(c->node))
		passed(c, "the host points at the panel");
	else if (is_amendment(c->node))
		in_base_tree(c, "the port");
	else if (c->panel->link == LINK_DSI || node_is_on_aux_bus(c->node))
		doubtful(c, cure,
			 "the panel has no port; only some hosts find their child without");
	else
		broken(c, cure, "the panel has no port, so no host can find it");
}
