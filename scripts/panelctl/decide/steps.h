/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of a plan, in order. The first calls the second. Each returns an exit code. */
#ifndef PANELCTL_STEPS_H
#define PANELCTL_STEPS_H

#include "plan.h"

int plan_format(const struct overlay_request *request, struct overlay_plan *plan);
int plan_chain(const struct overlay_request *request, struct overlay_plan *plan);
int plan_delays(const struct overlay_request *request, struct overlay_plan *plan);
void plan_own_edid(const struct overlay_request *request, struct overlay_plan *plan);
int plan_mode(struct overlay_plan *plan);

/* All of them, and the wiring. The caller has set the plan's board, known, info and edits.fdt. */
int overlay_plan(const struct overlay_request *request, struct overlay_plan *plan);

#endif
