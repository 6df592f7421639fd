/* SPDX-License-Identifier: GPL-2.0 */
/* Read device-tree source that dtc would refuse: a fragment, without its includes. */
#ifndef PANELCTL_READ_SOURCE_H
#define PANELCTL_READ_SOURCE_H

/* @code is from code_that_counts(). Return: a flattened tree in the arena, or NULL if too large. */
const void *source_to_tree(const char *code);

#endif
