/* SPDX-License-Identifier: GPL-2.0 */
/* Turn a file into plain ASCII, and read words and numbers from it. */
#ifndef PANELCTL_TEXT_H
#define PANELCTL_TEXT_H

#include "base/base.h"

/* Return: a string in the arena, with newlines as its only line ends. */
char *text_plain(const u8 *data, size_t size);

/*
 * Return: a copy with spaces in place of the comments of C, of a shell and of an INI file,
 * and of what a Raspberry Pi's config.txt has between [none] and [all].
 */
char *text_without_comments(const char *text);

/* Return: how many letters, digits and underscores come first. */
size_t text_word_length(const char *at);

/* @at is a quote. Return: the place behind its string, or the end of its line. */
const char *text_skip_string(const char *at);

/* Return: the first line of @text, with spaces for all but printable ASCII. */
const char *text_line(const char *text);

/* Read a decimal number with an optional fraction, in thousandths, and move *@at behind it. */
bool text_decimal(const char **at, u64 *thousandths);

static inline const char *text_skip_space(const char *at)
{
	while (*at == ' ' || *at == '\t' || *at == '\n')
		at++;
	return at;
}

#endif
