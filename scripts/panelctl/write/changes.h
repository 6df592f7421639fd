/* SPDX-License-Identifier: GPL-2.0 */
/* What a board's tree has lost to an overlay. */
#ifndef PANELCTL_CHANGES_H
#define PANELCTL_CHANGES_H

#include "read/tree.h"

/**
 * struct change - a value that was overwritten or dropped
 * @node: its node's path
 * @property: NULL if the node itself is gone; its properties then follow
 * @before: in source form; empty for a boolean, NULL for a node
 * @after: NULL if it was dropped
 * @next: in the order of the tree
 */
struct change {
	const char *node;
	const char *property;
	const char *before;
	const char *after;
	struct change *next;
};

struct change *changes_between(const void *before, const void *after);

#endif
