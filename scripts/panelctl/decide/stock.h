/* SPDX-License-Identifier: GPL-2.0 */
/* A tree for one of the kernel's own panel drivers, from dts/hosts/panel-drivers. */
#ifndef PANELCTL_STOCK_H
#define PANELCTL_STOCK_H

#include "plan.h"

/* What the nodes around the panel must hold. A zero is no delay. */
struct stock_delays {
	u32 light_ms;	/* from PWM on to LED enable */
	u32 dark_ms;	/* from LED enable off to PWM off */
	u32 off_ms;
};

/* Choose the driver, once the chain is known. Returns an exit code. */
int plan_stock_driver(const struct overlay_request *request, struct overlay_plan *plan);

bool stock_reads_edid(const struct overlay_plan *plan);

/* The panel's own delays: its datasheet's, or the tree's over the generic driver's. */
struct laptop_panel_delays panel_delays(const struct overlay_plan *plan);
struct stock_delays stock_delays(const struct overlay_plan *plan);

/* Return: the rules that @result, a tree or an overlay, does not keep. The list ends with NULL. */
const char **stock_unkept_rules(const struct overlay_plan *plan, const void *result);

#endif
