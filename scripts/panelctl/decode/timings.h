/* SPDX-License-Identifier: GPL-2.0 */
/* The detailed timings of an EDID. */
#ifndef PANELCTL_TIMINGS_H
#define PANELCTL_TIMINGS_H

#include "info.h"

#define BASE_DESCRIPTORS	54
#define BASE_DESCRIPTORS_END	126
#define DESCRIPTOR_LEN		18
#define TAG_NAME		0xfc
#define TAG_TEXT		0xfe

/* Fill in the modes from @info->bytes, and the size in mm if it comes with them. */
void edid_read_timings(struct panel_info *info);

#endif
