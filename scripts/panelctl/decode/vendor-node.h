/* SPDX-License-Identifier: GPL-2.0 */
/* What the node of a panel tells, in mainline's words or a vendor's. */
#ifndef PANELCTL_VENDOR_NODE_H
#define PANELCTL_VENDOR_NODE_H

#include "numbers.h"
#include "read/tree.h"

/* Return: the panel-timing of @panel, or the native one of its display-timings; or negative. */
int node_native_timing(const void *fdt, int panel);

/* Add the mode in a timing's node to @info. */
void node_read_timing(const void *fdt, int timing, bool is_native, struct panel_info *info);

/*
 * Add link, format, size and delays. Some vendors keep them in the timing's node.
 * A value that is not understood takes the modes away, and leaves a fault.
 */
void node_read_panel(const void *fdt, int panel, int timing, struct panel_info *info);

#endif
