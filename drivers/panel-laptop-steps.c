// SPDX-License-Identifier: GPL-2.0
/*
 * Time stamps, and waits that count from them. The clock is the boot clock, so
 * time spent in suspend counts, and a stamp never set stands for the boot.
 */

#include <linux/delay.h>

#include "panel-laptop-core.h"

#define WAIT_SLACK_US	100

/* Call it after the edge, so that a wait from it can only come out too long. */
void laptop_panel_step(struct laptop_panel *lp, enum laptop_panel_step step)
{
	lockdep_assert_held(&lp->lock);
	lp->step_at[step] = ktime_get_boottime();
}

void laptop_panel_wait_since(ktime_t since, unsigned int ms)
{
	s64 left_us = ktime_us_delta(ktime_add_ms(since, ms), ktime_get_boottime());

	/* msleep() would overshoot by an eighth. The 1 makes up for rounding down. */
	if (ms && left_us >= 0)
		usleep_range(left_us + 1, left_us + WAIT_SLACK_US);
}
