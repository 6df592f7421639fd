// SPDX-License-Identifier: GPL-2.0
/* Enable a display host and all that feeds it, and link it to the panel, as its .conf says. */

#include <stdlib.h>

#include "base/arena.h"
#include "base/output.h"
#include "clocks.h"
#include "conf.h"
#include "decode/vendor-node.h"
#include "pins.h"
#include "wiring.h"

#define CELLS		"#address-cells = <1>; #size-cells = <0>;"
#define DSI_CHANNELS	4

static const char *fact(const struct overlay_plan *plan, const char *key)
{
	return conf_text(plan->host->conf, key);
}

/* Return: the first node with one of the compatibles that @key lists, or negative. */
static int node_of_fact(const struct overlay_plan *plan, const char *key)
{
	return host_finds_node(plan->edits.fdt, plan->host, key);
}

/* Return: source for the nodes of a relative @path, with @label and @body on the last. */
static const char *nest(const char *path, const char *label, const char *body)
{
	int length = strcspn(path, "/"), name_length = strcspn(path, "@/");
	bool has_reg = name_length < length, is_last = !path[length];

	return arena_text("%s %s%.*s { %s %s };", has_reg ? CELLS : "",
			  is_last ? arena_text("%s: ", label) : "", length, path,
			  has_reg ? arena_text("reg = <%d>;", atoi(path + name_length + 1)) : "",
			  is_last ? body : nest(path + length + 1, label, body));
}

/* Point one of the host's outputs at @remote. Return: the label of that output. */
static const char *connect_output(struct overlay_plan *plan, const char *key, const char *remote)
{
	const char *body = arena_text("remote-endpoint = <&%s>;", remote);
	const char *label = arena_text("%s_host", remote);
	int end = site_endpoint(plan->edits.fdt, plan->site, key);

	if (end < 0) {
		edit_node(&plan->edits, plan->site->node, "%s", nest(fact(plan, key), label, body));
		return label;
	}
	edit_node(&plan->edits, end, "%s", body);
	edit_enable(&plan->edits, end);
	return edit_label(&plan->edits, end);
}

static const char *panel_port(struct overlay_plan *plan, const char *key, const char *label)
{
	return arena_text("%s: endpoint { remote-endpoint = <&%s>; };", label,
			  connect_output(plan, key, label));
}

/* Return: source for the panel's ports. Some DSI hosts have none, and find their child. */
static const char *panel_ports(struct overlay_plan *plan)
{
	const char *first;

	if (!fact(plan, "output"))
		return "";

	first = panel_port(plan, "output", "laptop_panel_in");
	if (plan->load.channels < 2 || !fact(plan, "second-output"))
		return arena_text("port { %s };", first);

	return arena_text("ports { " CELLS " %s %s }; %s %s }; };",
			  "port@0 { reg = <0>; dual-lvds-odd-pixels;", first,
			  "port@1 { reg = <1>; dual-lvds-even-pixels;",
			  panel_port(plan, "second-output", "laptop_panel_in_even"));
}

static void add_panel(struct overlay_plan *plan)
{
	const char *parent = fact(plan, "panel-parent") ?: "", *ports = panel_ports(plan);
	const char *body = arena_text("status = \"okay\"; %s %s", panel_properties(plan), ports);
	struct edits *edits = &plan->edits;
	int host = plan->site->node, free = 0;

	if (!strcmp(parent, "host")) {
		/* A disabled panel keeps its name. Ours takes the next, on the same channel. */
		while (free < DSI_CHANNELS - 1 &&
		       fdt_subnode_offset(edits->fdt, host, arena_text("panel@%d", free)) >= 0)
			free++;
		edit_node(edits, host, CELLS " laptop_panel: panel@%d { reg = <0>; %s };", free,
			  body);
	} else if (!strcmp(parent, "aux-bus")) {
		edit_remove(edits, host, "aux-bus", true);
		edit_node(edits, host, "aux-bus { laptop_panel: panel { %s }; };", body);
	} else {
		edit_node(edits, 0, "laptop_panel: laptop-panel { %s };", body);
	}
}

/* The old panel stays linked, unless it has another number of LVDS channels. */
static int relink_panel(struct overlay_plan *plan)
{
	const struct site *site = plan->site;
	struct edits *edits = &plan->edits;
	int ends[2], count = tree_endpoints(edits->fdt, site->panel, ends, 2);
	int wanted = plan->load.channels == 2 &&
		     !(site_is_wirable(site) && fact(plan, "dual-property")) ? 2 : 1;

	if (count == wanted || (!count && wanted == 1))
		return EXIT_OK;
	if (!site_is_wirable(site) || plan->load.link != LINK_LVDS)
		return fail(EXIT_REFUSED, "%s is wired with %d %s links, and this panel needs %d",
			    tree_path(edits->fdt, site->panel), count, link_name(plan->load.link),
			    wanted);

	for (int i = 0; i < count; i++)
		edit_remove(edits, tree_follow(edits->fdt, ends[i], "remote-endpoint"),
			    "remote-endpoint", true);
	edit_remove(edits, site->panel, "port", true);
	edit_remove(edits, site->panel, "ports", true);
	edit_node(edits, site->panel, "%s", panel_ports(plan));
	return EXIT_OK;
}

static void enable_device(struct edits *edits, int node)
{
	edit_enable(edits, node);
	edit_enable(edits, tree_follow(edits->fdt, node, "iommus"));
	edit_enable(edits, tree_follow(edits->fdt, node, "phys"));
}

/* A VOP2 has no fixed links. Link the host to a video port, a free one if there is one. */
static int link_vop(struct overlay_plan *plan)
{
	char **ports = conf_words(plan->host->conf, "vop-ports");
	char **ids = conf_words(plan->host->conf, "vop-endpoints"), **port;
	int vop = node_of_fact(plan, "vop"), end;
	struct edits *edits = &plan->edits;
	const char *path = tree_path(edits->fdt, vop);

	for (unsigned int i = 0; i < plan->site->instance && *ids; i++)
		ids++;
	if (vop < 0 || !*ids)
		return -1;

	for (port = ports; *port; port++) {
		int node = fdt_path_offset(edits->fdt, arena_text("%s/ports/port@%s", path, *port));

		if (node >= 0 && !tree_endpoints(edits->fdt, node, &end, 1))
			break;
	}
	if (!*port) {
		port = ports;
		plan_warn(plan, "the panel shares video port %s with another output", *port);
	}

	plan->video_port = atoi(*port);
	edit_node(edits, vop, "%s",
		  nest(arena_text("ports/port@%s/endpoint@%s", *port, *ids), "laptop_vop_out",
		       "remote-endpoint = <&laptop_host_in>;"));
	edit_node(edits, plan->site->node, "%s",
		  nest("ports/port@0/endpoint", "laptop_host_in",
		       "remote-endpoint = <&laptop_vop_out>;"));
	return vop;
}

/* Enable the display controllers that feed the host. Return: one of them, or negative. */
static int enable_controllers(struct overlay_plan *plan)
{
	const void *fdt = plan->edits.fdt;
	int ends[TREE_MAX_ENDPOINTS], controller = -1;
	int count = tree_endpoints(fdt, plan->site->node, ends, ARRAY_SIZE(ends));
	int first = tree_parent(fdt, site_endpoint(fdt, plan->site, "output"));
	int second = tree_parent(fdt, site_endpoint(fdt, plan->site, "second-output"));

	for (int i = 0; i < count; i++) {
		int remote = tree_follow(fdt, ends[i], "remote-endpoint");
		int port = tree_parent(fdt, ends[i]), owner = tree_endpoint_owner(fdt, remote);

		/* Allwinner's output port also leads to the HDMI encoder. */
		if (remote < 0 || port == first || port == second || owner == controller ||
		    owner == plan->site->panel ||
		    tree_has(fdt, ends[i], "allwinner,tcon-channel") ||
		    tree_disabled_at(fdt, ends[i]) == ends[i])
			continue;
		controller = owner;
		enable_device(&plan->edits, controller);
	}

	if (controller < 0) {
		controller = link_vop(plan);
		enable_device(&plan->edits, controller);
	}
	return controller;
}

/* A PHY serves one controller, as the RK3588's does eDP or HDMI. */
static int claim_phy(struct overlay_plan *plan)
{
	const void *fdt = plan->edits.fdt;
	int host = plan->site->device, phy = tree_follow(fdt, host, "phys");

	for (int node = 0; node >= 0; node = tree_next(fdt, node)) {
		int used = tree_follow(fdt, node, "phys");

		if (used < 0 || node == host || !tree_is_enabled(fdt, node))
			continue;
		if (used == host)
			return fail(EXIT_REFUSED, "%s is the PHY of %s: disable that node first",
				    tree_path(fdt, host), tree_path(fdt, node));
		if (used == phy) {
			edit_node(&plan->edits, node, "status = \"disabled\";");
			plan_warn(plan, "%s is disabled, because the panel needs its PHY",
				  tree_path(fdt, node));
		}
	}
	return EXIT_OK;
}

/* Mux the pads that the link itself needs. Leave an HPD pad to its other user, if it has one. */
static int mux_host(struct overlay_plan *plan)
{
	int host = plan->site->node, controller = node_of_fact(plan, "pin-controller");
	const int exempt[] = { host, -1 };
	struct edits *edits = &plan->edits;
	const void *fdt = edits->fdt;
	const char *pins = "";
	int state, index, user;

	if (plan->site->panel >= 0)
		return EXIT_OK;
	if (controller < 0) {
		int pad = state_pad(fdt, tree_follow(fdt, host, "pinctrl-0"), 0);

		if (plan->load.link == LINK_EDP && pad_user(fdt, pad, exempt, &state, &index) >= 0)
			edit_node(edits, host, "pinctrl-names = \"unused\";");
		return EXIT_OK;
	}

	for (char **pin = conf_words(plan->host->conf, "pins"); *pin; pin++) {
		user = pad_user(fdt, pad_by_name(*pin), exempt, &state, &index);
		if (user < 0)
			user = pad_gpio_user(fdt, pad_by_name(*pin), exempt);
		if (user >= 0)
			return fail(EXIT_REFUSED, "the link needs pad %s, which belongs to %s",
				    *pin,
				    tree_path(fdt, user));
		pins = arena_text("%s, \"%s\"", pins, *pin);
	}
	edit_node(edits, controller,
		  "laptop_pins: laptop-link-pins { pins = %s; function = \"%s\"; };",
		  pins + 2, fact(plan, "pin-function"));
	edit_node(edits, host, "pinctrl-names = \"default\"; pinctrl-0 = <&laptop_pins>;");
	return EXIT_OK;
}

/* On the i.MX6 a property of the device joins both channels, and the first has the panel. */
static int join_channels(struct overlay_plan *plan)
{
	const char *property = fact(plan, "dual-property");
	const struct site *site = plan->site;

	if (!property)
		return EXIT_OK;
	if (site->instance && plan->load.channels == 2)
		return fail(EXIT_REFUSED, "a dual-link panel goes on the first channel of %s",
			    tree_path(plan->edits.fdt, site->device));

	if (plan->load.channels == 2)
		edit_node(&plan->edits, site->device, "%s;", property);
	else
		edit_remove(&plan->edits, site->device, property, true);
	return EXIT_OK;
}

/* The host's own supply is the regulator that is named for it, or else is taken to be on. */
static void supply_host(struct overlay_plan *plan)
{
	char **words = conf_words(plan->host->conf, "supply");
	struct edits *edits = &plan->edits;
	const char *label = "laptop_host_vcc";
	int node = 0;

	if (!words[0] || tree_has(edits->fdt, plan->site->node, words[0]))
		return;

	while (node >= 0 && !(tree_mentions(edits->fdt, node, "regulator-name", words[1]) &&
			      tree_is_enabled(edits->fdt, node)))
		node = tree_next(edits->fdt, node);

	if (node >= 0) {
		label = edit_label(edits, node);
	} else {
		edit_node(edits, 0, "%s: regulator-laptop-host { %s %s };", label,
			  "compatible = \"regulator-fixed\"; regulator-always-on;",
			  "regulator-name = \"laptop-host\";");
		plan_warn(plan, "no regulator is named for the host's %s, so the board must keep it on",
			  words[0]);
	}
	edit_node(edits, plan->site->node, "%s = <&%s>;", words[0], label);
}

static int enable_host(struct overlay_plan *plan)
{
	const struct site *site = plan->site;
	struct edits *edits = &plan->edits;
	int ret;

	edit_enable(edits, site->node);
	edit_enable(edits, tree_follow(edits->fdt, site->device, "phys"));
	edit_enable(edits, node_of_fact(plan, "needs"));
	ret = wire_clocks(plan, enable_controllers(plan));
	if (ret)
		return ret;

	supply_host(plan);
	for (char **name = conf_words(plan->host->conf, "remove"); *name; name++)
		edit_remove(edits, site->node, *name, true);

	/* The panel's fragment sets the compatible, so the fallback must come after it. */
	if (fact(plan, "panel-compatible"))
		edit_add(&edits->late_source, NULL,
			 arena_text("&laptop_panel { compatible = \"%s\", \"%s\"; };",
				    plan->compatible,
				    fact(plan, "panel-compatible")));
	if (fact(plan, "warning"))
		plan_warn(plan, "%s", fact(plan, "warning"));

	ret = claim_phy(plan);
	if (!ret)
		ret = mux_host(plan);
	if (!ret)
		ret = join_channels(plan);
	return ret;
}

/* Return: a device other than the old panel that needs the host's other LVDS channel as it is. */
static int other_channels_user(const struct overlay_plan *plan, int *channel)
{
	const struct site *own = plan->site;
	const void *fdt = plan->edits.fdt;
	const char *joined = fact(plan, "dual-property");
	bool is_dual = plan->load.channels == 2;
	int user = tree_follow(fdt, site_endpoint(fdt, own, "second-output"), "remote-endpoint");

	*channel = -1;
	user = tree_endpoint_owner(fdt, user);
	if (!joined)
		return is_dual && user != own->panel && tree_is_enabled(fdt, user) ? user : -1;
	if (!is_dual && !(own->instance && tree_has(fdt, own->device, joined)))
		return -1;

	for (const struct site *site = sites_find(fdt); site; site = site->next) {
		if (site->device != own->device || site->node == own->node ||
		    !tree_is_enabled(fdt, site->node))
			continue;
		*channel = site->node;
		if (site->panel >= 0 || site->other >= 0)
			return site->panel >= 0 ? site->panel : site->other;
		if (node_native_timing(fdt, site->node) >= 0)
			return site->node;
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

	edit_node(edits, user, "status = \"disabled\";");
	if (channel >= 0 && channel != user)
		edit_node(edits, channel, "status = \"disabled\";");
	if (channel < 0 && tree_endpoints(edits->fdt, user, &end, 1))
		edit_remove(edits, end, "remote-endpoint", false);
	return EXIT_OK;
}

int wire_pipeline(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct site *site = plan->site;
	int ret = site_is_wirable(site) ? enable_host(plan) : EXIT_OK;

	if (!ret && site_is_wirable(site))
		ret = claim_channels(request, plan);
	if (ret)
		return ret;

	wire_hpd(plan);
	if (*host_properties(plan))
		edit_node(&plan->edits, site->node, "%s", host_properties(plan));
	if (site->panel < 0) {
		add_panel(plan);
		return EXIT_OK;
	}

	if (*panel_properties(plan))
		edit_node(&plan->edits, site->panel, "%s", panel_properties(plan));
	ret = take_over_node(request, plan);
	return ret ?: relink_panel(plan);
}
