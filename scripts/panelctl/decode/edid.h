/* SPDX-License-Identifier: GPL-2.0 */
/* Decode an EDID. */
#ifndef PANELCTL_EDID_H
#define PANELCTL_EDID_H

#include "info.h"

/* Return: whether @edid describes a panel. If not, @why has the cause. */
bool edid_decode(const struct dump *edid, struct panel_info *info, char why[WHY_LEN]);

#endif
