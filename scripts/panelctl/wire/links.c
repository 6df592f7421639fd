// SPDX-License-Identifier: GPL-2.0
/* Enable the parts of a chain, and link them to each other and to the panel. */

#include "wiring.h"

#define DSI_CHANNELS		4
#define ODD_PIXELS		"dual-lvds-odd-pixels"
#define EVEN_PIXELS		"dual-lvds-even-pixels"

static const char *panel_endpoint(struct wiring *w, const struct output *output, const char *path,
				  const char *label)
{
	return textf("%s: endpoint { remote-endpoint = <&%s>; };", label,
		     edit_connect(w, output, path, label));
}

/* Return: source for the panel's ports. Some DSI hosts have none, and find their child. */
static const char *panel_ports(struct wiring *w)
{
	enum pixel_order order = w->plan->format.pixel_order;
	bool is_crossed = order == EVEN_FIRST_CROSSED;
	const char *first, *second;

	if (!w->host->output)
		return "";

	first = panel_endpoint(w, w->output, w->host->output, "laptop_panel_in");
	if (!is_dual(w) || !w->host->second_output)
		return textf("port { %s };", first);

	first = textf("%s; %s", order == EVEN_FIRST ? EVEN_PIXELS : ODD_PIXELS, first);
	second = textf("%s; %s", order == EVEN_FIRST ? ODD_PIXELS : EVEN_PIXELS,
		       panel_endpoint(w, output_second(w->output), w->host->second_output,
				      "laptop_panel_in_even"));
	return textf("ports { " CELLS " port@0 { reg = <0>; %s }; port@1 { reg = <1>; %s }; };",
		     is_crossed ? second : first, is_crossed ? first : second);
}

static void add_panel(struct wiring *w)
{
	const char *body = textf("status = \"okay\"; %s %s", panel_properties(w), panel_ports(w));
	const struct node *host = w->output->node;
	int free = 0;

	if (w->host->panel_parent == PANEL_PARENT_HOST) {
		/* A disabled panel keeps its name. Ours takes the next, on the same channel. */
		while (free < DSI_CHANNELS - 1 && dt_child(host, textf("panel@%d", free)))
			free++;
		edit_node(w, host, CELLS " laptop_panel: panel@%d { reg = <0>; %s };", free, body);
	} else if (w->host->panel_parent == PANEL_PARENT_AUX_BUS || stock_reads_edid(w->plan)) {
		edit_remove(w, host, "aux-bus", true);
		edit_node(w, host, "aux-bus { laptop_panel: panel { %s }; };", body);
	} else {
		edit_node(w, w->tree, "laptop_panel: laptop-panel { %s };", body);
	}
}

static void swap_old_ports(struct wiring *w)
{
	for_each(end, dt_endpoints(w->old_panel)) {
		const struct node *port = end->node->parent;
		bool is_odd = dt_has(port, ODD_PIXELS);

		edit_remove(w, port, is_odd ? ODD_PIXELS : EVEN_PIXELS, true);
		edit_node(w, port, "%s;", is_odd ? EVEN_PIXELS : ODD_PIXELS);
	}
}

/* The old panel stays linked, unless it has another number of LVDS channels. */
static void relink_panel(struct wiring *w)
{
	unsigned int count = dt_endpoint_count(w->old_panel);
	bool has_one_port = w->host->dual_property || w->host->channel_property.name;
	unsigned int wanted = is_dual(w) && !has_one_port ? 2 : 1;

	if (MIN(count ?: 1, 2) == wanted) {
		if (w->request->swaps_channels)
			swap_old_ports(w);
		return;
	}
	if (!output_is_wirable(w->output) || w->plan->link != LINK_LVDS) {
		refuse(w->found, "%s is wired with %u %s links, and this panel needs %u",
		       dt_path(w->old_panel), count, link_name(w->plan->link), wanted);
		return;
	}

	for_each(end, dt_endpoints(w->old_panel))
		edit_remove(w, end->remote, "remote-endpoint", true);
	edit_remove(w, w->old_panel, "port", true);
	edit_remove(w, w->old_panel, "ports", true);
	edit_node(w, w->old_panel, "%s", panel_ports(w));
}

/* If the dropped device is on @output, its endpoint would point at one that does not point back. */
static void drop_device(struct wiring *w, const struct output *output)
{
	const struct node *dropped = w->plan->pipeline.dropped;

	if (!dropped || (dropped != output->other && dropped != output->panel))
		return;

	edit_disable(w, dropped);
	edit_remove(w, dt_remote(output_endpoint(output, output->host->output)), "remote-endpoint",
		    false);
	if (dropped == output->other)
		warning(w->found, "what lies behind %s stays in the tree, and gets no picture",
			dt_path(dropped));
}

/* A bridge that the tree has may be disabled, and its host linked to another device. */
static void enable_bridge(struct wiring *w, const struct node *bridge, const struct output *feeder)
{
	const struct node *input = bridge_input(bridge), *source = dt_remote(input);

	if (!feeder && !dt_is_enabled(source)) {
		refuse(w->found,
		       "%s is disabled, and is not a host that panelctl can wire: enable it first",
		       dt_path(dt_disabled_at(source)));
		return;
	}

	edit_enable(w, bridge);
	for_each_property(property, bridge)
		if (ends_with(property->name, "-supply") || ends_with(property->name, "-gpios"))
			edit_enable(w, dt_follow(bridge, property->name));
	for_each_word(name, w->host->unswitched_supplies)
		if (bridge_dead_supply(bridge, name))
			edit_node(w, dt_follow(bridge, name), "regulator-always-on;");
	speed_bus_up(w, bridge->parent, bridge);
	if (dt_remote(source) != input)
		edit_node(w, source, "remote-endpoint = <&%s>;", edit_label(w, input));
	if (feeder) {
		drop_device(w, feeder);
		wire_host(w, feeder);
	}
}

/* The time that a bridge takes to start counts toward the panel's limit from power to video. */
static void allow_for_bridge(struct wiring *w)
{
	if (w->host->start_us)
		edit_line(w, "#define BOARD_BRIDGE_START_US %u", w->host->start_us);
	if (w->host->warning)
		warning(w->found, "%s", w->host->warning);
}

static void enable_chain(struct wiring *w)
{
	if (host_is_bridge(w->output->host))
		enable_bridge(w, w->output->node, w->output->feeder);
	else
		wire_host(w, w->output);
	drop_device(w, w->output);
	allow_for_bridge(w);
}

/* Return: the I2C bus that is enabled for a new bridge, or NULL. */
const struct node *wire_links(struct wiring *w)
{
	const struct chain *chain = w->plan->pipeline.chain;
	const char *properties = panel_properties(w);

	if (output_is_wirable(w->output))
		enable_chain(w);
	if (!chain || host_is_bridge(chain->first))
		check_pinned_rates(w);
	if (w->host->panel_compatible && !w->plan->driver)
		edit_late(w, "&laptop_panel { compatible = \"%s\", \"%s\"; };", w->plan->compatible,
			  w->host->panel_compatible);
	if (first_host(w)->parallel_format && !dt_has(w->old_panel, "parallel-format"))
		edit_late(w, "&laptop_panel { parallel-format = \"%s\"; };",
			  first_host(w)->parallel_format);
	if (w->plan->pipeline.adds_bridge) {
		if (*properties)
			edit_late(w, "&laptop_panel { %s };", properties);
		return wire_new_bridge(w);
	}

	if (output_is_wirable(w->output))
		wire_channels(w);
	wire_hpd(w);
	if (!w->old_panel) {
		add_panel(w);
		return NULL;
	}

	if (*properties)
		edit_node(w, w->old_panel, "%s", properties);
	take_over_node(w);
	relink_panel(w);
	return NULL;
}
