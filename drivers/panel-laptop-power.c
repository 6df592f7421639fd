// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence. The four hooks only record what the host wants, so it may
 * call them in any order, and repeat or skip any. update() moves the hardware
 * toward that, in the datasheet's order:
 *
 *          power wanted        light wanted too         timer
 *   OFF ---------------> POWERED -------------> ENABLING -----> LIT
 *    ^                      |       +------------^  |            |
 *    |                      |       |               v            |
 *    +----------------------+---- STOPPED <---------+------------+
 *      power not wanted, and timer              either not wanted
 */

#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "panel-laptop-compat.h"
#include "panel-laptop-core.h"

#define POWER_ON_TRIES		3

/* Standby ends this long before the datasheet's limit, in case the work runs late. */
#define STANDBY_MARGIN_MS	200

/* Stay powered this long after an EDID read, because a modeset usually follows. */
#define EDID_STANDBY_MS		2000

/* A host that calls enable first, as anx6345 does, has yet to train its link after prepare. */
#define LATE_VIDEO_US		100000

/* dw-mipi-dsi and sun4i stop video just after they have called unprepare. */
#define VIDEO_STOP_LAG_US	1500

/* A value of rail_off_at: the supply was on when last checked. */
#define RAIL_SEEN_ON		KTIME_MAX

/* Whether the panel may be powered without video. An eDP panel then shows black. */
static bool may_idle(const struct laptop_panel *lp)
{
	return !lp->desc.delays.power_to_video_max_ms;
}

/* Record when the supply really goes off. If it is shared, another consumer may cause that. */
static int rail_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct laptop_panel *lp = container_of(nb, struct laptop_panel, rail_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&lp->rail_off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

int laptop_panel_watch_rail(struct laptop_panel *lp)
{
	lp->rail_notifier.notifier_call = rail_event;

	return devm_regulator_register_notifier(lp->power, &lp->rail_notifier);
}

/* Sleep until the panel has been off for its minimum off time. */
static void wait_off_time(struct laptop_panel *lp)
{
	unsigned int off_ms = lp->desc.delays.power_off_ms;

	/* The enable GPIO may be the real power switch, behind an always-on supply. */
	if (lp->enable_gpio)
		laptop_panel_wait(lp, STEP_POWER_OFF, off_ms);

	if (regulator_is_enabled(lp->power) > 0)
		return;

	/* The regulator core sends no event when it disables an unused regulator. */
	if (atomic64_read(&lp->rail_off_at) == RAIL_SEEN_ON)
		atomic64_set(&lp->rail_off_at, ktime_get_boottime());
	laptop_panel_wait_since(atomic64_read(&lp->rail_off_at), off_ms);
}

static int rail_on(struct laptop_panel *lp)
{
	int ret = regulator_enable(lp->power);

	if (ret)
		dev_err(lp->dev, "power-supply: failed to enable: %pe\n", ERR_PTR(ret));
	else
		atomic64_set(&lp->rail_off_at, RAIL_SEEN_ON);

	return ret;
}

static void power_off(struct laptop_panel *lp)
{
	laptop_panel_wait_since(lp->released_at, lp->desc.delays.video_off_to_power_off_ms);
	gpiod_set_value_cansleep(lp->enable_gpio, 0);
	if (regulator_disable(lp->power))
		dev_err(lp->dev, "power-supply: failed to disable\n");
	laptop_panel_step(lp, STEP_POWER_OFF);
	lp->state = LAPTOP_PANEL_OFF;
}

static int power_on(struct laptop_panel *lp)
{
	int tries, ret;

	for (tries = 0; tries < POWER_ON_TRIES; tries++) {
		wait_off_time(lp);

		/* Take the timestamp first: the regulator's start-up delay counts toward T2. */
		laptop_panel_step(lp, STEP_POWER_ON);
		ret = rail_on(lp);
		if (ret)
			return ret;
		gpiod_set_value_cansleep(lp->enable_gpio, 1);
		lp->powered_at = ktime_get_boottime();

		if (lp->bus->wait_ready)
			ret = lp->bus->wait_ready(lp->bus, &lp->desc.delays, lp->ddc);
		if (!ret) {
			laptop_panel_step(lp, STEP_READY);
			lp->state = LAPTOP_PANEL_POWERED;
			return 0;
		}
		power_off(lp);
	}

	dev_err(lp->dev,
		"no HPD within %u ms in %d power cycles (%pe); check the cable and hpd-gpios, or set no-hpd\n",
		lp->desc.delays.power_to_hpd_max_ms, tries, ERR_PTR(ret));
	return ret;
}

/* Record the earliest time at which the host can stop video. */
static void mark_video_off(struct laptop_panel *lp)
{
	laptop_panel_step(lp, STEP_VIDEO_OFF);
	lp->state = LAPTOP_PANEL_STOPPED;
}

/* Leave the backlight to the work: some hosts start video only when their call has returned. */
static void start_light(struct laptop_panel *lp, unsigned int lag_us)
{
	laptop_panel_step(lp, STEP_VIDEO_ON);
	lp->video_at = ktime_add_us(lp->step_at[STEP_VIDEO_ON], lp->video_start_delay_us ?: lag_us);
	lp->state = LAPTOP_PANEL_ENABLING;
	queue_work(system_highpri_wq, &lp->work);
}

/* Turn the backlight off, and sleep until video may stop. */
static void stop_light(struct laptop_panel *lp)
{
	laptop_panel_light_off(lp);
	laptop_panel_wait(lp, STEP_DARK, lp->desc.delays.dark_to_video_off_ms);
	lp->state = LAPTOP_PANEL_POWERED;
	mark_video_off(lp);
}

/* Begin the standby. An eDP panel's lasts as long as it may, any other's until video stops. */
static void release_power(struct laptop_panel *lp)
{
	unsigned int max_ms = lp->desc.delays.video_off_to_power_off_max_ms;

	/* If the backlight is still on, video has stopped under it and it is too late to wait. */
	laptop_panel_light_off(lp);
	lp->released_at = ktime_get_boottime();
	if (may_idle(lp) && lp->usable && max_ms > STANDBY_MARGIN_MS)
		lp->standby_ends = ktime_add_ms(lp->step_at[STEP_VIDEO_OFF],
						max_ms - STANDBY_MARGIN_MS);
	else
		lp->standby_ends = ktime_add_us(lp->released_at, VIDEO_STOP_LAG_US);
}

/**
 * update() - move the hardware toward what the host wants
 * @lp: the panel, locked
 * @wanted: the WANT_ flags from now on
 *
 * Return: zero, or an error code if the panel could not be powered.
 */
static int update(struct laptop_panel *lp, u8 wanted)
{
	u8 gained = wanted & ~lp->wanted, lost = lp->wanted & ~wanted;
	int ret = 0;

	if (lp->state == LAPTOP_PANEL_UNCLAIMED)
		return 0;

	if (lost & WANT_LIGHT && lp->state >= LAPTOP_PANEL_ENABLING)
		stop_light(lp);

	if (lost & WANT_POWER) {
		if (lp->state != LAPTOP_PANEL_STOPPED)
			mark_video_off(lp);
		release_power(lp);
	}

	/* A panel that may not idle needs a new power cycle before new video. */
	lp->wanted &= wanted;
	if (laptop_panel_in_standby(lp) &&
	    (gained & WANT_POWER ? !may_idle(lp) :
	     lp->suspended || !laptop_panel_defer_until(lp, lp->standby_ends)))
		power_off(lp);

	if (gained & WANT_POWER && lp->state == LAPTOP_PANEL_OFF)
		ret = power_on(lp);
	lp->wanted = ret ? wanted & ~WANT_POWER : wanted;

	if (gained && lp->wanted == (WANT_POWER | WANT_LIGHT))
		start_light(lp, gained & WANT_POWER ? LATE_VIDEO_US : lp->bus->video_start_lag_us);

	return ret;
}

/* Continue whatever waits for the timer. A spurious run does no harm. */
static void power_work(struct work_struct *work)
{
	struct laptop_panel *lp = container_of(work, struct laptop_panel, work);
	int ret;

	mutex_lock(&lp->lock);
	update(lp, lp->wanted);
	if (lp->state == LAPTOP_PANEL_ENABLING && !lp->suspended) {
		ret = laptop_panel_light_on(lp);
		if (ret != -EINPROGRESS)
			lp->state = ret ? LAPTOP_PANEL_POWERED : LAPTOP_PANEL_LIT;
	}
	mutex_unlock(&lp->lock);
}

/* A delayed work would be late by several jiffies. */
static enum hrtimer_restart power_timer(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct laptop_panel, timer)->work);
	return HRTIMER_NORESTART;
}

void laptop_panel_init_work(struct laptop_panel *lp)
{
	INIT_WORK(&lp->work, power_work);
	laptop_panel_hrtimer_setup(&lp->timer, power_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
}

/**
 * laptop_panel_claim() - take control of the pins, if not yet done
 * @lp: the panel, locked
 *
 * A panel that the bootloader has lit stays lit, though no host wants it. Otherwise
 * the backlight is turned off, and the supply is left as it is.
 *
 * Return: zero or an error code.
 */
int laptop_panel_claim(struct laptop_panel *lp)
{
	bool rail, enabled, light, lit;
	int ret;

	if (!lp->usable)
		return -ESHUTDOWN;
	if (lp->state != LAPTOP_PANEL_UNCLAIMED)
		return 0;

	rail = regulator_is_enabled(lp->power) > 0;
	enabled = gpiod_get_value_cansleep(lp->enable_gpio) > 0;
	light = laptop_panel_light_claim(lp);
	lit = rail && (enabled || !lp->enable_gpio) && light && !rail_on(lp);
	lp->state = lit ? LAPTOP_PANEL_LIT : LAPTOP_PANEL_OFF;

	/*
	 * If the backlight is on and the supply off, the regulator lacks
	 * regulator-boot-on and its probe has just cut the power. Otherwise a
	 * supply that is off has been off since boot.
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
		dev_err(lp->dev, "enable-gpios, led-enable-gpios: must be outputs: %pe\n",
			ERR_PTR(ret));

	return ret;
}

/**
 * laptop_panel_take_over() - turn off a panel that the bootloader has lit
 * @lp: the panel, locked
 *
 * Called when a host first uses the panel. Its probe has reset the display
 * controller, and so stopped the bootloader's video, without a call to disable.
 */
void laptop_panel_take_over(struct laptop_panel *lp)
{
	if (laptop_panel_claim(lp) || lp->state != LAPTOP_PANEL_LIT || lp->wanted)
		return;

	lp->step_at[STEP_VIDEO_OFF] = ktime_get_boottime();
	lp->state = LAPTOP_PANEL_POWERED;
	release_power(lp);

	/* There is no video left to wait for, and the EDID is read next. */
	if (!may_idle(lp))
		lp->standby_ends = 0;
	update(lp, 0);
}

/**
 * laptop_panel_power_for_edid() - make the EDID readable, if the datasheet allows it
 * @lp: the panel, locked
 *
 * A read takes time, so it is refused while a maximum delay is running. If the
 * panel needs video whenever it has power, it can be read only while enabled.
 *
 * Return: whether the EDID may be read until the lock is dropped.
 */
bool laptop_panel_power_for_edid(struct laptop_panel *lp)
{
	if (laptop_panel_claim(lp))
		return false;
	if (lp->state >= LAPTOP_PANEL_ENABLING)
		return true;
	if (lp->state != LAPTOP_PANEL_OFF)
		return may_idle(lp) && lp->state == LAPTOP_PANEL_POWERED;
	if (lp->desc.edid_has_own_supply)
		return true;

	/* Try only once, or each get_modes would cycle the power of a panel without an EDID. */
	if (!may_idle(lp) || lp->powered_for_edid || lp->suspended)
		return false;

	lp->powered_for_edid = true;
	if (power_on(lp))
		return false;

	lp->standby_ends = ktime_add_ms(ktime_get_boottime(), EDID_STANDBY_MS);
	update(lp, lp->wanted);
	return true;
}

static int want(struct drm_panel *panel, u8 what)
{
	struct laptop_panel *lp = to_laptop_panel(panel);
	int ret;

	mutex_lock(&lp->lock);
	ret = laptop_panel_claim(lp);
	if (!ret) {
		laptop_panel_find_display(lp);
		laptop_panel_take_over(lp);
		ret = update(lp, lp->wanted | what);
	}
	mutex_unlock(&lp->lock);

	return ret;
}

static void give_up(struct laptop_panel *lp, u8 what)
{
	/* A panel that the bootloader has lit goes down as if the host had asked for it. */
	if (lp->state == LAPTOP_PANEL_LIT)
		lp->wanted = WANT_POWER | WANT_LIGHT;
	update(lp, lp->wanted & ~what);
}

static int unwant(struct drm_panel *panel, u8 what)
{
	struct laptop_panel *lp = to_laptop_panel(panel);

	mutex_lock(&lp->lock);
	give_up(lp, what);
	mutex_unlock(&lp->lock);

	return 0;
}

int laptop_panel_prepare(struct drm_panel *panel)
{
	return want(panel, WANT_POWER);
}

int laptop_panel_enable(struct drm_panel *panel)
{
	return want(panel, WANT_LIGHT);
}

int laptop_panel_disable(struct drm_panel *panel)
{
	return unwant(panel, WANT_LIGHT);
}

int laptop_panel_unprepare(struct drm_panel *panel)
{
	return unwant(panel, WANT_POWER);
}

/* Turn the backlight off for good. Power stays on while the host may be sending video. */
void laptop_panel_begin_shutdown(struct laptop_panel *lp)
{
	mutex_lock(&lp->lock);
	lp->usable = false;
	give_up(lp, WANT_LIGHT);
	mutex_unlock(&lp->lock);
}

/*
 * Power the panel off for good. Also wait out the minimum off time: the next
 * driver instance or boot cannot know when power was cut.
 */
void laptop_panel_shutdown(struct laptop_panel *lp)
{
	laptop_panel_begin_shutdown(lp);

	mutex_lock(&lp->lock);
	if (lp->wanted & WANT_POWER)
		lp->released_at = ktime_get_boottime();
	if (lp->state > LAPTOP_PANEL_OFF)
		power_off(lp);
	if (lp->state == LAPTOP_PANEL_OFF)
		wait_off_time(lp);
	lp->state = LAPTOP_PANEL_UNCLAIMED;
	mutex_unlock(&lp->lock);

	hrtimer_cancel(&lp->timer);
	cancel_work_sync(&lp->work);
}

/* Keep the work away from regulators and GPIOs that may be suspended. */
void laptop_panel_set_suspended(struct laptop_panel *lp, bool suspended)
{
	mutex_lock(&lp->lock);
	lp->suspended = suspended;
	update(lp, lp->wanted);
	if (lp->state == LAPTOP_PANEL_ENABLING)
		queue_work(system_highpri_wq, &lp->work);
	mutex_unlock(&lp->lock);
}
