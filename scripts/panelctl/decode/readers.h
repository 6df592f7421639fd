/* SPDX-License-Identifier: GPL-2.0 */
/* The inputs that are no EDID. Each adds to @info the modes and details that it finds, if any. */
#ifndef PANELCTL_READERS_H
#define PANELCTL_READERS_H

#include "numbers.h"

/* modelines.c: X, the kernel's log, modetest, xrandr and a Raspberry Pi's hdmi_timings */
void modelines_read(const char *text, struct panel_info *info);

/* settings.c: Allwinner's fex, U-Boot's video mode and a Raspberry Pi's DPI parameters */
void settings_read(const char *text, struct panel_info *info);

/* vendor-tree.c. @pick chooses among several panels, by number or name; it may be NULL. */
void compiled_trees_read(const u8 *data, size_t size, const char *pick, struct panel_info *info);
void source_read(const char *text, const char *pick, struct panel_info *info);

#endif
