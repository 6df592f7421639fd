/* SPDX-License-Identifier: GPL-2.0 */
/* Find a panel's EDID in a collection, by its model number or its id. */
#ifndef PANELCTL_LOOKUP_H
#define PANELCTL_LOOKUP_H

#include "info.h"

/* Return: the first panel id in a kernel's log, as "BOE 0x069c", or NULL. */
const char *lookup_id_in_log(const char *text);

/* @pick is the number or the name of a match, or NULL. On failure @info->fault says why. */
void lookup_panel(const char *collection, const char *query, const char *pick,
		  struct panel_info *info);

#endif
