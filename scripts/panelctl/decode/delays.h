/* SPDX-License-Identifier: GPL-2.0 */
/* The delays that the node of a generic panel can have. */
#ifndef PANELCTL_DELAYS_H
#define PANELCTL_DELAYS_H

#include "base/base.h"
#include "base/panels.h"

#define DELAY_MAX_MS	10000

enum delay {
	POWER_TO_VIDEO_MAX,
	HPD_RELIABLE,
	HPD_ABSENT,
	POWER_TO_LIGHT,
	HPD_TO_LIGHT,
	VIDEO_TO_LIGHT,
	DARK_TO_VIDEO_OFF,
	VIDEO_OFF_TO_POWER_OFF,
	VIDEO_OFF_TO_POWER_OFF_MAX,
	POWER_OFF,
	BACKLIGHT_STEP,
	DELAY_COUNT
};

struct delays {
	bool has[DELAY_COUNT];
	u32 ms[DELAY_COUNT];
};

/* As the binding has them. The name is that of the property and of the option. */
struct delay_rule {
	const char *name;
	u32 least_ms;
	enum link only;		/* LINK_UNKNOWN for both */
};

const struct delay_rule *delay_rule(enum delay delay);

static inline void delay_set(struct delays *delays, enum delay delay, u32 ms)
{
	delays->has[delay] = true;
	delays->ms[delay] = ms;
}

static inline bool delays_are_given(const struct delays *delays)
{
	return memchr(delays->has, true, sizeof(delays->has));
}

#endif
