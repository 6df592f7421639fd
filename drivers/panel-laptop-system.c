// SPDX-License-Identifier: GPL-2.0
/* When the system suspends or goes down, or the driver is unbound. */

#include <linux/export.h>
#include <linux/reboot.h>

#include "panel-laptop-core.h"

/* Before any device shuts down: some hosts, such as rp1_dsi, then stop video without a word. */
static int before_shutdown(struct notifier_block *nb, unsigned long action, void *command)
{
	laptop_panel_close(container_of(nb, struct laptop_panel, reboot_notifier), true);
	return NOTIFY_DONE;
}

/**
 * laptop_panel_shutdown() - switch a panel off for a reboot or power-off
 * @dev: a device that laptop_panel_probe() has bound
 */
void laptop_panel_shutdown(struct device *dev)
{
	struct laptop_panel *lp = dev_get_drvdata(dev);

	laptop_panel_close(lp, lp->host_closes_later);
}
EXPORT_SYMBOL_GPL(laptop_panel_shutdown);

/* After the last device, for a host that came after us and never unprepared. */
static int after_shutdown(struct sys_off_data *data)
{
	laptop_panel_close(data->cb_data, false);
	return NOTIFY_DONE;
}

static void unbind(void *lp)
{
	laptop_panel_close(lp, false);
}

int laptop_panel_system_init(struct laptop_panel *lp)
{
	struct device *dev = lp->base.dev;

	lp->reboot_notifier.notifier_call = before_shutdown;

	/* High, so that it comes before the firmware is told to cut the board's power. */
	return devm_add_action_or_reset(dev, unbind, lp) ?:
	       devm_register_reboot_notifier(dev, &lp->reboot_notifier) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE, SYS_OFF_PRIO_HIGH,
					     after_shutdown, lp) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_HIGH,
					     after_shutdown, lp);
}

/* In the prepare phase, so that it does not matter whether the host suspends first. */
static int laptop_panel_pm_prepare(struct device *dev)
{
	laptop_panel_set_suspending(dev_get_drvdata(dev), true);
	return 0;
}

static void laptop_panel_pm_complete(struct device *dev)
{
	laptop_panel_set_suspending(dev_get_drvdata(dev), false);
}

const struct dev_pm_ops laptop_panel_pm_ops = {
	.prepare = pm_sleep_ptr(laptop_panel_pm_prepare),
	.complete = pm_sleep_ptr(laptop_panel_pm_complete),
};
EXPORT_SYMBOL_GPL(laptop_panel_pm_ops);
