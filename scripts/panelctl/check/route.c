// SPDX-License-Identifier: GPL-2.0
/* Check the nodes that a panel depends on: its suppliers, and the way to the display controller. */

#include "table.h"

/* A tree can hold a loop. */
#define DEPTH_MAX	4

static bool is_clear(const struct check *c, struct obstacle obstacle)
{
	return !obstacle.text || broken(c, obstacle.cure, "%s", obstacle.text);
}

/* The kernel defers a probe for ever if one of these is disabled. */
static bool is_awaited(const char *name)
{
	return ends_with(name, "-supply") || is_gpio_property(name) ||
	       among(name, "backlight pwms phys");
}

static bool check_references(const struct check *c, const struct node *node, int depth)
{
	for_each_property(property, node) {
		const char *name = property->name;
		const struct node *supplier = is_awaited(name) ? dt_follow(node, name) : NULL;

		if (reference_dangles(node, name))
			return broken(c, "point it at its device, or delete it",
				      "%s of %s points at no node", name, dt_path(node));
		if (dt_disabled_at(supplier))
			return broken(c, ENABLE_IT, "%s of %s needs %s, which is disabled", name,
				      dt_path(node), dt_path(dt_disabled_at(supplier)));
		if (depth && !check_references(c, supplier, depth - 1))
			return false;
	}
	return true;
}

static bool check_endpoints(const struct check *c, const struct node *node)
{
	for_each(end, dt_endpoints(node))
		if (!check_references(c, end->node, 0))
			return false;
	return true;
}

/* Return: why no picture comes in through @end, if none does. */
static struct obstacle input_obstacle(const struct endpoint *end)
{
	const struct node *off = dt_disabled_at(end->node) ?: dt_disabled_at(end->remote);

	if (dt_remote(end->remote) != end->node)
		return (struct obstacle){
			textf("%s is not linked both ways", dt_path(end->node)),
			"make the two remote-endpoint properties point at each other" };
	return (struct obstacle){ off ? textf("%s is disabled", dt_path(off)) : NULL, ENABLE_IT };
}

/* The inputs are the ports before the output, or else the first. Some hosts have none. */
static bool is_input(const struct host *host, const struct node *end)
{
	const char *number = strchr(host->output ?: "", '@');

	return (host->input || (host->link != LINK_DSI && !host->parallel_format)) &&
	       dt_u32(end->parent, "reg") < (number ? strtoul(number + 1, NULL, 10) : 1);
}

/* A DSI host takes one device on channel 0. Return: a child there that it does not lead to. */
static const struct node *second_dsi_device(const struct check *c, const struct node *host)
{
	for_each_child(child, host) {
		bool is_linked = child == c->node;

		for_each(end, dt_endpoints(host))
			is_linked |= dt_endpoint_owner(end->remote) == child;
		if (!is_linked && dt_has(child, "compatible") && dt_has(child, "reg") &&
		    !dt_u32(child, "reg") && dt_is_enabled(child))
			return child;
	}
	return NULL;
}

/*
 * One of a host's inputs must work; the others may be off on purpose. Only the binding tells
 * inputs from outputs, so stop at an unknown device.
 */
static bool check_host(const struct check *c, const struct node *node, int depth)
{
	const struct node *device = dt_device_of(node);
	const struct host *host = depth ? host_of_node(node) ?: host_of_node(device) : NULL;
	struct obstacle first = { };
	bool is_fed = false;

	if (!check_references(c, node, 1) || !check_endpoints(c, node) ||
	    (device != node && host && !check_references(c, device, 1)))
		return false;

	if (host && host->link == LINK_DSI && second_dsi_device(c, node))
		return broken(c, "disable that device, or take its overlay out",
			      "%s is on the same DSI channel as the panel",
			      dt_path(second_dsi_device(c, node)));

	for_each(end, host ? dt_endpoints(node) : NULL) {
		struct obstacle obstacle = input_obstacle(end);

		if (!end->remote || !is_input(host, end->node))
			continue;
		if (dt_is_enabled(end->remote) && !check_references(c, end->remote, 0))
			return false;
		if (!obstacle.text && !check_host(c, dt_endpoint_owner(end->remote), depth - 1))
			return false;
		is_fed |= !obstacle.text;
		first = first.text ? first : obstacle;
	}

	if (!first.text && host && host->input)
		first = (struct obstacle){ "no input is linked", "link it to its controller" };
	return is_fed || !first.text ||
	       broken(c, first.cure, "%s gets no picture: %s", dt_path(node), first.text);
}

/* A fault in one LVDS channel fails the probe of both, and joining them takes the second's. */
static bool check_channels(const struct check *c)
{
	const struct output *own = c->output;
	const char *joined = own->host ? own->host->dual_property : NULL;

	for_each(other, outputs_find(c->node->root)) {
		if (other->device != own->device || !dt_is_enabled(other->node))
			continue;
		if (!check_endpoints(c, other->node))
			return false;
		if (dt_has(own->device, joined) && other->instance && other->panel)
			return broken(c,
				      "disable that panel and its channel, or use one channel for each",
				      "%s gets no picture: %s takes its channel",
				      dt_path(other->panel), joined);
	}
	return true;
}

/* Our drivers ask for no other GPIO. One that is named for power leaves the panel without. */
static void check_ignored_pins(const struct check *c)
{
	for_each_property(property, c->node) {
		const char *name = property->name;

		if (is_gpio_property(name) && !starts_with(name, "enable-") &&
		    !starts_with(name, "led-enable-") && !starts_with(name, "hpd-"))
			finding_add(c->found,
				    strstr(name, "pwr") || strstr(name, "power") ? LEVEL_BROKEN :
				    LEVEL_WARNING,
				    "make it the enable-gpios of the panel or of its backlight, or delete it",
				    "these drivers ignore %s, so nothing drives that pin", name);
	}
}

void check_route(const struct check *c)
{
	const struct node *tree = c->node->root;

	/* An overlay shows too little. */
	if (dt_is_overlay(tree))
		return;

	if (c->panel->owner == OWNER_US) {
		if (!is_clear(c, modules_obstacle(tree)) || !is_clear(c, shape_obstacle(c->output)))
			return;
		check_ignored_pins(c);
	}
	if (!check_references(c, c->node, 2) || !c->output->node || !dt_is_enabled(c->node) ||
	    first_error(c->found, "graph"))
		return;

	if (c->output->host)
		check_host_settings(c);
	if (check_host(c, c->output->node, DEPTH_MAX) && check_channels(c) &&
	    !first_error(c->found, "route"))
		passed(c, "what the panel and its host point at is enabled");
}
