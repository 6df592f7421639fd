// SPDX-License-Identifier: GPL-2.0
/* The bridges that can be added to a tree. */

#include "base/arena.h"
#include "bridges.h"
#include "conf.h"
#include "fit.h"

#define HOSTS	"hosts/"
#define OPTIONS	"--bridge %s --bridge-i2c BUS:%s --bridge-enable-gpio CHIP:LINE"

const struct host *bridge_at(unsigned int index)
{
	const char *conf;

	for (unsigned int i = 0; (conf = conf_file(HOSTS, i)); i++)
		if (conf_text(conf, "fragment") && !index--)
			return host_load(conf);
	return NULL;
}

const char *bridge_key(const struct host *bridge)
{
	const char *file = bridge->conf + strlen(HOSTS);

	return arena_text("%.*s", (int)(strlen(file) - strlen(".conf")), file);
}

const struct host *bridge_by_name(const char *name)
{
	const struct host *bridge;

	for (unsigned int i = 0; (bridge = bridge_at(i)); i++)
		if (!strcmp(bridge_key(bridge), name))
			return bridge;
	return NULL;
}

/* Return: why @bridge will not do, or NULL. */
static const char *objection(const struct host *dsi, const struct host *bridge,
			     const struct panel_info *info, struct load load)
{
	const struct chain *chain = chain_of(dsi, bridge, 0);
	struct laptop_panel_timing asked;
	struct fit fit;

	if (load.link == LINK_LVDS && !load.channels)
		load.channels = info->channels ?: lvds_has_one_channel(load.timing) ? 1 : 2;
	fit = fit_panel(chain, info, load);
	if (!fit.can_drive)
		return arena_text("%s", fit.why);
	if (info->known && chain_stretches(chain) &&
	    !fit_stretched(chain, info->known, load, &asked))
		return arena_text("the %s would raise the clock beyond the datasheet",
				  bridge->name);
	return NULL;
}

const struct host *bridge_for(const struct host *dsi, const struct panel_info *info,
			      struct load load)
{
	const struct host *bridge;

	for (unsigned int i = 0; !dsi->needs_fragment && (bridge = bridge_at(i)); i++)
		if (bridge->link == load.link && !objection(dsi, bridge, info, load))
			return bridge;
	return NULL;
}

const char *bridge_advice(const struct host *dsi, const struct panel_info *info, struct load load)
{
	const struct host *bridge = bridge_for(dsi, info, load);
	const char *why = NULL;

	if (bridge)
		return arena_text("a bridge on DSI would do%s: with --dtb, pass " OPTIONS,
				  !info->known && chain_stretches(chain_of(dsi, bridge, 0)) ?
				  ", at a lower refresh rate" : "", bridge_key(bridge),
				  *conf_words(bridge->conf, "i2c-addresses"));

	for (unsigned int i = 0; !dsi->needs_fragment && (bridge = bridge_at(i)); i++)
		if (bridge->link == load.link)
			why = objection(dsi, bridge, info, load);
	return why ? arena_text("no bridge on DSI would do, as %s", why) : NULL;
}
