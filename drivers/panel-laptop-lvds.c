// SPDX-License-Identifier: GPL-2.0
/* Laptop panels on LVDS. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/gfp.h>
#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include <drm/drm_connector.h>
#include <drm/drm_of.h>

#include "panel-laptop-compat.h"
#include "panel-laptop.h"

/* An allowance for hosts that write their enable bit just after they have called enable. */
#define VIDEO_START_LAG_US	100

/* Some parallel hosts take their format from the panel, even through an LVDS transmitter. */
static int read_parallel_format(struct device *dev, u32 *format)
{
	const char *name = "";

	if (!device_property_present(dev, "parallel-format"))
		return 0;

	device_property_read_string(dev, "parallel-format", &name);
	if (!strcmp(name, "rgb666"))
		*format = MEDIA_BUS_FMT_RGB666_1X18;
	else if (!strcmp(name, "rgb666-padhi"))
		*format = MEDIA_BUS_FMT_RGB666_1X24_CPADHI;
	else if (!strcmp(name, "rgb888"))
		*format = MEDIA_BUS_FMT_RGB888_1X24;
	else
		return dev_err_probe(dev, -EINVAL,
				     "parallel-format: give rgb666, rgb666-padhi or rgb888\n");

	return 0;
}

static int laptop_lvds_probe(struct platform_device *pdev)
{
	const struct laptop_panel_desc *entry = device_get_match_data(&pdev->dev);
	struct laptop_panel_desc desc;
	struct laptop_panel_bus *bus;
	int format;

	if (!entry)
		return -ENODEV;

	bus = devm_kzalloc(&pdev->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->connector_type = DRM_MODE_CONNECTOR_LVDS;
	bus->video_start_lag_us = VIDEO_START_LAG_US;
	bus->prepare_prev_first = device_property_read_bool(&pdev->dev, "power-after-bridge");

	/* The host detects dual link from the OF graph, but the mapping must be stated. */
	desc = *entry;
	format = drm_of_lvds_get_data_mapping(pdev->dev.of_node);
	if (!desc.bus_format) {
		if (format < 0)
			return dev_err_probe(&pdev->dev, -EINVAL,
					     "data-mapping: give jeida-18, jeida-24 or vesa-24\n");

		desc.bus_format = format;
		desc.bpc = format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG ? 6 : 8;
	} else if (desc.bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG &&
		   format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA) {
		/* For hosts without an 18-bit mode: the first three pairs are the same. */
		desc.bus_format = format;
		desc.bpc = 8;
	}

	if (read_parallel_format(&pdev->dev, &desc.bus_format))
		return -EINVAL;

	return laptop_panel_probe(&pdev->dev, &desc, bus);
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
