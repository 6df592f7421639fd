/* SPDX-License-Identifier: GPL-2.0 */
/* The delays of the eDP panels that mainline's panel-edp lists. */
#ifndef PANELCTL_MAINLINE_H
#define PANELCTL_MAINLINE_H

#include "decode/delays.h"

/* Return: whether the panel is listed. If so, its delays are set in @delays. */
bool mainline_delays(const struct laptop_panel_id *id, struct delays *delays);

#endif
