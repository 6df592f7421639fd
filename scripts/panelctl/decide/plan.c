// SPDX-License-Identifier: GPL-2.0
/* What every step of the planning does to the plan. */

#include <stdarg.h>

#include "base/arena.h"
#include "fit.h"
#include "plan.h"

void plan_warn(struct overlay_plan *plan, const char *format, ...)
{
	va_list args;

	if (plan->warning_count == OVERLAY_MAX_WARNINGS)
		return;

	va_start(args, format);
	plan->warnings[plan->warning_count++] = arena_vtext(format, args);
	va_end(args);
}

bool plan_takes_clock(const struct overlay_plan *plan, u32 made_khz)
{
	return fit_takes_clock(plan->known, plan->load.timing, made_khz);
}
