/* SPDX-License-Identifier: GPL-2.0 */
/* What the core offers to the bus modules. */
#ifndef PANEL_LAPTOP_H
#define PANEL_LAPTOP_H

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/pm.h>

#include "panel-laptop-desc.h"

struct device;
struct i2c_adapter;

/**
 * struct laptop_panel_bus - a bus module's side of one panel
 * @connector_type: a DRM_MODE_CONNECTOR_ value
 * @format_6bpc: the MEDIA_BUS_FMT_ value for 6 bits per colour
 * @format_8bpc: and that for 8
 * @bpc: the depth of a generic panel, if the wiring of the bus decides it
 * @ddc: where the EDID is, unless the tree has ddc-i2c-bus; may be NULL
 * @wait_ready: optional. Called after power on, to wait until the panel can
 *	take video. It gets the time that the datasheet allows for that, and
 *	whether the core may go on to read the EDID. On error the core cycles
 *	power and tries again.
 * @attach: optional. Called once the host can find the panel.
 *
 * It must live as long as the device is bound.
 */
struct laptop_panel_bus {
	int connector_type;
	u32 format_6bpc;
	u32 format_8bpc;
	u8 bpc;
	struct i2c_adapter *ddc;
	int (*wait_ready)(struct laptop_panel_bus *bus, unsigned int max_ms, bool has_ddc);
	int (*attach)(struct device *dev);
};

/* Turns an entry of panel-laptop-panels.h into a struct of_device_id. */
#define LAPTOP_PANEL_OF_ID(of, ...) \
	{ .compatible = of, .data = &(const struct laptop_panel_desc) { __VA_ARGS__ } },

/* Where in the device tree a panel's node stands. */
#define LAPTOP_PANEL_ON_PLATFORM	BIT(0)
#define LAPTOP_PANEL_ON_AUX_BUS		BIT(1)
#define LAPTOP_PANEL_ON_DSI_HOST	BIT(2)

int laptop_panel_probe(struct device *dev, const struct laptop_panel_desc *desc,
		       struct laptop_panel_bus *bus);
void laptop_panel_shutdown(struct device *dev);
void laptop_panel_report_misplaced(const struct of_device_id *ids, unsigned int places,
				   const char *cure);

extern const struct dev_pm_ops laptop_panel_pm_ops;

#endif
