/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Our lines in a boot file. Each is known by its text, and a line that it replaces stays above
 * it as a comment. So the file alone is enough to undo the change, also by hand.
 *
 * All changes are pending: see boot/disk.h. Lines count from 1.
 */
#ifndef PANELCTL_LINES_H
#define PANELCTL_LINES_H

#include "boot/boot.h"

/* Before a line of the user's that is switched off */
#define MARK_REPLACED	"#laptop-panels: "
/* Above a line of ours that does not name one of our files */
#define MARK_ADDED	"# laptop-panels added the next line"

#define OUR_DIR		"/boot/laptop-panels"

void lines_put(const char *path, const char *text);
void lines_append(const char *path, const char *text);
void lines_insert(const char *path, unsigned int below, const char *text);

/* Switch a line off, and put @text, with the same indentation, below it. */
void lines_replace(const char *path, unsigned int number, const char *text);

/* Add @tail to the end of a line. */
void lines_extend(const char *path, unsigned int number, const char *tail);

/* Return: the last line that matches an extended regular expression, or zero. */
unsigned int lines_find(const char *path, const char *pattern);

/* Return: @text without our lines. @instead, if not NULL, takes the place of the first. */
const char *lines_without_ours(const char *text, const char *instead);

#endif
