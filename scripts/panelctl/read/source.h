/* SPDX-License-Identifier: GPL-2.0 */
/* Read device-tree source that dtc would refuse: a fragment, without its includes. */
#ifndef PANELCTL_READ_SOURCE_H
#define PANELCTL_READ_SOURCE_H

/* Return: a flattened tree in the arena with what could be understood, or NULL. */
const void *source_to_tree(const char *text);

#endif
