/* SPDX-License-Identifier: GPL-2.0 */
/* Find dumps of EDIDs whose rows have no regular layout. */
#ifndef PANELCTL_ROWS_H
#define PANELCTL_ROWS_H

#include "dumps.h"

/*
 * Read @text by the @guess-th rule for what belongs to a row. Only the checksums
 * can tell if that was right. @run must have room for @size bytes.
 * Return: false if there is no such rule.
 */
bool rows_find_dumps(const char *text, size_t size, u8 *run, unsigned int guess,
		     struct dumps *dumps);

#endif
