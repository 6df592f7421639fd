/* SPDX-License-Identifier: GPL-2.0 */
/* Find hex dumps of EDIDs in a text. */
#ifndef PANELCTL_HEX_H
#define PANELCTL_HEX_H

#include "dumps.h"

/* Overwrites @text. @row must have room for @size bytes. */
void hex_find_dumps(char *text, size_t size, u8 *row, struct dumps *dumps);

#endif
