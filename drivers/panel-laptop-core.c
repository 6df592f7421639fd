// SPDX-License-Identifier: GPL-2.0
/* Laptop panels: make a DRM panel from a descriptor and a bus. */

#include <linux/debugfs.h>
#include <linux/module.h>

#include "panel-laptop-compat.h"
#include "panel-laptop-core.h"

static enum drm_panel_orientation laptop_panel_get_orientation(struct drm_panel *panel)
{
	return to_laptop_panel(panel)->orientation;
}

static const struct drm_panel_funcs laptop_panel_funcs = {
	.prepare = laptop_panel_prepare,
	.enable = laptop_panel_enable,
	.disable = laptop_panel_disable,
	.unprepare = laptop_panel_unprepare,
	.get_modes = laptop_panel_get_modes,
	.get_orientation = laptop_panel_get_orientation,
};

static void laptop_panel_remove(void *data)
{
	struct laptop_panel *lp = data;

	debugfs_remove(lp->debugfs);
	drm_panel_remove(&lp->base);
	drm_edid_free(lp->edid);
}

/**
 * laptop_panel_probe() - register a panel until its device is unbound
 * @dev: the device; the core takes its driver data
 * @desc: the panel model
 * @bus: the bus module's side
 *
 * Return: zero or an error code.
 */
int laptop_panel_probe(struct device *dev, const struct laptop_panel_desc *desc,
		       struct laptop_panel_bus *bus)
{
	struct laptop_panel *lp;
	int ret;

	lp = devm_drm_panel_alloc(dev, struct laptop_panel, base, &laptop_panel_funcs,
				  bus->connector_type);
	if (IS_ERR(lp))
		return PTR_ERR(lp);

	lp->desc = desc;
	lp->bus = bus;
	mutex_init(&lp->lock);
	dev_set_drvdata(dev, lp);

	ret = laptop_panel_parse_tree(lp);
	if (!ret && laptop_panel_is_generic(lp))
		ret = laptop_panel_generic_init(lp);
	if (ret)
		return ret;

	ret = laptop_panel_power_init(lp) ?: laptop_panel_system_init(lp);
	if (ret)
		return ret;

	drm_panel_add(&lp->base);
	if (IS_ENABLED(CONFIG_DEBUG_FS))
		lp->debugfs = laptop_panel_debugfs_add(lp);
	ret = devm_add_action_or_reset(dev, laptop_panel_remove, lp);
	if (ret)
		return ret;

	if (bus->attach) {
		ret = bus->attach(dev);
		if (ret)
			return ret;
	}

	/* Last, so that a probe that defers leaves the bootloader's picture alone. */
	mutex_lock(&lp->lock);
	ret = laptop_panel_claim(lp);
	mutex_unlock(&lp->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(laptop_panel_probe);

MODULE_DESCRIPTION("Laptop panel modes and power sequence");
MODULE_LICENSE("GPL");
