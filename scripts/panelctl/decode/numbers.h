/* SPDX-License-Identifier: GPL-2.0 */
/* The numbers of a timing, as far as an input or the options give them. */
#ifndef PANELCTL_NUMBERS_H
#define PANELCTL_NUMBERS_H

#include "info.h"

/* From DRM's uapi */
#define MODE_TYPE_PREFERRED	0x08
#define MODE_FLAG_PHSYNC	0x01
#define MODE_FLAG_PVSYNC	0x04
#define MODE_FLAG_INTERLACE	0x10
#define MODE_FLAGS_DOUBLED	0x1020	/* DBLSCAN and DBLCLK */

/* Add one of these to H or V. */
enum quantity {
	ACTIVE,
	FRONT_PORCH,
	SYNC_LEN,
	BACK_PORCH,
	BLANK,
	TOTAL,
	SYNC_START,
	SYNC_END,
	SYNC_HIGH,
	QUANTITIES
};

enum {
	H = 0,
	V = QUANTITIES,
	CLOCK_KHZ = 2 * QUANTITIES,
	REFRESH_MILLIHZ,
	NUMBER_COUNT
};

struct numbers {
	bool has[NUMBER_COUNT];
	u32 value[NUMBER_COUNT];
	bool is_interlaced;
	bool is_doubled;	/* each line or pixel is sent twice */
	bool is_preferred;
	bool is_forced;		/* of the options: take a doubtful input, with a note */
};

/* Return: its name as an option, without the dashes. Most are device-tree properties too. */
const char *number_name(unsigned int index);

static inline void number_set(struct numbers *numbers, unsigned int index, u32 value)
{
	numbers->has[index] = true;
	numbers->value[index] = value;
}

static inline bool numbers_are_given(const struct numbers *numbers)
{
	return memchr(numbers->has, true, sizeof(numbers->has));
}

static inline bool input_is_forced(const struct panel_info *info)
{
	return info->options && info->options->is_forced;
}

/*
 * Add a mode to @info. @info->options fill in what @numbers lack. If they make no
 * mode, @info->fault says why, unless it has a reason already.
 */
void numbers_add_mode(const struct numbers *numbers, struct panel_info *info);

/* Change @timing by the numbers of the options. Return: NULL, or why that cannot be. */
const char *numbers_amend(const struct numbers *options, struct laptop_panel_timing *timing,
			  struct panel_info *info);

#endif
