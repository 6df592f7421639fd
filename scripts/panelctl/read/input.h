/* SPDX-License-Identifier: GPL-2.0 */
/* Find the EDID in the contents of a file, whatever form it has. */
#ifndef PANELCTL_INPUT_H
#define PANELCTL_INPUT_H

#include "dumps.h"

/* Return: whether @edid now holds one with valid checksums. If not, @why has the cause. */
bool input_find_edid(const u8 *data, size_t size, struct dump *edid, char why[WHY_LEN]);

#endif
