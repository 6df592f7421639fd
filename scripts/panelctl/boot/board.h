/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Which board this is. A bootloader knows the name of its board's tree, and no file tells it,
 * so the tree is found by the running one's compatible and model.
 */
#ifndef PANELCTL_BOOT_BOARD_H
#define PANELCTL_BOOT_BOARD_H

#include "base/base.h"

/* A tree of this board, as a path or relative to a kernel's trees, for when none is running. */
extern const char *board_hint;

/* Return: the first compatible, or NULL. */
const char *board_compatible(void);

/* Return: the name of this board's tree below @dir, or NULL. @start is the start of its name. */
const char *board_tree_in(const char *dir, const char *start, bool is_flat);

/* Return: the path of this board's tree among those of a kernel, or NULL. */
const char *board_tree_of(const char *release);

#endif
