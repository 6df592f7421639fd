/* SPDX-License-Identifier: GPL-2.0 */
/* Find EDIDs that are written in base64. */
#ifndef PANELCTL_BASE64_H
#define PANELCTL_BASE64_H

#include "dumps.h"

void base64_find_dumps(const char *text, struct dumps *dumps);

#endif
