// SPDX-License-Identifier: GPL-2.0
/*
 * Backlight sequencing: LED supply, PWM, LED enable, and the reverse to turn it
 * off. Each of the three is optional.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "panel-laptop-core.h"

static int vled_on(struct laptop_panel *lp)
{
	int ret = regulator_enable(lp->vled);

	if (ret)
		dev_err(lp->dev, "vled-supply: failed to enable: %pe\n", ERR_PTR(ret));
	else
		lp->vled_on = true;

	return ret;
}

/* Read the backlight's state without changing it. Return: whether all its parts are on. */
bool laptop_panel_light_claim(struct laptop_panel *lp)
{
	lp->may_be_lit = true;
	lp->led_enable_on = gpiod_get_value_cansleep(lp->led_enable_gpio) > 0;
	lp->pwm_on = lp->backlight && !backlight_is_blank(lp->backlight);

	if (lp->vled && (regulator_is_enabled(lp->vled) <= 0 || vled_on(lp)))
		return false;

	return (lp->led_enable_on || !lp->led_enable_gpio) && (lp->pwm_on || !lp->backlight);
}

/* Return: true, with the timer started, if the backlight step after @previous is not yet due. */
static bool wait_for_step(struct laptop_panel *lp, enum laptop_panel_step previous)
{
	return laptop_panel_defer_until(lp, ktime_add_ms(lp->step_at[previous],
							 lp->desc.delays.backlight_step_ms));
}

/* Return: true, with the timer started, if video, HPD or power has not been on long enough. */
static bool wait_for_video(struct laptop_panel *lp)
{
	const struct laptop_panel_delays *delays = &lp->desc.delays;
	ktime_t hpd = lp->bus->host_waits_for_hpd ? lp->video_at : lp->step_at[STEP_READY];

	if (laptop_panel_defer_until(lp, ktime_add_ms(lp->video_at, delays->video_to_light_ms)) ||
	    laptop_panel_defer_until(lp, ktime_add_ms(hpd, delays->hpd_to_light_ms)) ||
	    laptop_panel_defer_until(lp, ktime_add_ms(lp->powered_at, delays->power_to_light_ms)))
		return true;

	lp->may_be_lit = true;
	return false;
}

/**
 * laptop_panel_light_on() - take the steps toward a lit backlight that are due
 * @lp: the panel, locked
 *
 * Only a step that can produce light waits for video. The earlier steps overlap
 * with that wait.
 *
 * Return: zero when done, -EINPROGRESS if the timer will continue, or an error code.
 */
int laptop_panel_light_on(struct laptop_panel *lp)
{
	bool gated = laptop_panel_is_gated(lp);
	int ret;

	if (!lp->backlight && !lp->backlight_probed && lp->bus->get_backlight)
		lp->backlight = lp->bus->get_backlight(lp->bus, lp->dev);
	lp->backlight_probed = true;

	if (lp->vled && !lp->vled_on) {
		if (!gated && !lp->backlight && wait_for_video(lp))
			return -EINPROGRESS;

		ret = vled_on(lp);
		if (ret)
			return ret;
		laptop_panel_step(lp, STEP_VLED_ON);
	}

	if (lp->backlight && !lp->pwm_on) {
		if (wait_for_step(lp, STEP_VLED_ON) || (!gated && wait_for_video(lp)))
			return -EINPROGRESS;

		lp->pwm_on = true;
		ret = backlight_enable(lp->backlight);
		if (ret) {
			dev_err(lp->dev, "backlight: failed to enable: %pe\n", ERR_PTR(ret));
			laptop_panel_light_off(lp);
			return ret;
		}
		laptop_panel_step(lp, STEP_PWM_ON);
	}

	if (lp->led_enable_gpio) {
		if (wait_for_step(lp, STEP_PWM_ON) || wait_for_video(lp))
			return -EINPROGRESS;

		gpiod_set_value_cansleep(lp->led_enable_gpio, 1);
		lp->led_enable_on = true;
	}

	laptop_panel_step(lp, STEP_LIGHT);
	return 0;
}

/* Record the time at which the backlight went off, if it can have been on until now. */
static void mark_dark(struct laptop_panel *lp)
{
	if (lp->may_be_lit)
		laptop_panel_step(lp, STEP_DARK);
	lp->may_be_lit = false;
}

/* Undo the steps that laptop_panel_light_on() has taken. Sleeps between them. */
void laptop_panel_light_off(struct laptop_panel *lp)
{
	unsigned int step_ms = lp->desc.delays.backlight_step_ms;

	if (lp->led_enable_on) {
		gpiod_set_value_cansleep(lp->led_enable_gpio, 0);
		lp->led_enable_on = false;
		mark_dark(lp);
		/* The panel may lack the pin that this GPIO is meant for. */
		lp->may_be_lit = !lp->desc.has_led_enable;
	}

	if (lp->pwm_on)
		laptop_panel_wait(lp, STEP_DARK, step_ms);

	/* Blank it even if it is off, so that a write to brightness or bl_power cannot start it. */
	backlight_disable(lp->backlight);
	if (lp->pwm_on) {
		lp->pwm_on = false;
		mark_dark(lp);
		laptop_panel_step(lp, STEP_PWM_OFF);
	}

	if (lp->vled_on) {
		laptop_panel_wait(lp, lp->backlight ? STEP_PWM_OFF : STEP_DARK, step_ms);
		if (regulator_disable(lp->vled))
			dev_err(lp->dev, "vled-supply: failed to disable\n");
		lp->vled_on = false;
		mark_dark(lp);
		laptop_panel_step(lp, STEP_VLED_OFF);
	}
	lp->may_be_lit = false;
}
