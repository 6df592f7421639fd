// SPDX-License-Identifier: GPL-2.0
/*
 * The order of host and panel. DRM lets a panel be unbound, or shut down, under
 * a host that still sends it video and still points at it. Device links put the
 * host first in both cases.
 */

#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "panel-laptop-compat.h"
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

static int is_bridge_part(struct device *child, void *part)
{
	if (child->of_node != child->parent->of_node || !strstr(dev_name(child), ".bridge."))
		return 0;

	*(struct device **)part = get_device(child);
	return 1;
}

/* The device that looked the panel up, or NULL. */
static struct device *get_holder(struct device *dev)
{
	struct device *neighbour = get_neighbour(dev), *part;

	/* ti-sn65dsi86 splits itself into auxiliary devices, and one of them is the bridge. */
	if (!neighbour || !device_for_each_child(neighbour, &part, is_bridge_part))
		return neighbour;

	put_device(neighbour);
	return part;
}

static bool is_ancestor(struct device *ancestor, struct device *dev)
{
	while (dev && dev != ancestor)
		dev = dev->parent;

	return dev;
}

/* A mode query is the first time that a panel learns which device displays on it. */
void laptop_panel_link_host(struct laptop_panel *lp, struct device *display)
{
	struct device *dev = lp->base.dev, *holder = get_holder(dev);
	struct drm_bridge *bridge = of_drm_find_bridge(dev->of_node);
	u32 flags = DL_FLAG_AUTOPROBE_CONSUMER;
	bool linked;

	/* dw-mipi-dsi puts itself before any panel, and would drive unpowered inputs. */
	if (bridge)
		laptop_panel_bridge_goes_first(bridge);

	/*
	 * An ancestor cannot be linked, and stays bound. A DSI host is told that
	 * its panel goes. The owner of an AUX bus is not, so the display must not
	 * come back to it by itself.
	 */
	if (of_node_name_eq(dev->of_node->parent, "aux-bus") && is_ancestor(holder, dev))
		flags = 0;

	/* Links are undone in this order. A display that is an ancestor shuts down after us. */
	linked = device_link_add(display, dev, flags);
	if (holder && holder != display)
		device_link_add(holder, dev, flags);
	put_device(holder);

	mutex_lock(&lp->lock);
	lp->host_closes_later = !linked;
	mutex_unlock(&lp->lock);
}
