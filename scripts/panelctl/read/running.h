/* SPDX-License-Identifier: GPL-2.0 */
/* The running kernel's tree, as the start of a tree for later boots. */
#ifndef PANELCTL_RUNNING_H
#define PANELCTL_RUNNING_H

#include "base/base.h"

static inline bool tree_is_running(const char *path)
{
	return starts_with(path, "/sys/") || starts_with(path, "/proc/");
}

/* Return: a copy without what the bootloader wrote for this one boot or this one board. */
const void *tree_without_boot(const void *fdt);

#endif
