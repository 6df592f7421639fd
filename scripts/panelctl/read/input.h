/* SPDX-License-Identifier: GPL-2.0 */
/* Find the EDID in the contents of a file, whatever form it has. */
#ifndef PANELCTL_INPUT_H
#define PANELCTL_INPUT_H

#include "dumps.h"

/*
 * @text is the text_plain() of @data. @edid's length is zero if there is no trace of one.
 * Return: whether @edid now holds one with valid checksums. If not, @why has the cause.
 */
bool input_find_edid(const u8 *data, size_t size, const char *text, struct dump *edid,
		     char why[WHY_LEN]);

#endif
