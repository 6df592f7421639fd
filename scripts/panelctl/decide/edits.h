/* SPDX-License-Identifier: GPL-2.0 */
/* The changes to a board's tree that take the place of a board's fragment. */
#ifndef PANELCTL_EDITS_H
#define PANELCTL_EDITS_H

#include "read/tree.h"

#define LABEL_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

struct edit {
	const char *path;
	const char *text;
	bool is_needed;
	struct edit *next;
};

/**
 * struct edits - the changes
 * @fdt: the tree that they are for
 * @source: a board's fragment, in order
 * @include: what that ends with: a bridge's fragment, or NULL for supplies.dtsi
 * @late_source: what follows the panel's fragment
 * @removals: properties and nodes, by name, to delete. An overlay cannot do that.
 * @labels: those that the source uses and the tree lacks
 * @hidden: the path of a node that libfdt would confuse with another, or NULL
 */
struct edits {
	const void *fdt;
	struct edit *source;
	const char *include;
	struct edit *late_source;
	struct edit *removals;
	struct edit *labels;
	const char *hidden;
};

struct edit *edit_add(struct edit **list, const char *path, const char *text);

/* A line of the fragment */
__printf(2, 3) void edit_line(struct edits *edits, const char *format, ...);

/* Properties and nodes to add to an existing node */
__printf(3, 4) void edit_node(struct edits *edits, int node, const char *format, ...);

/* Enable a node and all above it. A negative node is ignored. */
void edit_enable(struct edits *edits, int node);

void edit_disable(struct edits *edits, int node);

/* Delete a property or child, if it exists. @is_needed: the panel would not work with it. */
void edit_remove(struct edits *edits, int node, const char *name, bool is_needed);

/* Return: a label by which the source can refer to the node. */
const char *edit_label(struct edits *edits, int node);

/* Node names go into source text, so they must not mean anything there. Returns an exit code. */
int edits_check_names(const void *fdt);

#endif
