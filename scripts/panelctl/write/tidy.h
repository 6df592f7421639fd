/* SPDX-License-Identifier: GPL-2.0 */
/* Indent the output of cpp -C. */
#ifndef PANELCTL_TIDY_H
#define PANELCTL_TIDY_H

#include <stdio.h>

void overlay_tidy(FILE *out, const char *text);

#endif
