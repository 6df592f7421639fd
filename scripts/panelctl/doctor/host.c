// SPDX-License-Identifier: GPL-2.0
/* Hold a tree's timing against the limits of its host, if the tree shows a known one. */

#include "decide/sites.h"
#include "decode/panel-node.h"
#include "decode/vendor-node.h"
#include "doctor.h"

static const struct host *find_host(const struct patient *p)
{
	int node = node_is_on_aux_bus(p->fdt, p->node) ?
		   tree_parent(p->fdt, tree_parent(p->fdt, p->node)) : tree_remote(p->fdt, p->node);
	const struct host *host, *feeder;
	int input;

	if (node < 0)
		return NULL;

	/* An LVDS channel is a child of its host. */
	host = host_of_node(p->fdt, node) ?: host_of_node(p->fdt, tree_parent(p->fdt, node));
	if (!host || host->link != p->link)
		return NULL;

	/* A bridge's first endpoint is its input. */
	feeder = host_of_node(p->fdt, tree_remote(p->fdt, node));
	if (!feeder || feeder->link != LINK_DSI || !tree_endpoints(p->fdt, node, &input, 1))
		return host;
	return host_chain(feeder, host, tree_count(p->fdt, input, "data-lanes"));
}

const char *host_fault(const struct patient *p, const struct laptop_panel_timing *timing)
{
	const struct host *host = find_host(p);
	static struct panel_info info;
	struct load load;
	char why[WHY_LEN];

	info_init(&info, NULL);
	node_read_facts(p->fdt, p->node, -1, &info);
	load = (struct load){ p->link, timing, info.bpc ?: 6, info.channels ?: 1, 0 };

	return !host || host_can_drive(host, &load, why, sizeof(why)) ? NULL :
	       arena_text("%s", why);
}
