// SPDX-License-Identifier: GPL-2.0
/* Find a bridge with which a DSI or DPI host could drive a panel. */

#include "plan.h"

/* Return: why @chain will not do, or NULL. */
static const char *objection(const struct chain *chain, const struct panel *panel,
			     const struct link_needs *needs)
{
	struct laptop_panel_timing timing = *panel_native(panel);
	struct fit fit = fit_panel(chain, panel, needs);

	if (!chain_stretches(chain) || chain_fault(chain))
		return fit.can_drive ? NULL : fit.why;
	if (!panel->known) {
		timing = fit_slowed(chain, timing);
		return chain_objection(chain, needs, &timing);
	}
	if (!fit_stretched(chain, &panel->known->desc, needs, &timing))
		return textf("the %s would raise the clock beyond the datasheet",
			     chain->last->name);
	return NULL;
}

static const char *how_to_add(const struct chain *chain, const struct panel *panel)
{
	const struct host *bridge = chain->last;
	const char *text = textf("a bridge on %s would do", bridge_input_name(bridge));

	if (!panel->known && chain_stretches(chain))
		append(&text, ", at a lower refresh rate");
	append(&text, ": with --dtb, pass --bridge %s", bridge->key);
	if (bridge->i2c_addresses)
		append(&text, " --bridge-i2c BUS:%s", *bridge->i2c_addresses);
	append(&text, " --bridge-enable-gpio CHIP:LINE");
	return text;
}

struct bridge_advice advise_bridge(const struct host *host, const struct panel *panel,
				   const struct link_needs *needs)
{
	const char *why = NULL;

	for_each(bridge, host->needs_fragment ? NULL : hosts) {
		const struct chain *chain = chain_of(host, bridge, 0);

		if (!bridge->fragment || bridge->link != needs->link || !host_feeds(host, bridge))
			continue;

		why = objection(chain, panel, needs);
		if (!why)
			return (struct bridge_advice){ bridge, how_to_add(chain, panel) };
		why = textf("no bridge on %s would do, as %s", bridge_input_name(bridge), why);
	}
	return (struct bridge_advice){ NULL, why };
}
