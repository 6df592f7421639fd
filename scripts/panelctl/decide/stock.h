/* SPDX-License-Identifier: GPL-2.0 */
/* A tree for one of the kernel's own panel drivers, from dts/hosts/panel-drivers. */
#ifndef PANELCTL_STOCK_H
#define PANELCTL_STOCK_H

#include "plan.h"

/* The label of such a panel. The setup command knows its own by it. */
#define STOCK_LABEL	"laptop-panels"

/* What the nodes around the panel must hold. A zero is no delay. */
struct stock_delays {
	u32 light_ms;	/* from PWM on to LED enable */
	u32 dark_ms;	/* from LED enable off to PWM off */
	u32 off_ms;
};

/* Choose the driver, once the chain is known. Returns an exit code. */
int plan_stock_driver(const struct overlay_request *request, struct overlay_plan *plan);

bool stock_reads_edid(const struct overlay_plan *plan);

bool stock_is_ours(const void *fdt, int node);

/* Return: the file of the driver that a panel's node is for, or NULL. */
const char *stock_driver_of(const void *fdt, int node);

/* Return: source for a value that a driver's "panel" names, or NULL if this panel has none. */
const char *stock_value(const struct overlay_plan *plan, const char *name);
struct stock_delays stock_delays(const struct overlay_plan *plan);

/* Return: the rules that @result, a tree or an overlay, does not keep. The list ends with NULL. */
const char **stock_unkept_rules(const struct overlay_plan *plan, const void *result);

#endif
