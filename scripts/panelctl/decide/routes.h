/* SPDX-License-Identifier: GPL-2.0 */
/* Trees that link every video port to every output, and switch each route by its status. */
#ifndef PANELCTL_ROUTES_H
#define PANELCTL_ROUTES_H

#include "plan.h"

/* Return: whether @node is another driver's for the registers of @phy, or @phy itself. */
bool is_same_phy(const void *fdt, int node, int phy);

/* Return: the node that has the compatible of @node, or of an endpoint. */
int device_of(const void *fdt, int node);

/* Give the host a video port with a clock of its own. Returns an exit code. */
int route_host(struct overlay_plan *plan, const struct encoder *encoder);

#endif
