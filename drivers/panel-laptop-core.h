/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the core share. */
#ifndef PANEL_LAPTOP_CORE_H
#define PANEL_LAPTOP_CORE_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "panel-laptop.h"

struct drm_display_mode;
struct seq_file;

enum laptop_panel_state {
	LAPTOP_PANEL_UNCLAIMED,	/* as the bootloader left it */
	LAPTOP_PANEL_OFF,
	LAPTOP_PANEL_STANDBY,	/* powered, unused, and about to go off */
	LAPTOP_PANEL_POWERED,
	LAPTOP_PANEL_LIT,
};

/* The edges of the power sequence, as far as the driver sees them. */
enum laptop_panel_step {
	STEP_POWER_ON,
	STEP_READY,
	STEP_VIDEO_ON,
	STEP_VLED_ON,
	STEP_PWM_ON,
	STEP_LIGHT,
	STEP_DARK,
	STEP_PWM_OFF,
	STEP_VLED_OFF,
	STEP_VIDEO_OFF,
	STEP_POWER_OFF,
	STEP_COUNT
};

#define LAPTOP_PANEL_INTERVALS		10
#define LAPTOP_PANEL_WARNED_NO_MODE	LAPTOP_PANEL_INTERVALS
#define LAPTOP_PANEL_WHY_LEN		96

struct laptop_panel {
	struct drm_panel base;

	/* Constant after probe */
	struct laptop_panel_bus *bus;
	struct regulator *power;
	struct regulator *vled;
	struct gpio_desc *enable_gpio;
	struct gpio_desc *led_enable_gpio;
	struct backlight_device *backlight;
	struct i2c_adapter *ddc;
	enum drm_panel_orientation orientation;
	struct dentry *debugfs;

	/* Written by the rail's notifier, which cannot take the lock */
	struct notifier_block rail_notifier;
	atomic64_t rail_off_at;

	struct delayed_work standby_work;
	struct notifier_block reboot_notifier;

	struct mutex lock;	/* the pins, and all that follows */
	const struct laptop_panel_desc *desc;
	struct laptop_panel_desc generic;	/* behind desc, for a panel that no table has */
	struct laptop_panel_timing tree_timing;	/* no clock if the tree has none */
	enum laptop_panel_state state;
	ktime_t step_at[STEP_COUNT];
	bool video_stopped;	/* and power has been on ever since */
	bool vled_on;
	bool pwm_on;
	bool led_enable_on;
	bool suspending;
	bool closing;
	bool host_closes_later;
	bool powered_for_edid;
	const struct drm_edid *edid;

	/* For debugfs */
	const char *mode_source;
	char edid_refusal[LAPTOP_PANEL_WHY_LEN];
	s64 interval_us[LAPTOP_PANEL_INTERVALS];
	unsigned long measured;	/* a bit for each interval */
	unsigned long warned;	/* likewise, and LAPTOP_PANEL_WARNED_NO_MODE */
};

static inline struct laptop_panel *to_laptop_panel(struct drm_panel *panel)
{
	return container_of(panel, struct laptop_panel, base);
}

/* Whether a pin of ours keeps the light off while the LED rail and the PWM run. */
static inline bool laptop_panel_is_gated(const struct laptop_panel *lp)
{
	return lp->led_enable_gpio && lp->desc->has_led_enable;
}

/* panel-laptop-debugfs.c */
struct dentry *laptop_panel_debugfs_add(struct laptop_panel *lp);

/* panel-laptop-generic.c */
int laptop_panel_generic_init(struct laptop_panel *lp);
void laptop_panel_generic_identify(struct laptop_panel *lp, const struct laptop_panel_id *id);
void laptop_panel_generic_learn(struct laptop_panel *lp, const struct drm_display_mode *first,
				const struct drm_display_info *info);

static inline bool laptop_panel_is_generic(const struct laptop_panel *lp)
{
	return !lp->desc->timings[0].clock_khz;
}

/* panel-laptop-of.c */
int laptop_panel_parse_tree(struct laptop_panel *lp);

/* panel-laptop-steps.c */
void laptop_panel_step(struct laptop_panel *lp, enum laptop_panel_step step);
void laptop_panel_wait_since(ktime_t since, unsigned int ms);
void laptop_panel_show_intervals(struct laptop_panel *lp, struct seq_file *s);

static inline void laptop_panel_wait(struct laptop_panel *lp, enum laptop_panel_step since,
				     unsigned int ms)
{
	laptop_panel_wait_since(lp->step_at[since], ms);
}

/* panel-laptop-light.c */
bool laptop_panel_light_claim(struct laptop_panel *lp);
int laptop_panel_light_on(struct laptop_panel *lp);
void laptop_panel_light_off(struct laptop_panel *lp);

/* panel-laptop-power.c */
int laptop_panel_power_init(struct laptop_panel *lp);
int laptop_panel_claim(struct laptop_panel *lp);
bool laptop_panel_power_for_edid(struct laptop_panel *lp);
int laptop_panel_prepare(struct drm_panel *panel);
int laptop_panel_enable(struct drm_panel *panel);
int laptop_panel_disable(struct drm_panel *panel);
int laptop_panel_unprepare(struct drm_panel *panel);
void laptop_panel_close(struct laptop_panel *lp, bool host_will_unprepare);
void laptop_panel_set_suspending(struct laptop_panel *lp, bool suspending);

/* panel-laptop-system.c */
int laptop_panel_system_init(struct laptop_panel *lp);

/* panel-laptop-modes.c */
int laptop_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector);

/* panel-laptop-host.c */
void laptop_panel_link_host(struct laptop_panel *lp, struct device *display);

#endif
