/* SPDX-License-Identifier: GPL-2.0 */
/* Decode an EDID. */
#ifndef PANELCTL_EDID_H
#define PANELCTL_EDID_H

#include "info.h"

/* Return: whether @edid describes a panel. If not, @why has the cause. */
bool edid_decode(const struct dump *edid, struct panel_info *info, char why[WHY_LEN]);

/* Return: the link that a maker's model number tells, or LINK_UNKNOWN. */
enum link link_of_model(const char *model);

/* Dell's text has a part number of its own first. Return: where the maker's model begins. */
size_t model_offset(const u8 *text);

#endif
