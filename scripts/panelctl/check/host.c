// SPDX-License-Identifier: GPL-2.0
/*
 * Check that a tree has what the host's description asks for, as panelctl overlay would write it.
 */

#include "table.h"

static void check_companions(const struct check *c, const struct output *output)
{
	const struct host *host = output->host;

	if (host->default_cell.name && !dt_has(output->node, host->default_cell.name))
		broken(c, REWRITE, "the host does not probe without %s", host->default_cell.name);
	for_each_word(compatible, host->needs) {
		const struct node *node = dt_by_compatible(c->node->root, compatible);
		const struct node *off = dt_disabled_at(node);

		if (off)
			broken(c, REWRITE, "the host needs %s, which is disabled", dt_path(off));
	}

	for_each_node(node, c->node->root) {
		if (competes_for_phy(node, output))
			broken(c, "disable that node", "%s uses the host's PHY too", dt_path(node));
		if (competes_for_controller(node, output))
			broken(c, "disable that node",
			       "%s has the same display controller, which feeds one output at a time",
			       dt_path(node));
	}

	if (host->pins && !dt_has(output->node, "pinctrl-0") && !dt_has(c->node, "pinctrl-0"))
		doubtful(c, REWRITE, "the host has no pin state, so its pads are not muxed");
}

/* A host that is told to force HPD reports it at once, and one that is not gives up without. */
static void check_hpd(const struct check *c, const struct node *host)
{
	bool is_forced = dt_has(host, "force-hpd"), is_absent = dt_has(c->node, "no-hpd");
	const struct node *chip = dt_follow(host, "hpd-gpios");

	if (chip && !dt_has(chip, "interrupt-controller"))
		broken(c, "wire HPD to a pin of the SoC",
		       "the host's hpd-gpios has no interrupt, so its probe fails");
	else if (is_absent && !is_forced && !chip)
		broken(c, "add force-hpd to the host, or remove no-hpd if HPD is wired",
		       "the panel has no-hpd, and the host waits for HPD");
	else if (is_forced && !is_absent && !dt_has(c->node, "hpd-gpios") &&
		 node_is_on_aux_bus(c->node))
		broken(c, "add no-hpd to the panel",
		       "the host has force-hpd, so nothing waits for the panel's HPD");
}

static void check_panel_node(const struct check *c, const struct host *host)
{
	if (among("force-hpd;", host->properties))
		check_hpd(c, c->output->node);
	if (host->panel_compatible && !dt_is_compatible(c->node, host->panel_compatible))
		broken(c, REWRITE, "the %s drives only a panel that is also %s", host->name,
		       host->panel_compatible);
	if (host->reads_mapping && !dt_has(c->node, "data-mapping"))
		broken(c, REWRITE, "the %s reads data-mapping from the panel, which has none",
		       host->name);
	if (among("burst-mode;", host->panel_properties) && !dt_has(c->node, "burst-mode"))
		doubtful(c, "add burst-mode to the panel",
			 "without burst-mode, the %s times its lines wrongly", host->name);

	for_each_word(name, host->remove)
		if (dt_has(c->output->node, name) && !starts_with(name, "assigned-"))
			doubtful(c, "delete it", "the host's %s overrides what the panel asks for",
				 name);
}

static void check_bridge(const struct check *c, const struct output *bridge)
{
	const struct node *node = bridge->node;
	const struct node *rival = i2c_user(node->parent, dt_u32(node, "reg"), node);
	u32 hz = dt_u32(dt_follow(node, "clocks"), "clock-frequency");
	const struct output *dsi = bridge->feeder;
	const struct host *host = bridge->host;

	if (rival)
		broken(c, "move one of them, or disable that node",
		       "%s has the bridge's address too",
		       dt_path(rival));
	if (host->needs_data_lanes && !bridge->chain->dsi_lanes)
		broken(c, "list the DSI lanes there",
		       "the bridge's input has no data-lanes, so its probe fails");
	if (host->enable_is_reset && !dt_has(node, "reset-gpios"))
		broken(c, "add it", "the bridge has no reset-gpios, so its probe fails");
	if (hz && host->refclk_khz && (hz % 1000 || !numbers_have(host->refclk_khz, hz / 1000)))
		broken(c, textf("give it one of these kHz: %s", numbers_text(host->refclk_khz)),
		       "the bridge cannot use a reference of %u Hz", hz);
	for_each_word(name, host->unswitched_supplies)
		if (bridge_dead_supply(node, name))
			broken(c, "add regulator-always-on to its regulator",
			       "the driver of the %s never enables its %s", host->name, name);
	if (!dsi)
		return;

	check_companions(c, dsi);
	for_each_word(name, dsi->host->remove)
		if (c->panel->owner == OWNER_US && dt_has(dsi->node, name))
			broken(c, "delete it from the DSI host",
			       "with %s, the bridge's clock ignores the mode", name);
}

/* The host must be told how many LVDS channels the panel has, in the way of its binding. */
static void check_channel_settings(const struct check *c, const struct output *output)
{
	const struct host *host = output->host;
	const struct channel_property *property = &host->channel_property;
	const struct node *first = output->node, *second = output_second(output)->node;
	const struct node *port = dt_parent(dt_remote(output_endpoint(output, host->output)));
	const struct companion *companion = &host->companion;
	const char *value = property->name ? dt_string(first, property->name) : NULL;
	bool is_dual = lvds_channels(c) == 2;

	if (property->name && c->panel->owner != OWNER_OTHER && !equal(value, property->single) &&
	    !equal(value, property->dual))
		broken(c, REWRITE, "the host puts out no LVDS unless its %s is %s or %s",
		       property->name, property->single, property->dual);
	if (!companion->node)
		return;

	if (!port || dt_has(port, "dual-lvds-even-pixels"))
		broken(c, REWRITE, "%s must lead to the panel, or to its odd pixels",
		       dt_path(first));
	else if (!is_dual && dt_has(first, companion->link))
		broken(c, REWRITE, "the host has %s, but the panel has one channel",
		       companion->link);
	else if (dt_is_enabled(second) && dt_remote(bridge_input(second)) &&
		 !dt_is_enabled(dt_remote(output_second_endpoint(output))))
		broken(c, "disable that node", "%s leads to no panel, so the host's probe fails",
		       dt_path(second));
	else if (is_dual && (dt_follow(first, companion->link) != second ||
			     dt_follow(second, companion->link) != first ||
			     !dt_has(second, companion->flag) || dt_has(first, companion->flag)))
		broken(c, REWRITE,
		       "two channels need %s on both transmitters, and %s on the second",
		       companion->link, companion->flag);
}

void check_host_settings(const struct check *c)
{
	const struct host *host = c->output->host;

	check_companions(c, c->output);
	check_channel_settings(c, c->output);
	if (host->unproven)
		unknown(c, NULL, "the %s may not start: %s", host->name, host->unproven);
	if (host_is_bridge(host))
		check_bridge(c, c->output);
	if (c->panel->owner == OWNER_US)
		check_panel_node(c, host);
}

/* Without a description, nothing tells whether the host can make the mode, or what it needs. */
void check_host_is_known(const struct check *c)
{
	const struct chain *chain = c->panel->chain ?: c->output->chain;

	if (!chain && dt_is_overlay(c->node->root))
		unknown(c, "name the board's tree too",
			"the host is in the base tree, so its clocks and limits are not known");
	else if (!chain)
		unknown(c, NULL,
			"%s has no description, so its clocks, limits and data formats are not known",
			c->output->node ? dt_path(c->output->node) : "the panel's host");
	else if (chain->first->takes_parallel)
		unknown(c, NULL,
			"the host before the %s is not known, so neither are its clocks, limits and formats",
			chain->last->name);
	else if (host_is_bridge(chain->first))
		unknown(c, NULL,
			"the DSI host before the %s is not known, so neither are its limits; the bridge needs lanes at just the mode's rate",
			chain->last->name);
	if (chain_never_run(chain))
		unknown(c, NULL, "%s", chain_never_run(chain));
}
