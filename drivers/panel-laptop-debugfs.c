// SPDX-License-Identifier: GPL-2.0
/* Show the state and the last measured intervals in panel-laptop-<device>/status in debugfs. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "panel-laptop-core.h"

static int status_show(struct seq_file *s, void *unused)
{
	static const char states[][10] = {
		[LAPTOP_PANEL_UNCLAIMED] = "unclaimed",
		[LAPTOP_PANEL_OFF] = "off",
		[LAPTOP_PANEL_POWERED] = "powered",
		[LAPTOP_PANEL_STOPPED] = "powered",
		[LAPTOP_PANEL_ENABLING] = "enabling",
		[LAPTOP_PANEL_LIT] = "lit",
	};
	struct laptop_panel *lp = dev_get_drvdata(s->private);

	mutex_lock(&lp->lock);
	seq_printf(s, "panel: %s\nstate: %s\nmode: %s%s\n", lp->desc.name,
		   laptop_panel_in_standby(lp) ? "standby" : states[lp->state],
		   lp->mode_source ?: "no host has asked", lp->edid_refusal);
	laptop_panel_show_intervals(lp, s);
	mutex_unlock(&lp->lock);

	return 0;
}

/* Return: the directory, for the caller to remove. */
struct dentry *laptop_panel_debugfs_add(struct laptop_panel *lp)
{
	struct dentry *dir;
	char name[64];

	snprintf(name, sizeof(name), "panel-laptop-%s", dev_name(lp->dev));
	dir = debugfs_create_dir(name, NULL);
	debugfs_create_devm_seqfile(lp->dev, "status", dir, status_show);

	return dir;
}
