// SPDX-License-Identifier: GPL-2.0
/* Check that a tree has what the host's .conf asks for, as panelctl overlay would write it. */

#include "decide/clocks.h"
#include "decide/conf.h"
#include "decide/i2c.h"
#include "decide/routes.h"
#include "decode/panel-node.h"
#include "limits.h"

static void check_companions(struct panel_node *p, const struct encoder *encoder)
{
	const void *fdt = p->fdt;
	int off = tree_disabled_at(fdt, host_finds_node(fdt, encoder->host, "needs"));
	char **cell = conf_words(encoder->host->conf, "default-cell");
	int phy = tree_follow(fdt, encoder->device, "phys");

	if (*cell && !tree_has(fdt, encoder->node, *cell))
		broken(p, "route", arena_text("the host does not probe without %s", *cell),
		       REWRITE);
	if (off >= 0)
		broken(p, "route", arena_text("the host needs %s, which is disabled",
					      tree_path(fdt, off)), REWRITE);

	for (int node = 0; phy >= 0 && node >= 0; node = tree_next(fdt, node))
		if (node != encoder->device && node != phy &&
		    (tree_follow(fdt, node, "phys") == phy || is_same_phy(fdt, node, phy)) &&
		    tree_is_enabled(fdt, node))
			broken(p, "route", arena_text("%s uses the host's PHY too",
						      tree_path(fdt, node)), "disable that node");

	if (conf_text(encoder->host->conf, "pins") && !tree_has(fdt, encoder->node, "pinctrl-0"))
		add_finding(&p->limits, "route", VERDICT_WARNING,
			    "the host has no pin state, so its pads are not muxed", REWRITE);
}

/* A host that is told to force HPD reports it at once, and one that is not gives up without. */
static void check_hpd(struct panel_node *p, const struct encoder *encoder)
{
	const void *fdt = p->fdt;
	int chip = tree_follow(fdt, encoder->node, "hpd-gpios");
	bool is_forced = tree_has(fdt, encoder->node, "force-hpd");
	bool is_absent = tree_has(fdt, p->node, "no-hpd");

	if (!conf_lists(encoder->host->conf, "properties", "force-hpd;"))
		return;

	if (chip >= 0 && !tree_has(fdt, chip, "interrupt-controller"))
		broken(p, "route", "the host's hpd-gpios has no interrupt, so its probe fails",
		       "wire HPD to a pin of the SoC");
	else if (is_absent && !is_forced && chip < 0)
		broken(p, "route", "the panel has no-hpd, and the host waits for HPD",
		       "add force-hpd to the host, or remove no-hpd if HPD is wired");
	else if (is_forced && !is_absent && !tree_has(fdt, p->node, "hpd-gpios") &&
		 node_is_on_aux_bus(fdt, p->node))
		broken(p, "route", "the host has force-hpd, so nothing waits for the panel's HPD",
		       "add no-hpd to the panel");
}

static void check_panel_node(struct panel_node *p, const struct encoder *encoder)
{
	const char *conf = encoder->host->conf, *fallback = conf_text(conf, "panel-compatible");
	const void *fdt = p->fdt;

	if (fallback && !tree_is_compatible(fdt, p->node, fallback))
		broken(p, "route", arena_text("the %s drives only a panel that is also %s",
					      encoder->host->name, fallback), REWRITE);

	if (conf_lists(conf, "panel-properties", "burst-mode;") &&
	    !tree_has(fdt, p->node, "burst-mode"))
		add_finding(&p->limits, "route", VERDICT_WARNING,
			    arena_text("without burst-mode, the %s times its lines wrongly",
				       encoder->host->name), "add burst-mode to the panel");

	for (char **name = conf_words(conf, "remove"); *name; name++)
		if (tree_has(fdt, encoder->node, *name) && !starts_with(*name, "assigned-"))
			add_finding(&p->limits, "route", VERDICT_WARNING,
				    arena_text("the host's %s overrides what the panel asks for",
					       *name),
				    "delete it");
}

static void check_bridge(struct panel_node *p, const struct encoder *encoder)
{
	const void *fdt = p->fdt;
	const struct encoder *dsi = encoder->feeder;
	const char *conf = encoder->host->conf;
	u32 hz = tree_cell(fdt, tree_follow(fdt, encoder->node, "clocks"), "clock-frequency", 0);
	u32 address = tree_cell(fdt, encoder->node, "reg", 0);
	int rival = i2c_user(fdt, tree_parent(fdt, encoder->node), address, encoder->node);

	if (rival >= 0)
		broken(p, "route", arena_text("%s has the bridge's address too",
					      tree_path(fdt, rival)),
		       "move one of them, or disable that node");
	if (conf_number(conf, "needs-data-lanes") && !encoder->chain->dsi_lanes)
		broken(p, "route", "the bridge's input has no data-lanes, so its probe fails",
		       "list the DSI lanes there");
	if (conf_number(conf, "enable-is-reset") && !tree_has(fdt, encoder->node, "reset-gpios"))
		broken(p, "route", "the bridge has no reset-gpios, so its probe fails", "add it");
	if (hz && conf_text(conf, "refclk-khz") &&
	    !conf_lists(conf, "refclk-khz", arena_text("%.10g", hz / 1000.0)))
		broken(p, "route", arena_text("the bridge cannot use a reference of %u Hz", hz),
		       arena_text("give it one of these kHz: %s", conf_text(conf, "refclk-khz")));
	if (!dsi)
		return;

	check_companions(p, dsi);
	for (char **name = conf_words(dsi->host->conf, "remove"); *name && !p->is_foreign; name++)
		if (tree_has(fdt, dsi->node, *name))
			broken(p, "route",
			       arena_text("with %s, the bridge's clock ignores the mode", *name),
			       "delete it from the DSI host");
}

void check_host_settings(struct panel_node *p, const struct encoder *encoder)
{
	check_companions(p, encoder);
	if (host_is_bridge(encoder->host))
		check_bridge(p, encoder);
	if (p->is_foreign)
		return;

	check_hpd(p, encoder);
	check_panel_node(p, encoder);
}
