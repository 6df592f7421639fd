// SPDX-License-Identifier: GPL-2.0
/*
 * DRM lets a panel be unbound, or shut down, under a host that still sends it
 * video and still points at it. Device links put the host first in both cases.
 */

#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "panel-laptop-core.h"

static struct device *get_device_of(struct device_node *np)
{
	struct i2c_client *client = of_find_i2c_device_by_node(np);
	struct platform_device *pdev;

	if (client)
		return &client->dev;

	pdev = of_find_device_by_node(np);
	return pdev ? &pdev->dev : NULL;
}

/* The bridge or encoder at the other end of the panel's port, or NULL. */
static struct device *get_neighbour(struct device *dev)
{
	struct device_node *endpoint = of_graph_get_next_endpoint(dev->of_node, NULL);
	struct device_node *np = endpoint ? of_graph_get_remote_port_parent(endpoint) : NULL;
	struct device *neighbour = NULL;

	/* On i.MX6 the port belongs to a channel, which is a child of the device. */
	if (np)
		neighbour = get_device_of(np) ?: get_device_of(np->parent);

	of_node_put(np);
	of_node_put(endpoint);
	return neighbour;
}

/* A mode query is the first time that a panel learns which device displays on it. */
void laptop_panel_link_host(struct laptop_panel *lp, struct device *display)
{
	struct device *dev = lp->base.dev, *neighbour;
	u32 flags = DL_FLAG_AUTOPROBE_CONSUMER;
	bool linked;

	/*
	 * The owner of an AUX bus stays bound, and may keep its pointer to the
	 * old panel. The display must not come back to that by itself.
	 */
	if (of_node_name_eq(dev->of_node->parent, "aux-bus"))
		flags = 0;

	/* Refused for the panel's own ancestors, which shut down after it. */
	linked = device_link_add(display, dev, flags);

	neighbour = get_neighbour(dev);
	if (neighbour && neighbour != display)
		device_link_add(neighbour, dev, flags);
	put_device(neighbour);

	mutex_lock(&lp->lock);
	lp->host_closes_later = !linked;
	mutex_unlock(&lp->lock);
}
