// SPDX-License-Identifier: GPL-2.0
/* The delays that the node of a generic panel can have. */

#include "delays.h"

const struct delay_rule *delay_rule(enum delay delay)
{
	static const struct delay_rule rules[DELAY_COUNT] = {
		[POWER_TO_VIDEO_MAX] = { "power-to-video-max-ms", 1, LINK_LVDS },
		[HPD_RELIABLE] = { "hpd-reliable-delay-ms", .only = LINK_EDP },
		[HPD_ABSENT] = { "hpd-absent-delay-ms", 1, LINK_EDP },
		[POWER_TO_LIGHT] = { .name = "power-to-light-ms" },
		[HPD_TO_LIGHT] = { "hpd-to-light-ms", .only = LINK_EDP },
		[VIDEO_TO_LIGHT] = { .name = "video-to-light-ms" },
		[DARK_TO_VIDEO_OFF] = { .name = "dark-to-video-off-ms" },
		[VIDEO_OFF_TO_POWER_OFF] = { .name = "video-off-to-power-off-ms" },
		[VIDEO_OFF_TO_POWER_OFF_MAX] = { "video-off-to-power-off-max-ms", .least_ms = 1 },
		[POWER_OFF] = { .name = "power-off-ms" },
		[BACKLIGHT_STEP] = { .name = "backlight-step-ms" },
	};

	return &rules[delay];
}
