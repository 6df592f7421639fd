/* SPDX-License-Identifier: GPL-2.0 */
/* The inputs that are no EDID. Each adds to @info the modes and facts that it finds, if any. */
#ifndef PANELCTL_READERS_H
#define PANELCTL_READERS_H

#include "numbers.h"

/* modelines.c: X, the kernel's log, modetest, xrandr and a Raspberry Pi's config.txt */
void modelines_read(const char *text, struct panel_info *info);

/* settings.c: C initialisers in @code; Allwinner's fex and U-Boot's video mode in @text */
void settings_read(const char *text, const char *code, struct panel_info *info);

/* vendor-tree.c. @pick chooses among several panels, from 1; it may be zero. */
void compiled_trees_read(const u8 *data, size_t size, unsigned int pick, struct panel_info *info);
void tree_source_read(const char *code, unsigned int pick, struct panel_info *info);

#endif
