// SPDX-License-Identifier: GPL-2.0
/* Enable a SoC's display host and all that feeds it, as its description says. */

#include "wiring.h"

static void enable_device(struct wiring *w, const struct node *node)
{
	edit_enable(w, node);
	edit_enable(w, dt_follow(node, "iommus"));
	edit_enable(w, dt_follow(node, "phys"));
}

/* A VOP2 has no fixed links. Link the host to a video port, a free one if there is one. */
static u32 link_vop(struct wiring *w, const struct output *output, const struct node *vop, u32 id)
{
	const struct number *port = output->host->vop_ports;

	for (; port; port = port->next) {
		const struct node *node = dt_find(vop, textf("ports/port@%u", port->value));

		if (node && !dt_endpoints(node))
			break;
	}
	if (!port) {
		port = output->host->vop_ports;
		warning(w->found, "the panel shares video port %u with another output",
			port->value);
	}

	edit_endpoint(w, vop, textf("ports/port@%u/endpoint@%u", port->value, id), "laptop_vop_out",
		      "laptop_host_in");
	edit_endpoint(w, output->node, "ports/port@0/endpoint", "laptop_host_in", "laptop_vop_out");
	return port->value;
}

/* Enable the display controllers that feed the host, and set their clocks. */
static void wire_controllers(struct wiring *w, const struct output *output)
{
	const struct host *host = output->host;
	const struct node *first = dt_parent(output_endpoint(output, host->output));
	const struct node *second = dt_parent(output_second_endpoint(output));
	const struct node *vop = dt_by_any_compatible(w->tree, host->vop), *controller = NULL;
	const struct number *id = number_at(host->vop_endpoints, output->instance);
	int port = output_video_port(output);

	for_each(end, dt_endpoints(output->node)) {
		const struct node *owner = dt_endpoint_owner(end->remote);

		/* Allwinner's output port also leads to the HDMI encoder. */
		if (!owner || owner == controller || owner == output->panel ||
		    end->node->parent == first || end->node->parent == second ||
		    dt_has(end->node, "allwinner,tcon-channel") ||
		    dt_disabled_at(end->node) == end->node)
			continue;
		controller = owner;
		enable_device(w, controller);
	}

	if (!controller && vop && id) {
		port = link_vop(w, output, vop, id->value);
		controller = vop;
		enable_device(w, vop);
	}
	wire_clocks(w, output, controller, port);
}

static void claim_phy(struct wiring *w, const struct output *output)
{
	for_each_node(node, w->tree) {
		if (dt_follow(node, "phys") == output->device && node != output->device &&
		    dt_is_enabled(node))
			refuse(w->found, "%s is the PHY of %s: disable that node first",
			       dt_path(output->device), dt_path(node));
		else if (competes_for_phy(node, output) && is_phy_of(node, output))
			edit_disable(w, node);
		else if (competes_for_phy(node, output))
			edit_lose_output(w, node, "PHY");
	}
}

/* A device would never probe while it names a supply that is disabled. */
static void release_consumers(struct wiring *w, const struct node *supply)
{
	for_each(consumer, regulator_consumers(supply)) {
		edit_remove(w, consumer->node, consumer->name, true);
		warning(w->found, "nothing switches the %s of %s any more", consumer->name,
			dt_path(consumer->node));
	}
}

/* Free a pad for the link. A pin controller's own state gives way, and not the controller. */
static void claim_pad(struct wiring *w, const char *name)
{
	int pad = pad_by_name(name);
	struct pad_use use = pad_use(w->tree, pad, w->released);
	const struct node *user = use.user ?: pad_gpio_user(w->tree, pad, w->released);
	bool is_controller = dt_is_below(use.state, user);

	if (!user)
		return;

	if (edit_give_way(w, is_controller ? use.state : user, textf("pad %s", name)) &&
	    !is_controller) {
		edit_disable(w, user);
		release_consumers(w, user);
	}
	claim_pad(w, name);
}

/* Mux the pads that the link itself needs. Leave an HPD pad to its other user, if it has one. */
static void mux_host(struct wiring *w, const struct output *output)
{
	const struct node *controller = dt_by_compatible(w->tree, output->host->pin_controller);
	const struct node *const exempt[] = { output->node, NULL };
	int hpd_pad = state_pad(dt_follow(output->node, "pinctrl-0"), 0);
	const char *own_states;

	if (!controller) {
		if (output->link == LINK_EDP && pad_use(w->tree, hpd_pad, exempt).user)
			edit_node(w, output->node, "pinctrl-names = \"unused\";");
		return;
	}

	/* The host's state is replaced, so its old pads are free. */
	w->released = nodes_with(w->released, output->node);
	own_states = kept_states(w, controller);
	for_each_word(pin, output->host->pins)
		claim_pad(w, pin);
	if (!equal(own_states, kept_states(w, controller)))
		edit_node(w, controller, "pinctrl-0 = <%s>;", kept_states(w, controller));

	edit_named_state(w, output->host, "laptop_pins: laptop-link-pins", output->host->pins,
			 output->host->pin_function);
	edit_node(w, output->node, "pinctrl-names = \"default\"; pinctrl-0 = <&laptop_pins>;");
}

/* The host's own supply is the regulator that is named for it, or else is taken to be on. */
static void supply_host(struct wiring *w, const struct output *output)
{
	const struct pair *supply = &output->host->supply;
	const struct node *node = w->tree;

	if (!supply->name || dt_has(output->node, supply->name))
		return;

	while (node && !(dt_mentions(node, "regulator-name", supply->value) && dt_is_enabled(node)))
		node = node->following;
	if (!node) {
		edit_node(w, w->tree, "laptop_host_vcc: regulator-laptop-host { %s %s };",
			  "compatible = \"regulator-fixed\"; regulator-always-on;",
			  "regulator-name = \"laptop-host\";");
		warning(w->found,
			"no regulator is named for the host's %s, so the board must keep it on",
			supply->name);
	}
	edit_node(w, output->node, "%s = <&%s>;", supply->name,
		  node ? edit_label(w, node) : "laptop_host_vcc");
}

void wire_host(struct wiring *w, const struct output *output)
{
	const struct host *host = output->host;
	const struct pair *cell = &host->default_cell;

	edit_enable(w, output->node);
	edit_enable(w, dt_follow(output->device, "phys"));
	for_each_word(compatible, host->needs)
		edit_enable(w, dt_by_compatible(w->tree, compatible));
	link_input(w, output, 0);
	if (host->routes)
		wire_route(w, output);
	else
		wire_controllers(w, output);

	supply_host(w, output);
	for_each_word(name, host->remove)
		edit_remove(w, output->node, name, true);
	if (cell->name && !dt_has(output->node, cell->name))
		edit_node(w, output->node, "%s = <%s>;", cell->name, cell->value);
	if (host->warning)
		warning(w->found, "%s", host->warning);

	for_each_node(node, w->tree)
		if (competes_for_controller(node, output) &&
		    edit_give_way(w, node, "the display controller"))
			edit_disable(w, node);
	claim_phy(w, output);
	if (!w->old_panel)
		mux_host(w, output);
}
