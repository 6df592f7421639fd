/* SPDX-License-Identifier: GPL-2.0 */
/* Reduce C or device-tree source to the code that counts. */
#ifndef PANELCTL_CODE_H
#define PANELCTL_CODE_H

#include "base/base.h"

/*
 * Return: a copy in the arena with spaces in place of comments, preprocessor lines,
 * branches that are not taken, and the lines that a patch removes. Of a condition other
 * than 0 or 1 the first branch is taken; *@has_guessed is set if it has another.
 */
char *code_that_counts(const char *text, bool *has_guessed);

#endif
