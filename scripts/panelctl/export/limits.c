// SPDX-License-Identifier: GPL-2.0
/* The limits of a panel that panel-simple or panel-edp cannot keep. */

#include "patch.h"

/* A limit of zero is none. */
static void add(char ***limits, const char *bound, u32 value, const char *what, const char *why)
{
	if (value)
		words_add(limits, textf("%s %u %s. %s.", bound, value, what, why));
}

char **unkept_limits(const struct plan *plan, bool waits_before_power_off)
{
	const struct laptop_panel_delays delays = plan_delays(plan);
	char **limits = NULL;

	add(&limits, "At most", delays.power_to_video_max_ms, "ms from power on to video",
	    "The driver does not limit this, and powers the panel without video if it reads an EDID");
	add(&limits, "At most", delays.video_off_to_power_off_max_ms,
	    "ms from video off to power off", plan->link == LINK_EDP ?
	    "The driver does not limit this, and keeps the supply on for 1 s after an EDID read" :
	    "The driver cuts the supply by autosuspend, 1 s after unprepare");
	if (!waits_before_power_off)
		add(&limits, "At least", delays.video_off_to_power_off_ms,
		    "ms from video off to power off", "The driver has no field for this");
	add(&limits, "At least", delays.backlight_step_ms,
	    "ms between the backlight's supply and each of its signals",
	    "That is left to the backlight's driver");
	add(&limits, "At least", plan->desc->min_duty_percent, "% PWM duty cycle",
	    "That is left to the backlight's brightness levels");
	return limits;
}
