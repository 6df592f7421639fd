// SPDX-License-Identifier: GPL-2.0
/*
 * Timestamps of the power sequence, delays relative to them, and the measured
 * intervals. They use CLOCK_BOOTTIME, so time in suspend counts, and a timestamp
 * that was never set means the boot.
 */

#include <linux/delay.h>
#include <linux/seq_file.h>

#include "panel-laptop-core.h"

#define CREATE_TRACE_POINTS
#include "panel_laptop_trace.h"

#define WAIT_SLACK_US	20

static const char step_names[STEP_COUNT][10] = {
	[STEP_POWER_ON] = "power-on",
	[STEP_READY] = "ready",
	[STEP_VIDEO_ON] = "video-on",
	[STEP_VLED_ON] = "vled-on",
	[STEP_PWM_ON] = "pwm-on",
	[STEP_LIGHT] = "light",
	[STEP_DARK] = "dark",
	[STEP_PWM_OFF] = "pwm-off",
	[STEP_VLED_OFF] = "vled-off",
	[STEP_VIDEO_OFF] = "video-off",
	[STEP_POWER_OFF] = "power-off",
};

#define LIMIT(name)	offsetof(struct laptop_panel_delays, name)

static const struct interval {
	u8 from;
	u8 to;
	u8 limit;
	bool is_max;
	bool up_to_host;
} intervals[LAPTOP_PANEL_INTERVALS] = {
	{ STEP_POWER_OFF, STEP_POWER_ON, LIMIT(power_off_ms) },
	{ STEP_POWER_ON, STEP_READY, LIMIT(power_to_hpd_max_ms), true },
	{ STEP_POWER_ON, STEP_VIDEO_ON, LIMIT(power_to_video_max_ms), true, true },
	{ STEP_VLED_ON, STEP_PWM_ON, LIMIT(backlight_step_ms) },
	{ STEP_VIDEO_ON, STEP_LIGHT, LIMIT(video_to_light_ms) },
	{ STEP_PWM_ON, STEP_LIGHT, LIMIT(backlight_step_ms) },
	{ STEP_DARK, STEP_PWM_OFF, LIMIT(backlight_step_ms) },
	{ STEP_PWM_OFF, STEP_VLED_OFF, LIMIT(backlight_step_ms) },
	{ STEP_DARK, STEP_VIDEO_OFF, LIMIT(dark_to_video_off_ms), false, true },
	{ STEP_VIDEO_OFF, STEP_POWER_OFF, LIMIT(video_off_to_power_off_max_ms), true, true },
};

/* Return: the limit of an interval, or zero if none applies to this panel and wiring. */
static unsigned int limit_ms(const struct laptop_panel *lp, const struct interval *in)
{
	/* Without an LED enable pin, the PWM itself turns the backlight on and off. */
	if ((in->from == STEP_PWM_ON || in->to == STEP_PWM_OFF) && !laptop_panel_is_gated(lp))
		return 0;

	return *(const u16 *)((const u8 *)&lp->desc.delays + in->limit);
}

static void measure(struct laptop_panel *lp, unsigned int i, ktime_t now)
{
	const struct interval *in = &intervals[i];
	unsigned int ms = limit_ms(lp, in);
	s64 us, limit_us = ms * USEC_PER_MSEC;
	/* The delay before video stops applies only if the backlight was on. */
	u8 opener = in->to == STEP_VIDEO_OFF ? STEP_LIGHT : in->from;

	if (in->to == STEP_VIDEO_OFF && lp->state == LAPTOP_PANEL_LIT)
		us = 0;
	else if (lp->step_at[opener] > lp->step_at[in->to])
		us = ktime_us_delta(now, lp->step_at[in->from]);
	else
		return;

	lp->interval_us[i] = us;
	__set_bit(i, &lp->measured);

	/* Warn once if the host misses a limit. In shutdown, video may outlast its timestamp. */
	if (ms && in->up_to_host && lp->usable && (in->is_max ? us > limit_us : us < limit_us) &&
	    !__test_and_set_bit(i, &lp->warned))
		dev_warn(lp->dev, "the host made %s to %s take %lld us; the limit is %u ms\n",
			 step_names[in->from], step_names[in->to], us, ms);
}

/* Timestamp and trace a step. Call it afterwards if a minimum delay starts there. */
void laptop_panel_step(struct laptop_panel *lp, enum laptop_panel_step step)
{
	ktime_t now = ktime_get_boottime();
	unsigned int i;

	lockdep_assert_held(&lp->lock);
	trace_panel_laptop_step(lp->dev, step_names[step]);
	for (i = 0; i < ARRAY_SIZE(intervals); i++)
		if (intervals[i].to == step)
			measure(lp, i, now);
	lp->step_at[step] = now;
}

/* Sleep until @ms have passed since @since. */
void laptop_panel_wait_since(ktime_t since, unsigned int ms)
{
	s64 left_us = ktime_us_delta(ktime_add_ms(since, ms), ktime_get_boottime());

	/* msleep() overshoots by up to an eighth. Add 1 because left_us is rounded down. */
	if (ms && left_us >= 0)
		usleep_range(left_us + 1, left_us + WAIT_SLACK_US);
}

/* Return: false if @due has passed. Otherwise true, and the work will run at that time. */
bool laptop_panel_defer_until(struct laptop_panel *lp, ktime_t due)
{
	if (!ktime_after(due, ktime_get_boottime()))
		return false;

	hrtimer_start(&lp->timer, due, HRTIMER_MODE_ABS);
	return true;
}

void laptop_panel_show_intervals(struct laptop_panel *lp, struct seq_file *s)
{
	unsigned int i;

	for_each_set_bit(i, &lp->measured, ARRAY_SIZE(intervals)) {
		const struct interval *in = &intervals[i];
		unsigned int ms = limit_ms(lp, in);
		u32 us;
		u64 whole_ms = div_u64_rem(lp->interval_us[i], USEC_PER_MSEC, &us);

		if (ms)
			seq_printf(s, "%9s to %-9s %6llu.%03u ms, at %s %u\n", step_names[in->from],
				   step_names[in->to], whole_ms, us, in->is_max ? "most" : "least",
				   ms);
	}
}
