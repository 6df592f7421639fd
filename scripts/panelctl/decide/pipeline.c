// SPDX-License-Identifier: GPL-2.0
/* Link the parts of a chain to each other and to the panel, as their .conf files say. */

#include "base/arena.h"
#include "base/output.h"
#include "decode/vendor-node.h"
#include "stock.h"
#include "wiring.h"

#define DSI_CHANNELS		4
#define POWER_TO_VIDEO_MS	50	/* what LVDS datasheets allow */

static const char *panel_port(struct overlay_plan *plan, const char *key, const char *label)
{
	return arena_text("%s: endpoint { remote-endpoint = <&%s>; };", label,
			  connect_output(plan, plan->encoder, key, label));
}

/* Return: source for the panel's ports. Some DSI hosts have none, and find their child. */
static const char *panel_ports(struct overlay_plan *plan)
{
	const char *ports[2];

	if (!host_text(plan, "output"))
		return "";

	ports[0] = panel_port(plan, "output", "laptop_panel_in");
	if (plan->load.channels < 2 || !host_text(plan, "second-output"))
		return arena_text("port { %s };", ports[0]);

	ports[0] = arena_text("dual-lvds-odd-pixels; %s", ports[0]);
	ports[1] = arena_text("dual-lvds-even-pixels; %s",
			      panel_port(plan, "second-output", "laptop_panel_in_even"));
	return arena_text("ports { %s port@0 { reg = <0>; %s }; port@1 { reg = <1>; %s }; };",
			  CELLS, ports[plan->pixel_order != ODD_FIRST],
			  ports[plan->pixel_order == ODD_FIRST]);
}

static void add_panel(struct overlay_plan *plan)
{
	const char *parent = host_text(plan, "panel-parent") ?: "", *ports = panel_ports(plan);
	const char *body = arena_text("status = \"okay\"; %s %s", panel_properties(plan), ports);
	struct edits *edits = &plan->edits;
	int host = plan->encoder->node, free = 0;

	if (!strcmp(parent, "host")) {
		/* A disabled panel keeps its name. Ours takes the next, on the same channel. */
		while (free < DSI_CHANNELS - 1 &&
		       fdt_subnode_offset(edits->fdt, host, arena_text("panel@%d", free)) >= 0)
			free++;
		edit_node(edits, host, CELLS " laptop_panel: panel@%d { reg = <0>; %s };", free,
			  body);
	} else if (!strcmp(parent, "aux-bus") || stock_reads_edid(plan)) {
		edit_remove(edits, host, "aux-bus", true);
		edit_node(edits, host, "aux-bus { laptop_panel: panel { %s }; };", body);
	} else {
		edit_node(edits, 0, "laptop_panel: laptop-panel { %s };", body);
	}
}

/* The old panel stays linked, unless it has another number of LVDS channels. */
static int relink_panel(struct overlay_plan *plan)
{
	const struct encoder *encoder = plan->encoder;
	struct edits *edits = &plan->edits;
	int ends[2], count = tree_endpoints(edits->fdt, encoder->panel, ends, 2);
	int wanted = plan->load.channels == 2 &&
		     !(encoder_is_wirable(encoder) && host_text(plan, "dual-property")) ? 2 : 1;

	if (count == wanted || (!count && wanted == 1))
		return EXIT_OK;
	if (!encoder_is_wirable(encoder) || plan->load.link != LINK_LVDS)
		return fail(EXIT_REFUSED, "%s is wired with %d %s links, and this panel needs %d",
			    tree_path(edits->fdt, encoder->panel), count,
			    link_name(plan->load.link),
			    wanted);

	for (int i = 0; i < count; i++)
		edit_remove(edits, tree_follow(edits->fdt, ends[i], "remote-endpoint"),
			    "remote-endpoint", true);
	edit_remove(edits, encoder->panel, "port", true);
	edit_remove(edits, encoder->panel, "ports", true);
	edit_node(edits, encoder->panel, "%s", panel_ports(plan));
	return EXIT_OK;
}

/* On the i.MX6 a property of the device joins both channels, and the first has the panel. */
static int join_channels(struct overlay_plan *plan)
{
	const char *property = host_text(plan, "dual-property");
	const struct encoder *encoder = plan->encoder;

	if (!property)
		return EXIT_OK;
	if (encoder->instance && plan->load.channels == 2)
		return fail(EXIT_REFUSED, "a dual-link panel goes on the first channel of %s",
			    tree_path(plan->edits.fdt, encoder->device));

	if (plan->load.channels == 2)
		edit_node(&plan->edits, encoder->device, "%s;", property);
	else
		edit_remove(&plan->edits, encoder->device, property, true);
	return EXIT_OK;
}

/* Return: a device other than the old panel that needs the host's other LVDS channel as it is. */
static int other_channels_user(const struct overlay_plan *plan, int *channel)
{
	const struct encoder *own = plan->encoder;
	const void *fdt = plan->edits.fdt;
	const char *joined = host_text(plan, "dual-property");
	bool is_dual = plan->load.channels == 2;
	int user = tree_follow(fdt, encoder_endpoint(fdt, own, "second-output"), "remote-endpoint");

	*channel = -1;
	user = tree_endpoint_owner(fdt, user);
	if (!joined)
		return is_dual && user != own->panel && tree_is_enabled(fdt, user) ? user : -1;
	if (!is_dual && !(own->instance && tree_has(fdt, own->device, joined)))
		return -1;

	for (const struct encoder *encoder = encoders_find(fdt); encoder; encoder = encoder->next) {
		if (encoder->device != own->device || encoder->node == own->node ||
		    !tree_is_enabled(fdt, encoder->node))
			continue;
		*channel = encoder->node;
		if (encoder->panel >= 0 || encoder->other >= 0)
			return encoder->panel >= 0 ? encoder->panel : encoder->other;
		if (node_native_timing(fdt, encoder->node) >= 0)
			return encoder->node;
	}
	return -1;
}

static int claim_channels(const struct overlay_request *request, struct overlay_plan *plan)
{
	struct edits *edits = &plan->edits;
	int channel, user = other_channels_user(plan, &channel), end;
	const char *path = tree_path(edits->fdt, user);

	if (user < 0)
		return EXIT_OK;
	if (!request_drops(request, path) && !request->is_forced)
		return fail(EXIT_REFUSED,
			    "this panel takes an LVDS channel that %s needs: pass --drop %s to disable that",
			    path, path);

	edit_disable(edits, user);
	if (channel >= 0 && channel != user)
		edit_disable(edits, channel);
	if (channel < 0 && tree_endpoints(edits->fdt, user, &end, 1))
		edit_remove(edits, end, "remote-endpoint", false);
	return EXIT_OK;
}

/* Its endpoints would point at one that no longer points back. */
static void drop_device(struct overlay_plan *plan, const struct encoder *host)
{
	struct edits *edits = &plan->edits;
	int output = encoder_endpoint(edits->fdt, host, "output");
	int end = tree_follow(edits->fdt, output, "remote-endpoint");

	if (plan->dropped < 0 || (plan->dropped != host->other && plan->dropped != host->panel &&
				  tree_parent(edits->fdt, plan->dropped) != host->node &&
				  plan->dropped != tree_endpoint_owner(edits->fdt, end)))
		return;

	edit_disable(edits, plan->dropped);
	edit_remove(edits, end, "remote-endpoint", false);
	if (plan->dropped == host->other)
		plan_warn(plan, "what lies behind %s stays in the tree, and gets no picture",
			  tree_path(edits->fdt, plan->dropped));
}

static void enable_suppliers(struct edits *edits, int node)
{
	const char *name;
	int property;

	fdt_for_each_property_offset(property, edits->fdt, node)
		if (fdt_getprop_by_offset(edits->fdt, property, &name, NULL) &&
		    (ends_with(name, "-supply") || ends_with(name, "-gpios")))
			edit_enable(edits, tree_follow(edits->fdt, node, name));
}

/* A bridge that the tree has may be disabled, and its host linked to another device. */
static int enable_bridge(struct overlay_plan *plan)
{
	const struct encoder *encoder = plan->encoder;
	struct edits *edits = &plan->edits;
	int input = bridge_input(edits->fdt, encoder->node);
	int output = tree_follow(edits->fdt, input, "remote-endpoint");

	if (!encoder->feeder && !tree_is_enabled(edits->fdt, output))
		return fail(EXIT_REFUSED,
			    "%s is disabled, and is no host that panelctl can wire: enable it first",
			    tree_path(edits->fdt, tree_disabled_at(edits->fdt, output)));

	edit_enable(edits, encoder->node);
	enable_suppliers(edits, encoder->node);
	speed_bus_up(plan, tree_parent(edits->fdt, encoder->node), encoder->node);
	if (tree_follow(edits->fdt, output, "remote-endpoint") != input)
		edit_node(edits, output, "remote-endpoint = <&%s>;", edit_label(edits, input));
	if (!encoder->feeder)
		return EXIT_OK;

	drop_device(plan, encoder->feeder);
	return enable_host(plan, encoder->feeder);
}

/* These must follow the fragments of the panel and of a new bridge. */
static void add_late_properties(struct overlay_plan *plan)
{
	const char *texts[2] = {
		!host_text(plan, "panel-compatible") || plan->driver ? NULL :
		arena_text("compatible = \"%s\", \"%s\";", plan->compatible,
			   host_text(plan, "panel-compatible")),
		plan->adds_bridge ? panel_properties(plan) : NULL,
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		if (texts[i] && *texts[i])
			edit_add(&plan->edits.late_source, NULL,
				 arena_text("&laptop_panel { %s };", texts[i]));
}

/* The time that a bridge takes to start counts toward the panel's limit from power to video. */
static void allow_for_bridge(struct overlay_plan *plan)
{
	const struct host *first = plan->chain->first;
	unsigned int ms = chain_setup_ms(plan->chain);

	if (ms > POWER_TO_VIDEO_MS)
		plan_warn(plan,
			  "behind the %s, the %s starts video up to %u ms after the panel's power, and LVDS datasheets allow %u; a TC358775 is in time",
			  first->name, plan->host->name, ms, POWER_TO_VIDEO_MS);
	if (host_text(plan, "start-us"))
		edit_line(&plan->edits, "#define BOARD_BRIDGE_START_US %s",
			  host_text(plan, "start-us"));
	if (host_text(plan, "warning") && host_is_bridge(plan->host))
		plan_warn(plan, "%s", host_text(plan, "warning"));
}

static int enable_chain(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct encoder *encoder = plan->encoder;
	int ret = host_is_bridge(encoder->host) ? enable_bridge(plan) : enable_host(plan, encoder);

	drop_device(plan, encoder);
	add_late_properties(plan);
	allow_for_bridge(plan);
	if (ret || plan->adds_bridge)
		return ret;
	return join_channels(plan) ?: claim_channels(request, plan);
}

/* Either end of a DSI link may say how many lanes the board has. */
static int check_lanes(const struct overlay_plan *plan)
{
	const struct encoder *encoder = plan->encoder;
	const void *fdt = plan->edits.fdt;
	int end = -1, lanes;

	tree_endpoints(fdt, encoder->panel, &end, 1);
	lanes = tree_count(fdt, end, "data-lanes") ?:
		tree_count(fdt, tree_follow(fdt, end, "remote-endpoint"), "data-lanes") ?:
		tree_count(fdt, encoder_endpoint(fdt, encoder, "output"), "data-lanes");
	if (plan->load.link != LINK_DSI || !lanes || lanes == (int)plan->load.lanes)
		return EXIT_OK;

	return fail(EXIT_REFUSED, "%s is wired with %d lanes, and this panel needs %u",
		    tree_path(fdt, encoder->panel < 0 ? encoder->node : encoder->panel), lanes,
		    plan->load.lanes);
}

int wire_pipeline(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct encoder *encoder = plan->encoder;
	int ret = encoder_is_wirable(encoder) ? enable_chain(request, plan) : EXIT_OK;

	ret = ret ?: check_lanes(plan);
	if (ret)
		return ret;
	if (plan->adds_bridge)
		return wire_bridge(request, plan);

	wire_hpd(plan);
	if (*host_properties(plan))
		edit_node(&plan->edits, encoder->node, "%s", host_properties(plan));
	if (encoder->panel < 0) {
		add_panel(plan);
		return EXIT_OK;
	}

	if (*panel_properties(plan))
		edit_node(&plan->edits, encoder->panel, "%s", panel_properties(plan));
	ret = take_over_node(request, plan);
	return ret ?: relink_panel(plan);
}
