/* SPDX-License-Identifier: GPL-2.0 */
/* Pass a text through cpp or dtc. */
#ifndef PANELCTL_FILTER_H
#define PANELCTL_FILTER_H

#include "file.h"

/*
 * Run @argv on @input, within limits on time and memory.
 * Return: NULL, or what the program said as it failed, or why it did not run.
 */
const char *filter_run(const char *const *argv, const char *input, struct buffer *output);

#endif
