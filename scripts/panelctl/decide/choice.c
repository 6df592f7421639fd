// SPDX-License-Identifier: GPL-2.0
/* Choose among the places in a tree where a panel can go. */

#include "base/arena.h"
#include "base/output.h"
#include "unsupported.h"

#define WRITE_A_FRAGMENT \
	"write a board fragment as Documentation/adding-a-board.md shows, and pass it with --board"

/*
 * How well a site suits @link; zero if not at all. A panel to replace comes first. An output
 * of unknown kind is mostly a parallel one, and only an LVDS transmitter can follow that unseen.
 */
static int rank(const struct site *site, enum link link, bool is_named)
{
	if (site->link != link)
		return !site->link && (is_named || link == LINK_LVDS);
	return site->panel >= 0 ? 4 : site->other < 0 ? 3 : 2;
}

static int refuse(const void *fdt, const struct site *site, const char *name, enum link link)
{
	if (!site && driver_obstacle(fdt, link).detail)
		return refuse_for(driver_obstacle(fdt, link));
	if (!site && name)
		return fail(EXIT_REFUSED,
			    "%s is no display host that panelctl can wire, and has no panel to replace: "
			    WRITE_A_FRAGMENT, name);
	if (!site)
		return fail(EXIT_REFUSED,
			    "this tree has no %s host that panelctl can wire, and no %s panel to replace: "
			    WRITE_A_FRAGMENT, link_name(link), link_name(link));
	if (site->link != link)
		return fail(EXIT_REFUSED, "%s puts out %s, and the panel takes %s",
			    tree_path(fdt, site->node), link_name(site->link), link_name(link));
	return fail(EXIT_REFUSED, "%s drives %s, which is no panel: disable that node first",
		    tree_path(fdt, site->node), tree_path(fdt, site->other));
}

int site_choose(const void *fdt, const char *name, enum link link, const struct site **chosen)
{
	int named = name ? tree_lookup(fdt, name) : -1;
	const struct site *best = NULL;

	if (name && named < 0)
		return fail(EXIT_USAGE,
			    "--host: the tree has no node '%s'; 'panelctl list --dtb' has the hosts",
			    name);

	for (const struct site *site = sites_find(fdt); site; site = site->next) {
		if (name ? named != site->node && named != site->device && named != site->panel :
			   !rank(site, link, name))
			continue;
		if (!best || rank(site, link, name) > rank(best, link, name))
			best = site;
	}
	if (!best || !rank(best, link, name) || (best->panel < 0 && best->other >= 0))
		return refuse(fdt, best, name, link);

	*chosen = best;
	return refuse_for(shape_obstacle(fdt, best));
}
