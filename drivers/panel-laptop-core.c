// SPDX-License-Identifier: GPL-2.0
/* Probe and remove: register a DRM panel, given a descriptor and a bus. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/string.h>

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

/*
 * Turn the backlight off before any device shuts down. Some hosts, such as
 * rp1_dsi, stop video in their shutdown callback without calling the panel.
 */
static int reboot_event(struct notifier_block *nb, unsigned long action, void *command)
{
	laptop_panel_begin_shutdown(container_of(nb, struct laptop_panel, reboot_notifier));
	return NOTIFY_DONE;
}

/* Reset the panel's state, acquire its resources and make it visible to hosts. */
static int bind_panel(struct laptop_panel *lp, const struct laptop_panel_desc *desc,
		      struct laptop_panel_bus *bus)
{
	int ret;

	drm_edid_free(lp->edid);
	memset_after(lp, 0, pinned);
	lp->desc = *desc;
	lp->bus = bus;
	lp->format_6bpc = bus->format_6bpc;
	lp->format_8bpc = bus->format_8bpc;
	laptop_panel_set_prev_first(&lp->base, bus->prepare_prev_first);

	ret = laptop_panel_parse_tree(lp);
	if (ret)
		return ret;

	if (laptop_panel_is_generic(lp)) {
		ret = laptop_panel_generic_init(lp);
		if (ret)
			return ret;
	}

	return laptop_panel_watch_rail(lp);
}

/* Power the panel off and drop all pointers to the device. Hosts may still call the panel. */
static void unbind_panel(struct laptop_panel *lp)
{
	laptop_panel_shutdown(lp);
	laptop_panel_reset_drm_state(&lp->base);
	laptop_panel_withdraw(lp);
	debugfs_remove(lp->debugfs);

	mutex_lock(&lp->lock);
	laptop_panel_unlink_display(lp);
	lp->dev = lp->base.dev;
	lp->bus = NULL;
	mutex_unlock(&lp->lock);
}

/**
 * laptop_panel_probe() - register a panel
 * @dev: the panel's device; the core uses its driver data
 * @desc: the panel model
 * @bus: the bus-specific data and callbacks
 *
 * Return: zero or an error code.
 */
int laptop_panel_probe(struct device *dev, const struct laptop_panel_desc *desc,
		       struct laptop_panel_bus *bus)
{
	struct laptop_panel *lp = laptop_panel_get(dev, &laptop_panel_funcs, bus->connector_type);
	bool had_display;
	int ret;

	if (IS_ERR(lp))
		return PTR_ERR(lp);

	dev_set_drvdata(dev, lp);

	mutex_lock(&lp->lock);
	lp->dev = dev;
	ret = bind_panel(lp, desc, bus);
	lp->usable = !ret;
	had_display = lp->drm;
	mutex_unlock(&lp->lock);
	if (ret)
		goto err_unbind;

	lp->reboot_notifier.notifier_call = reboot_event;
	ret = devm_register_reboot_notifier(dev, &lp->reboot_notifier);
	if (ret)
		goto err_unbind;

	ret = laptop_panel_publish(lp);
	if (ret)
		goto err_unbind;

	if (IS_ENABLED(CONFIG_DEBUG_FS))
		lp->debugfs = laptop_panel_debugfs_add(lp);

	if (bus->attach) {
		ret = bus->attach(dev);
		if (ret)
			goto err_unbind;
	}

	/* Claim the pins last, so that a deferred probe does not disturb a boot splash. */
	mutex_lock(&lp->lock);
	ret = laptop_panel_claim(lp);
	mutex_unlock(&lp->lock);
	if (ret) {
		laptop_panel_remove(dev);
		return ret;
	}

	if (had_display)
		laptop_panel_request_modeset(lp);

	return 0;

err_unbind:
	unbind_panel(lp);
	return ret;
}
EXPORT_SYMBOL_GPL(laptop_panel_probe);

/**
 * laptop_panel_remove() - power a panel off and unregister it
 * @dev: a device for which laptop_panel_probe() has succeeded
 */
void laptop_panel_remove(struct device *dev)
{
	struct laptop_panel *lp = dev_get_drvdata(dev);

	laptop_panel_begin_shutdown(lp);
	if (lp->bus->detach)
		lp->bus->detach(dev);
	unbind_panel(lp);
}
EXPORT_SYMBOL_GPL(laptop_panel_remove);

MODULE_DESCRIPTION("Laptop panel modes and power sequence");
MODULE_LICENSE("GPL");
