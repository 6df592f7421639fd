// SPDX-License-Identifier: GPL-2.0
/*
 * Laptop panels on MIPI DSI. They take video and have no command set. Power
 * comes before LP-11, which is the order that DRM keeps by default.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>

#include <drm/drm_connector.h>
#include <drm/drm_mipi_dsi.h>

#include "panel-laptop.h"

/* Trees state the wiring at either end of the link, or nowhere. */
static int check_lanes(struct device *dev, const struct laptop_panel_desc *desc)
{
	struct device_node *ends[2];
	int i, lanes, ret = 0;

	ends[0] = of_graph_get_next_endpoint(dev->of_node, NULL);
	ends[1] = ends[0] ? of_graph_get_remote_endpoint(ends[0]) : NULL;

	for (i = 0; i < ARRAY_SIZE(ends); i++) {
		lanes = of_property_count_u32_elems(ends[i], "data-lanes");
		if (!ret && lanes > 0 && lanes != desc->lanes)
			ret = dev_err_probe(dev, -EINVAL,
					    "data-lanes: %pOF has %d, but %s works on %u lanes only\n",
					    ends[i], lanes, desc->name, desc->lanes);
		of_node_put(ends[i]);
	}

	return ret;
}

static int laptop_dsi_attach(struct device *dev)
{
	struct mipi_dsi_device *dsi = to_mipi_dsi_device(dev);
	int ret = devm_mipi_dsi_attach(dev, dsi);

	if (ret && ret != -ENOMEM)
		dev_err_probe(dev, ret,
			      "the DSI host does not take %u lanes of RGB888 video, the panel's only format\n",
			      dsi->lanes);

	return ret;
}

static int laptop_dsi_probe(struct mipi_dsi_device *dsi)
{
	const struct laptop_panel_desc *desc = device_get_match_data(&dsi->dev);
	struct laptop_panel_bus *bus;
	int ret;

	if (!desc)
		return -ENODEV;

	ret = check_lanes(&dsi->dev, desc);
	if (ret)
		return ret;

	bus = devm_kzalloc(&dsi->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->connector_type = DRM_MODE_CONNECTOR_DSI;
	bus->format_8bpc = MEDIA_BUS_FMT_RGB888_1X24;
	bus->attach = laptop_dsi_attach;

	dsi->lanes = desc->lanes;
	dsi->format = MIPI_DSI_FMT_RGB888;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_CLOCK_NON_CONTINUOUS;

	return laptop_panel_probe(&dsi->dev, desc, bus);
}

static void laptop_dsi_shutdown(struct mipi_dsi_device *dsi)
{
	laptop_panel_shutdown(&dsi->dev);
}

#define DSI_PANEL LAPTOP_PANEL_OF_ID

static const struct of_device_id laptop_dsi_ids[] = {
#include "panel-laptop-panels.h"
	{ }
};
MODULE_DEVICE_TABLE(of, laptop_dsi_ids);

static struct mipi_dsi_driver laptop_dsi_driver = {
	.probe = laptop_dsi_probe,
	.shutdown = laptop_dsi_shutdown,
	.driver = {
		.name = "panel-laptop-dsi",
		.of_match_table = laptop_dsi_ids,
		.pm = &laptop_panel_pm_ops,
	},
};

static int __init laptop_dsi_init(void)
{
	laptop_panel_report_misplaced(laptop_dsi_ids, LAPTOP_PANEL_ON_DSI_HOST,
				      "it is a DSI panel, so make its node a child of the DSI host");

	return mipi_dsi_driver_register(&laptop_dsi_driver);
}
module_init(laptop_dsi_init);

static void __exit laptop_dsi_exit(void)
{
	mipi_dsi_driver_unregister(&laptop_dsi_driver);
}
module_exit(laptop_dsi_exit);

MODULE_DESCRIPTION("Laptop panels on MIPI DSI");
MODULE_LICENSE("GPL");
