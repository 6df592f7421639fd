/* SPDX-License-Identifier: GPL-2.0 */
/* Recognise a panel's node in anyone's device tree. */
#ifndef PANELCTL_PANEL_NODE_H
#define PANELCTL_PANEL_NODE_H

#include "base/panels.h"
#include "read/tree.h"

bool node_is_panel(const void *fdt, int node);
bool node_is_on_aux_bus(const void *fdt, int node);

/* Return: the link that the node, or what it is wired to, shows; or LINK_UNKNOWN. */
enum link node_link(const void *fdt, int node);

#endif
