/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of an overlay's source that no fragment in dts/ holds. */
#ifndef PANELCTL_SOURCE_H
#define PANELCTL_SOURCE_H

#include "decide/plan.h"

void overlay_write_head(FILE *out, const struct overlay_plan *plan);
void overlay_write_board(FILE *out, const struct overlay_plan *plan);
void overlay_write_panel(FILE *out, const struct overlay_plan *plan);

#endif
