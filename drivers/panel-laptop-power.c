// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence. The host starts video between prepare and enable, and
 * stops it between disable and unprepare:
 *
 *          prepare            enable
 *   OFF ------------> POWERED -------> LIT
 *    ^ <------------   |  ^   <-------
 *    |   unprepare     |  |   disable
 *    |       unprepare v  | prepare
 *    +--------------- STANDBY    (only panels that show black by themselves)
 *          timer
 *
 * Each hook acts on the state, so hosts may repeat or skip any of them.
 */

#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "panel-laptop-core.h"

#define POWER_ON_TRIES		3

/* What standby leaves of its limit, for a coarse timer on a loaded system. */
#define STANDBY_MARGIN_MS	200

/* No limit runs before the first video, and a mode set tends to follow an EDID read. */
#define EDID_STANDBY_MS		2000

/* In rail_off_at: the rail was on when last seen. */
#define RAIL_SEEN_ON		KTIME_MAX

static bool may_idle(const struct laptop_panel *lp)
{
	return !lp->desc->delays.power_to_video_max_ms;
}

/* A shared rail goes off when its last user lets go, which need not be us. */
static int rail_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct laptop_panel *lp = container_of(nb, struct laptop_panel, rail_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&lp->rail_off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

static void wait_off_time(struct laptop_panel *lp)
{
	unsigned int off_ms = lp->desc->delays.power_off_ms;

	/* The enable pin may be the real switch, behind a rail that never goes off. */
	if (lp->enable_gpio)
		laptop_panel_wait(lp, STEP_POWER_OFF, off_ms);

	if (regulator_is_enabled(lp->power) > 0)
		return;

	/* The regulator core's clean-up of unused rails sends no event. */
	if (atomic64_read(&lp->rail_off_at) == RAIL_SEEN_ON)
		atomic64_set(&lp->rail_off_at, ktime_get_boottime());
	laptop_panel_wait_since(atomic64_read(&lp->rail_off_at), off_ms);
}

static int rail_on(struct laptop_panel *lp)
{
	int ret = regulator_enable(lp->power);

	if (ret)
		dev_err(lp->base.dev, "power-supply: cannot switch it on: %pe\n", ERR_PTR(ret));
	else
		atomic64_set(&lp->rail_off_at, RAIL_SEEN_ON);

	return ret;
}

static void power_off(struct laptop_panel *lp)
{
	gpiod_set_value_cansleep(lp->enable_gpio, 0);
	if (regulator_disable(lp->power))
		dev_err(lp->base.dev, "power-supply: cannot switch it off\n");
	laptop_panel_step(lp, STEP_POWER_OFF);
	lp->video_stopped = false;
	lp->state = LAPTOP_PANEL_OFF;
}

static int power_on(struct laptop_panel *lp)
{
	unsigned int hpd_ms = lp->desc->delays.power_to_hpd_max_ms;
	int tries, ret;

	for (tries = 0; tries < POWER_ON_TRIES; tries++) {
		wait_off_time(lp);
		ret = rail_on(lp);
		if (ret)
			return ret;
		gpiod_set_value_cansleep(lp->enable_gpio, 1);
		laptop_panel_step(lp, STEP_POWER_ON);

		if (lp->bus->wait_ready)
			ret = lp->bus->wait_ready(lp->bus, hpd_ms, lp->ddc);
		if (!ret) {
			laptop_panel_step(lp, STEP_READY);
			lp->state = LAPTOP_PANEL_POWERED;
			return 0;
		}
		power_off(lp);
	}

	dev_err(lp->base.dev,
		"no HPD within %u ms in %d power cycles (%pe); check the cable and hpd-gpios, or set no-hpd\n",
		hpd_ms, tries, ERR_PTR(ret));
	return ret;
}

static void standby_timeout(struct work_struct *work)
{
	struct laptop_panel *lp = container_of(work, struct laptop_panel, standby_work.work);

	mutex_lock(&lp->lock);
	if (lp->state == LAPTOP_PANEL_STANDBY)
		power_off(lp);
	mutex_unlock(&lp->lock);
}

static void standby(struct laptop_panel *lp, unsigned int ms)
{
	lp->state = LAPTOP_PANEL_STANDBY;
	mod_delayed_work(system_highpri_wq, &lp->standby_work, msecs_to_jiffies(ms));
}

/* The host stops video after this, so the stamp is never later than the edge. */
static void let_video_stop(struct laptop_panel *lp)
{
	laptop_panel_step(lp, STEP_VIDEO_OFF);
	lp->video_stopped = true;
}

static void go_dark(struct laptop_panel *lp)
{
	if (lp->state != LAPTOP_PANEL_LIT)
		return;

	laptop_panel_light_off(lp);
	laptop_panel_wait(lp, STEP_DARK, lp->desc->delays.dark_to_video_off_ms);
	lp->state = LAPTOP_PANEL_POWERED;
	let_video_stop(lp);
}

/**
 * laptop_panel_claim() - take the pins over from the bootloader, once
 * @lp: the panel, locked
 *
 * A lit panel stays lit. Any other is made dark, and its rail left as it is.
 *
 * Return: zero or an error code.
 */
int laptop_panel_claim(struct laptop_panel *lp)
{
	bool rail, enabled, light, lit;
	int ret;

	if (lp->state != LAPTOP_PANEL_UNCLAIMED)
		return 0;

	rail = regulator_is_enabled(lp->power) > 0;
	enabled = gpiod_get_value_cansleep(lp->enable_gpio) > 0;
	light = laptop_panel_light_claim(lp);
	lit = rail && (enabled || !lp->enable_gpio) && light && !rail_on(lp);
	lp->state = lit ? LAPTOP_PANEL_LIT : LAPTOP_PANEL_OFF;

	/*
	 * A running PWM beside a dead rail is a lit panel whose regulator lacks
	 * regulator-boot-on, and cut the power a moment ago. Otherwise a dead
	 * rail has been off since the boot.
	 */
	if (rail)
		atomic64_set(&lp->rail_off_at, RAIL_SEEN_ON);
	else if (lp->pwm_on || lp->led_enable_on)
		atomic64_set(&lp->rail_off_at, ktime_get_boottime());

	ret = gpiod_direction_output(lp->led_enable_gpio, lp->led_enable_on);
	if (!lit)
		laptop_panel_light_off(lp);
	if (!ret)
		ret = gpiod_direction_output(lp->enable_gpio, lit);
	if (enabled && !lit)
		laptop_panel_step(lp, STEP_POWER_OFF);
	if (ret)
		dev_err(lp->base.dev, "enable-gpios, led-enable-gpios: must be outputs: %pe\n",
			ERR_PTR(ret));

	return ret;
}

/**
 * laptop_panel_power_for_edid() - make the EDID readable, if no rule forbids it
 * @lp: the panel, locked
 *
 * A read takes time, so there is none while a maximum runs. A panel that needs
 * video whenever it has power gives its EDID once it is lit.
 *
 * Return: whether it may be read until the lock is dropped.
 */
bool laptop_panel_power_for_edid(struct laptop_panel *lp)
{
	if (laptop_panel_claim(lp))
		return false;
	if (lp->state == LAPTOP_PANEL_LIT)
		return true;
	if (lp->state != LAPTOP_PANEL_OFF)
		return may_idle(lp) && !lp->video_stopped;
	if (lp->desc->edid_has_own_supply)
		return true;

	/* Once only, or each query would cycle the power of a panel with no EDID. */
	if (!may_idle(lp) || lp->powered_for_edid || lp->suspending || lp->closing)
		return false;

	lp->powered_for_edid = true;
	if (power_on(lp))
		return false;

	standby(lp, EDID_STANDBY_MS);
	return true;
}

int laptop_panel_prepare(struct drm_panel *panel)
{
	struct laptop_panel *lp = to_laptop_panel(panel);
	int ret;

	mutex_lock(&lp->lock);
	ret = lp->closing ? -ESHUTDOWN : laptop_panel_claim(lp);
	if (!ret && lp->state == LAPTOP_PANEL_OFF) {
		ret = power_on(lp);
	} else if (!ret && lp->state == LAPTOP_PANEL_STANDBY) {
		cancel_delayed_work(&lp->standby_work);
		lp->state = LAPTOP_PANEL_POWERED;
	}
	mutex_unlock(&lp->lock);

	return ret;
}

int laptop_panel_enable(struct drm_panel *panel)
{
	struct laptop_panel *lp = to_laptop_panel(panel);
	int ret = 0;

	mutex_lock(&lp->lock);
	if (lp->state == LAPTOP_PANEL_POWERED && !lp->closing) {
		laptop_panel_step(lp, STEP_VIDEO_ON);
		lp->video_stopped = false;
		ret = laptop_panel_light_on(lp);
		if (!ret)
			lp->state = LAPTOP_PANEL_LIT;
	} else if (lp->state != LAPTOP_PANEL_LIT) {
		/* The panel bridge comes here even after prepare has failed. */
		ret = -EIO;
	}
	mutex_unlock(&lp->lock);

	return ret;
}

int laptop_panel_disable(struct drm_panel *panel)
{
	struct laptop_panel *lp = to_laptop_panel(panel);

	mutex_lock(&lp->lock);
	go_dark(lp);
	mutex_unlock(&lp->lock);

	return 0;
}

/* Return: how much longer the panel may stay powered without video; can be negative. */
static s64 standby_left_ms(struct laptop_panel *lp)
{
	if (!may_idle(lp) || lp->suspending || lp->closing)
		return 0;

	return lp->desc->delays.video_off_to_power_off_max_ms - STANDBY_MARGIN_MS -
	       ktime_ms_delta(ktime_get_boottime(), lp->step_at[STEP_VIDEO_OFF]);
}

int laptop_panel_unprepare(struct drm_panel *panel)
{
	struct laptop_panel *lp = to_laptop_panel(panel);
	s64 left_ms;

	mutex_lock(&lp->lock);
	if (lp->state == LAPTOP_PANEL_POWERED || lp->state == LAPTOP_PANEL_LIT) {
		if (!lp->video_stopped)
			let_video_stop(lp);

		/* If disable was skipped, video is gone and waiting would mend nothing. */
		laptop_panel_light_off(lp);

		left_ms = standby_left_ms(lp);
		if (left_ms > 0)
			standby(lp, left_ms);
		else
			power_off(lp);
	}
	mutex_unlock(&lp->lock);

	return 0;
}

/* Whoever comes next has none of our stamps, so the off time is waited out here. */
void laptop_panel_close(struct laptop_panel *lp, bool host_will_unprepare)
{
	mutex_lock(&lp->lock);
	lp->closing = true;
	go_dark(lp);
	if (lp->state == LAPTOP_PANEL_STANDBY ||
	    (lp->state == LAPTOP_PANEL_POWERED && !host_will_unprepare))
		power_off(lp);
	if (lp->state == LAPTOP_PANEL_OFF)
		wait_off_time(lp);
	mutex_unlock(&lp->lock);

	cancel_delayed_work_sync(&lp->standby_work);
}

void laptop_panel_set_suspending(struct laptop_panel *lp, bool suspending)
{
	mutex_lock(&lp->lock);
	lp->suspending = suspending;
	if (suspending && lp->state == LAPTOP_PANEL_STANDBY)
		power_off(lp);
	mutex_unlock(&lp->lock);
}

int laptop_panel_power_init(struct laptop_panel *lp)
{
	INIT_DELAYED_WORK(&lp->standby_work, standby_timeout);
	lp->rail_notifier.notifier_call = rail_event;

	return devm_regulator_register_notifier(lp->power, &lp->rail_notifier);
}
