/* SPDX-License-Identifier: GPL-2.0 */
/* From a file to what it tells of a panel. */
#ifndef PANELCTL_DECODE_H
#define PANELCTL_DECODE_H

#include "info.h"

/* Return: whether @data describes a panel. If not, @why has the cause. */
bool decode_data(const u8 *data, size_t size, struct panel_info *info, char why[WHY_LEN]);

/* The same for a file, or for standard input if @path is "-". Returns an exit code. */
int decode_file(const char *path, struct panel_info *info);

#endif
