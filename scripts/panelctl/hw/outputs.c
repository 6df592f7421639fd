// SPDX-License-Identifier: GPL-2.0
/* Find the display hosts and the panels in a board's tree. */

#include "outputs.h"

const struct node *bridge_input(const struct node *bridge)
{
	return dt_find(bridge, "ports/port@0/endpoint");
}

const struct node *bridge_feeder(const struct node *bridge)
{
	return dt_endpoint_owner(dt_remote(bridge_input(bridge)));
}

static const struct chain *chain_in_tree(const struct host *host, const struct node *node)
{
	const struct host *feeder = host_of_node(bridge_feeder(node));
	int lanes = host_is_bridge(host) ? dt_count(bridge_input(node), "data-lanes") : 0;
	struct chain *chain = host_feeds(feeder, host) ? chain_of(feeder, host, lanes) :
							 chain_of(host, NULL, lanes);

	chain->lacks_refclk = host_is_bridge(host) && !dt_has(node, "clocks");
	if (host->maps_lanes)
		chain->edp_lanes = dt_count(dt_find(node, host->output), "data-lanes");
	return chain;
}

/* @path is the host's "output" or "second-output", or NULL. Return: that endpoint if it exists. */
const struct node *output_endpoint(const struct output *output, const char *path)
{
	for_each_child(end,
		       path ? dt_find(output->node, text_between(path, strrchr(path, '/'))) : NULL)
		if (dt_is_named(end, "endpoint") && !dt_u32(end, "reg"))
			return end;
	return NULL;
}

/* Return: the output that has the host's "second-output". That is @output, or its companion. */
const struct output *output_second(const struct output *output)
{
	struct output *second = arena_copy(output, sizeof(*output));

	if (output->host && output->host->companion.node)
		second->node = dt_child(output->node->parent, output->host->companion.node);
	return second;
}

const struct node *output_second_endpoint(const struct output *output)
{
	return output_endpoint(output_second(output),
			       output->host ? output->host->second_output : NULL);
}

/* Note @node as what the output drives. It counts if it would run once the host is enabled. */
static void occupy(struct output *output, const struct node *node)
{
	const struct node *off = dt_disabled_at(node);

	if (!node || (off && off != output->node && off != output->device))
		return;
	if (node_is_panel(node))
		output->panel = node;
	else
		output->other = node;
}

static bool has_link_pads(const struct node *node, const struct host *host)
{
	return dt_mentions(dt_follow(node, "pinctrl-0"), "function", host->pin_function);
}

/* Some LVDS hosts also put out parallel RGB, and the board may have a transmitter behind that. */
static bool feeds_parallel_panel(const struct output *output)
{
	const struct host *host = output->host;
	const struct channel_property *property = &host->channel_property;
	const char *value = property->name ? dt_string(output->node, property->name) : NULL;

	if (value)
		return !equal(value, property->single) && !equal(value, property->dual);
	return host->panel_compatible && !dt_is_compatible(output->panel, host->panel_compatible) &&
	       !has_link_pads(output->node, host) && !has_link_pads(output->panel, host);
}

static void find_occupants(struct output *output)
{
	const struct host *host = output->host;

	occupy(output, dt_endpoint_owner(dt_remote(output_second_endpoint(output))));
	occupy(output, dt_endpoint_owner(dt_remote(output_endpoint(output, host->output))));
	for_each_child(child, dt_child(output->node, "aux-bus") ?: output->node)
		if (dt_has(child, "compatible"))
			occupy(output, child);

	/* The description says nothing of that mode. */
	if (output->panel && feeds_parallel_panel(output))
		*output = (struct output){ output->node, output->device, .panel = output->panel };
}

static struct output *add_output(struct output **list, const struct node *node,
				 const struct node *device)
{
	struct output new = { node, device, host_of_node(device) };

	if (new.host) {
		new.device = dt_device_of(device);
		new.link = new.host->link;
		new.chain = chain_in_tree(new.host, node);
	}
	for_each(earlier, *list)
		new.instance += new.host && earlier->host == new.host;
	return memcpy(list_add(list), &new, sizeof(new));
}

/* A panel without a port belongs to the host above it, or to the one that points at it. */
static const struct output *add_panel(struct output **list, const struct node *panel)
{
	const struct node *node = dt_remote_device(panel);
	struct output *output;

	for_each(each, *list)
		if (each->panel == panel)
			return each;

	if (!node && dt_parent(panel->parent))
		node = node_is_on_aux_bus(panel) ? panel->parent->parent : panel->parent;
	node = node ?: panel_tegra_host(panel);
	output = add_output(list, node, node);
	output->panel = panel;
	output->link = output->link ?: node_link(panel);
	return output;
}

static struct output *find_all(const struct node *tree)
{
	struct output *list = NULL;

	for_each_node(node, tree) {
		const struct host *host = host_of_node(node);

		/* Trees also have nodes for bridges on optional boards, with nothing linked. */
		if (!host || host->needs_fragment || (host_is_bridge(host) && !bridge_feeder(node)))
			continue;
		if (!host->channels)
			find_occupants(add_output(&list, node, node));
		for_each_child(child, node)
			if (host->channels && dt_is_named(child, host->channels))
				find_occupants(add_output(&list, child, node));
	}

	for_each_node(node, tree)
		if (node_is_panel(node) && dt_is_enabled(node))
			add_panel(&list, node);

	for_each(output, list)
		for_each(each, host_is_bridge(output->host) ? list : NULL)
			if (each->node == bridge_feeder(output->node) && output_is_wirable(each) &&
			    host_feeds(each->host, output->host))
				output->feeder = each;
	return list;
}

/* Return: the hosts that panelctl can wire, then an output for each panel on none of them. */
const struct output *outputs_find(const struct node *tree)
{
	return find_all(tree);
}

/* Return: its output, also if the panel is disabled. */
const struct output *output_of_panel(const struct node *panel)
{
	struct output *list = find_all(panel->root);

	return add_panel(&list, panel);
}

/* Return: what dts/hosts/partial says of the host of the output's panel, or NULL. */
const struct host *output_partial_host(const struct output *output)
{
	const struct host *host = partial_host_of(output->node);

	/* Without that compatible, the host sends the panel something else. */
	return host && (!host->panel_compatible ||
			dt_is_compatible(output->panel, host->panel_compatible)) ? host : NULL;
}

/* Return: whether @node looks like a host that has no description, and no panel to replace. */
bool node_is_unwirable_output(const struct node *node)
{
	bool is_output = partial_host_of(node);

	for_each_word(part, words_of("lvds ldb edp dsi"))
		is_output |= dt_mentions(node, "compatible", part);
	if (!is_output || host_of_node(node) || node_is_panel(node) || !dt_parent(node) ||
	    dt_mentions(node, "compatible", "phy") || dt_mentions(node, "compatible", "syscon"))
		return false;

	for_each(output, outputs_find(node->root))
		if (output->link && dt_is_below(output->node, node))
			return false;
	return true;
}

/* The node has a known compatible, but may not have the shape that the description assumes. */
struct obstacle shape_obstacle(const struct output *output)
{
	const struct host *host = output->host;

	if (!host || !host->input)
		return (struct obstacle){ };

	for_each_word(name, host->refuses)
		if (dt_has(output->node, name))
			return (struct obstacle){
				textf("%s has %s, and panelctl does not wire two hosts as one",
				      dt_path(output->node), name),
				"delete that property, and disable the second host" };
	if (dt_find(output->node, host->input))
		return (struct obstacle){ };

	return (struct obstacle){
		textf("%s has no %s, so it does not follow %s's binding of the %s",
		      dt_path(output->node), host->input,
		      vendor_files(output->node->root) ? "its vendor" : "mainline", host->name),
		"boot a mainline kernel, and use its tree" };
}

/* Return: whether @node is the output's PHY, or another driver's node for the same registers. */
bool is_phy_of(const struct node *node, const struct output *output)
{
	const struct node *phy = dt_follow(output->device, "phys");
	const char *address = strchr(dt_name(phy), '@');

	return node && (node == phy || (address && dt_has(node, "#phy-cells") &&
					node->parent == phy->parent &&
					ends_with(node->name, address)));
}

/* Return: whether @node is an enabled output that the host's display controller feeds too. */
bool competes_for_controller(const struct node *node, const struct output *output)
{
	for_each_word(compatible, output->host->rivals)
		if (dt_is_compatible(node, compatible))
			return dt_is_enabled(node);
	return false;
}

/* A PHY serves one controller, as the RK3588's serves eDP or HDMI. */
bool competes_for_phy(const struct node *node, const struct output *output)
{
	return (dt_has(node, "phys") || dt_has(node, "#phy-cells")) && node != output->device &&
	       node != dt_follow(output->device, "phys") && dt_is_enabled(node) &&
	       (is_phy_of(dt_follow(node, "phys"), output) || is_phy_of(node, output));
}
