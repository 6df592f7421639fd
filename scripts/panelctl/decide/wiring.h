/* SPDX-License-Identifier: GPL-2.0 */
/* Wire a panel into a board's own tree. Each function returns an exit code. */
#ifndef PANELCTL_WIRING_H
#define PANELCTL_WIRING_H

#include "plan.h"

/* pipeline.c: enable the host and all that feeds it, and link it to the panel's node. */
int wire_pipeline(struct overlay_plan *plan);

/* hpd.c: --hpd-gpio, and the properties that depend on whether HPD is wired */
int plan_hpd(const struct overlay_request *request, struct overlay_plan *plan);
void wire_hpd(struct overlay_plan *plan);
const char *host_properties(const struct overlay_plan *plan);
const char *panel_properties(const struct overlay_plan *plan);

/* supplies.c: the logic supply, the LED supply, the LED enable pin and the backlight. */
int wire_supplies(const struct overlay_request *request, struct overlay_plan *plan);

/* takeover.c: reuse the node of the panel that is being replaced, and what it points at. */
int take_over_node(struct overlay_plan *plan);
int take_over_supply(struct overlay_plan *plan);
void take_over_backlight(const struct overlay_request *request, struct overlay_plan *plan);

#endif
