/* SPDX-License-Identifier: GPL-2.0 */
/* Run another program. */
#ifndef PANELCTL_RUN_H
#define PANELCTL_RUN_H

#include "read/file.h"

/*
 * Run @argv without input, in a session of its own, so that it finishes whatever happens to
 * the terminal or to this program. @output gets both of its outputs, or why it did not start.
 * Return: its exit code, or negative.
 */
int run_program(const char *const *argv, struct buffer *output);

#endif
