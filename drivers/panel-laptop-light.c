// SPDX-License-Identifier: GPL-2.0
/* The backlight order: LED rail, PWM, enable, and back. A tree may lack any of them. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "panel-laptop-core.h"

static int vled_on(struct laptop_panel *lp)
{
	int ret = regulator_enable(lp->vled);

	if (ret)
		dev_err(lp->base.dev, "vled-supply: cannot switch it on: %pe\n", ERR_PTR(ret));
	else
		lp->vled_on = true;

	return ret;
}

/* Take over the backlight as it is. Return: whether all its parts are on. */
bool laptop_panel_light_claim(struct laptop_panel *lp)
{
	lp->led_enable_on = gpiod_get_value_cansleep(lp->led_enable_gpio) > 0;
	lp->pwm_on = lp->backlight && !backlight_is_blank(lp->backlight);

	if (lp->vled && (regulator_is_enabled(lp->vled) <= 0 || vled_on(lp)))
		return false;

	return (lp->led_enable_on || !lp->led_enable_gpio) && (lp->pwm_on || !lp->backlight);
}

/*
 * Only the step that makes light waits for the picture. The steps before it
 * run inside that wait, and cost no time.
 */
int laptop_panel_light_on(struct laptop_panel *lp)
{
	const struct laptop_panel_delays *delays = &lp->desc->delays;
	bool gated = laptop_panel_is_gated(lp);
	int ret;

	if (lp->vled) {
		if (!gated && !lp->backlight)
			laptop_panel_wait(lp, STEP_VIDEO_ON, delays->video_to_light_ms);
		ret = vled_on(lp);
		if (ret)
			return ret;
		laptop_panel_step(lp, STEP_VLED_ON);
	}

	if (lp->backlight) {
		laptop_panel_wait(lp, STEP_VLED_ON, delays->backlight_step_ms);
		if (!gated)
			laptop_panel_wait(lp, STEP_VIDEO_ON, delays->video_to_light_ms);
		lp->pwm_on = true;
		ret = backlight_enable(lp->backlight);
		if (ret) {
			dev_err(lp->base.dev, "backlight: cannot switch it on: %pe\n",
				ERR_PTR(ret));
			laptop_panel_light_off(lp);
			return ret;
		}
		laptop_panel_step(lp, STEP_PWM_ON);
	}

	if (lp->led_enable_gpio) {
		laptop_panel_wait(lp, STEP_PWM_ON, delays->backlight_step_ms);
		laptop_panel_wait(lp, STEP_VIDEO_ON, delays->video_to_light_ms);
		gpiod_set_value_cansleep(lp->led_enable_gpio, 1);
		lp->led_enable_on = true;
	}

	laptop_panel_step(lp, STEP_LIGHT);
	return 0;
}

void laptop_panel_light_off(struct laptop_panel *lp)
{
	unsigned int step_ms = lp->desc->delays.backlight_step_ms;
	bool dark = false;

	if (lp->led_enable_on) {
		gpiod_set_value_cansleep(lp->led_enable_gpio, 0);
		lp->led_enable_on = false;
		dark = lp->desc->has_led_enable;
		laptop_panel_step(lp, STEP_DARK);
	}

	if (lp->pwm_on)
		laptop_panel_wait(lp, STEP_DARK, step_ms);

	/* Even if it is off already: blanked, it ignores writes to brightness and bl_power. */
	backlight_disable(lp->backlight);
	if (lp->pwm_on) {
		lp->pwm_on = false;
		if (!dark)
			laptop_panel_step(lp, STEP_DARK);
		dark = true;
		laptop_panel_step(lp, STEP_PWM_OFF);
	}

	if (lp->vled_on) {
		laptop_panel_wait(lp, lp->backlight ? STEP_PWM_OFF : STEP_DARK, step_ms);
		if (regulator_disable(lp->vled))
			dev_err(lp->base.dev, "vled-supply: cannot switch it off\n");
		lp->vled_on = false;
		if (!dark)
			laptop_panel_step(lp, STEP_DARK);
		laptop_panel_step(lp, STEP_VLED_OFF);
	}
}
