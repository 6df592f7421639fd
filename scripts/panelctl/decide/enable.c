// SPDX-License-Identifier: GPL-2.0
/* Enable a SoC's display host and all that feeds it, as its .conf says. */

#include <stdlib.h>

#include "base/arena.h"
#include "base/output.h"
#include "clocks.h"
#include "conf.h"
#include "routes.h"
#include "wiring.h"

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

const char *connect_output(struct overlay_plan *plan, const struct encoder *encoder,
			   const char *key,
			   const char *remote)
{
	const char *body = arena_text("remote-endpoint = <&%s>;", remote);
	const char *label = arena_text("%s_host", remote);
	int end = encoder_endpoint(plan->edits.fdt, encoder, key);

	if (end < 0) {
		edit_node(&plan->edits, encoder->node, "%s",
			  nest(conf_text(encoder->host->conf, key), label, body));
		return label;
	}
	edit_node(&plan->edits, end, "%s", body);
	edit_enable(&plan->edits, end);
	return edit_label(&plan->edits, end);
}

static void enable_device(struct edits *edits, int node)
{
	edit_enable(edits, node);
	edit_enable(edits, tree_follow(edits->fdt, node, "iommus"));
	edit_enable(edits, tree_follow(edits->fdt, node, "phys"));
}

/* A VOP2 has no fixed links. Link the host to a video port, a free one if there is one. */
static int link_vop(struct overlay_plan *plan, const struct encoder *encoder)
{
	char **ports = conf_words(encoder->host->conf, "vop-ports");
	char **ids = conf_words(encoder->host->conf, "vop-endpoints"), **port;
	int vop = host_finds_node(plan->edits.fdt, encoder->host, "vop"), end;
	struct edits *edits = &plan->edits;
	const char *path = tree_path(edits->fdt, vop);

	for (unsigned int i = 0; i < encoder->instance && *ids; i++)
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
	edit_node(edits, encoder->node, "%s",
		  nest("ports/port@0/endpoint", "laptop_host_in",
		       "remote-endpoint = <&laptop_vop_out>;"));
	return vop;
}

/* Enable the display controllers that feed the host. Return: one of them, or negative. */
static int enable_controllers(struct overlay_plan *plan, const struct encoder *encoder)
{
	const void *fdt = plan->edits.fdt;
	int ends[TREE_MAX_ENDPOINTS], controller = -1;
	int count = tree_endpoints(fdt, encoder->node, ends, ARRAY_SIZE(ends));
	int first = tree_parent(fdt, encoder_endpoint(fdt, encoder, "output"));
	int second = tree_parent(fdt, encoder_endpoint(fdt, encoder, "second-output"));

	for (int i = 0; i < count; i++) {
		int remote = tree_follow(fdt, ends[i], "remote-endpoint");
		int port = tree_parent(fdt, ends[i]), owner = tree_endpoint_owner(fdt, remote);

		/* Allwinner's output port also leads to the HDMI encoder. */
		if (remote < 0 || port == first || port == second || owner == controller ||
		    owner == encoder->panel ||
		    tree_has(fdt, ends[i], "allwinner,tcon-channel") ||
		    tree_disabled_at(fdt, ends[i]) == ends[i])
			continue;
		controller = owner;
		enable_device(&plan->edits, controller);
	}

	if (controller < 0) {
		controller = link_vop(plan, encoder);
		enable_device(&plan->edits, controller);
	}
	return controller;
}

/* A PHY serves one controller, as the RK3588's does eDP or HDMI. */
static int claim_phy(struct overlay_plan *plan, const struct encoder *encoder)
{
	const void *fdt = plan->edits.fdt;
	int host = encoder->device, phy = tree_follow(fdt, host, "phys");

	for (int node = 0; node >= 0; node = tree_next(fdt, node)) {
		int used = tree_follow(fdt, node, "phys");

		if (node == host || node == phy || !tree_is_enabled(fdt, node))
			continue;
		if (used == host)
			return fail(EXIT_REFUSED, "%s is the PHY of %s: disable that node first",
				    tree_path(fdt, host), tree_path(fdt, node));
		if (is_same_phy(fdt, used, phy))
			plan_lose_output(plan, node, "PHY");
		else if (is_same_phy(fdt, node, phy))
			edit_disable(&plan->edits, node);
	}
	return EXIT_OK;
}

/* Mux the pads that the link itself needs. Leave an HPD pad to its other user, if it has one. */
static int mux_host(struct overlay_plan *plan, const struct encoder *encoder)
{
	int controller = host_finds_node(plan->edits.fdt, encoder->host, "pin-controller");
	int host = encoder->node;
	const int exempt[] = { host, -1 };
	struct edits *edits = &plan->edits;
	const void *fdt = edits->fdt;
	const char *pins = "";
	int state, index, user;

	if (encoder->panel >= 0)
		return EXIT_OK;
	if (controller < 0) {
		int pad = state_pad(fdt, tree_follow(fdt, host, "pinctrl-0"), 0);

		if (encoder->link == LINK_EDP && pad_user(fdt, pad, exempt, &state, &index) >= 0)
			edit_node(edits, host, "pinctrl-names = \"unused\";");
		return EXIT_OK;
	}

	for (char **pin = conf_words(encoder->host->conf, "pins"); *pin; pin++) {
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
		  pins + 2, conf_text(encoder->host->conf, "pin-function"));
	edit_node(edits, host, "pinctrl-names = \"default\"; pinctrl-0 = <&laptop_pins>;");
	return EXIT_OK;
}

/* The host's own supply is the regulator that is named for it, or else is taken to be on. */
static void supply_host(struct overlay_plan *plan, const struct encoder *encoder)
{
	char **words = conf_words(encoder->host->conf, "supply");
	struct edits *edits = &plan->edits;
	const char *label = "laptop_host_vcc";
	int node = 0;

	if (!words[0] || tree_has(edits->fdt, encoder->node, words[0]))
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
	edit_node(edits, encoder->node, "%s = <&%s>;", words[0], label);
}

int enable_host(struct overlay_plan *plan, const struct encoder *encoder)
{
	char **cell = conf_words(encoder->host->conf, "default-cell");
	const char *warning = conf_text(encoder->host->conf, "warning");
	struct edits *edits = &plan->edits;
	int ret;

	edit_enable(edits, encoder->node);
	edit_enable(edits, tree_follow(edits->fdt, encoder->device, "phys"));
	edit_enable(edits, host_finds_node(edits->fdt, encoder->host, "needs"));
	if (conf_text(encoder->host->conf, "routes"))
		ret = route_host(plan, encoder);
	else
		ret = wire_clocks(plan, encoder, enable_controllers(plan, encoder));
	if (ret)
		return ret;

	supply_host(plan, encoder);
	for (char **name = conf_words(encoder->host->conf, "remove"); *name; name++)
		edit_remove(edits, encoder->node, *name, true);
	if (*cell && !tree_has(edits->fdt, encoder->node, *cell))
		edit_node(edits, encoder->node, "%s = <%s>;", cell[0], cell[1]);
	if (warning)
		plan_warn(plan, "%s", warning);

	return claim_phy(plan, encoder) ?: mux_host(plan, encoder);
}
