// SPDX-License-Identifier: GPL-2.0
/* Laptop panels on LVDS. */

#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_connector.h>
#include <drm/drm_of.h>

#include "panel-laptop-compat.h"
#include "panel-laptop.h"

static int laptop_lvds_probe(struct platform_device *pdev)
{
	const struct laptop_panel_desc *desc = device_get_match_data(&pdev->dev);
	struct laptop_panel_bus *bus;
	int format;

	if (!desc)
		return -ENODEV;

	bus = devm_kzalloc(&pdev->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->connector_type = DRM_MODE_CONNECTOR_LVDS;
	bus->format_6bpc = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;
	bus->format_8bpc = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	bus->video_start_lag_us = LAPTOP_PANEL_VIDEO_START_LAG_US;
	bus->prepare_prev_first = device_property_read_bool(&pdev->dev, "power-after-bridge");

	/* A generic panel needs data-mapping. The host detects dual link from the OF graph. */
	if (!desc->bpc) {
		format = drm_of_lvds_get_data_mapping(pdev->dev.of_node);
		if (format < 0)
			return dev_err_probe(&pdev->dev, -EINVAL,
					     "data-mapping: give jeida-18, jeida-24 or vesa-24\n");

		bus->bpc = format == bus->format_6bpc ? 6 : 8;
		if (bus->bpc == 8)
			bus->format_8bpc = format;
	}

	return laptop_panel_probe(&pdev->dev, desc, bus);
}

#define LVDS_PANEL LAPTOP_PANEL_OF_ID
#define GENERIC_LVDS_PANEL LAPTOP_PANEL_OF_ID

static const struct of_device_id laptop_lvds_ids[] = {
#include "panel-laptop-panels.h"
	{ }
};
MODULE_DEVICE_TABLE(of, laptop_lvds_ids);

static struct platform_driver laptop_lvds_driver = {
	.probe = laptop_lvds_probe,
	.remove = laptop_panel_platform_remove,
	.driver = {
		.name = "panel-laptop-lvds",
		.of_match_table = laptop_lvds_ids,
		.suppress_bind_attrs = true,
	},
};

static int __init laptop_lvds_init(void)
{
	laptop_panel_report_misplaced(laptop_lvds_ids, LAPTOP_PANEL_ON_PLATFORM,
				      "it is an LVDS panel, so move its node to the root");

	return platform_driver_register(&laptop_lvds_driver);
}
module_init(laptop_lvds_init);

static void __exit laptop_lvds_exit(void)
{
	platform_driver_unregister(&laptop_lvds_driver);
	laptop_panel_free_unused(DRM_MODE_CONNECTOR_LVDS);
}
module_exit(laptop_lvds_exit);

MODULE_DESCRIPTION("Laptop panels on LVDS");
MODULE_LICENSE("GPL");
