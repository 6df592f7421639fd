/* SPDX-License-Identifier: GPL-2.0 */
/* Apply an overlay to a board's tree. */
#ifndef PANELCTL_MERGE_H
#define PANELCTL_MERGE_H

#include "decide/edits.h"
#include "read/file.h"

/* Return: a label that @overlay needs and neither the tree nor @edits has, or NULL. */
const char *merge_missing_label(const struct edits *edits, const void *overlay);

/* Make the removals, then apply @overlay. Return: NULL, or why that failed. */
const char *merge_trees(const struct edits *edits, const void *overlay, struct buffer *merged);

#endif
