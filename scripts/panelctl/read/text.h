/* SPDX-License-Identifier: GPL-2.0 */
/* Turn a file into plain ASCII, and read numbers from it. */
#ifndef PANELCTL_TEXT_H
#define PANELCTL_TEXT_H

#include "base/base.h"

/* Return: a string in the arena, with newlines as its only line ends. */
char *text_plain(const u8 *data, size_t size);

/*
 * Read a sum of products of whole numbers, in C's notation, and move *@at behind it.
 * Return: false if there is none, or if its value is negative or above 32 bits.
 */
bool text_expression(const char **at, u32 *value);

/* Read a decimal number with an optional fraction, in thousandths, and move *@at behind it. */
bool text_decimal(const char **at, u64 *thousandths);

static inline const char *text_skip_space(const char *at)
{
	while (*at == ' ' || *at == '\t' || *at == '\n')
		at++;
	return at;
}

#endif
