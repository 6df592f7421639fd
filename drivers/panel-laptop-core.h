/* SPDX-License-Identifier: GPL-2.0 */
/* Internal definitions of the core module. */
#ifndef PANEL_LAPTOP_CORE_H
#define PANEL_LAPTOP_CORE_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/stddef.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "panel-laptop.h"

struct drm_display_mode;
struct seq_file;

/* What the host has asked for: power from prepare to unprepare, light from enable to disable */
#define WANT_POWER	BIT(0)
#define WANT_LIGHT	BIT(1)

/* What the hardware does */
enum laptop_panel_state {
	LAPTOP_PANEL_UNCLAIMED,	/* the driver does not control the pins */
	LAPTOP_PANEL_OFF,
	LAPTOP_PANEL_POWERED,
	LAPTOP_PANEL_STOPPED,	/* powered, and video has stopped since */
	LAPTOP_PANEL_ENABLING,	/* the timer will turn the backlight on */
	LAPTOP_PANEL_LIT,
};

/* The events of the power sequence. Each has a timestamp and a trace name. */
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

/* A panel outlives its binding to the driver; see panel-laptop-device.c. */
struct laptop_panel {
	struct drm_panel base;		/* base.dev is our class device */
	struct list_head node;
	struct hrtimer timer;		/* queues the work */
	struct work_struct work;

	struct mutex lock;		/* protects the hardware and the fields below */
	struct device *dev;		/* the bound device, or else base.dev */
	struct laptop_panel_bus *bus;	/* NULL while unbound */
	char *host_path;		/* the node that can look the panel up */

	/* The DRM devices that use the panel, and the last one to ask for modes */
	unsigned int drm_count;
	struct drm_device *drm;
	u32 connector_id;
	struct module *pinned;

	/* Probe clears all fields after pinned. The resources are valid only while bound. */
	struct regulator *power;
	struct regulator *vled;
	struct gpio_desc *enable_gpio;
	struct gpio_desc *led_enable_gpio;
	struct backlight_device *backlight;
	struct i2c_adapter *ddc;
	struct dentry *debugfs;
	struct notifier_block reboot_notifier;
	struct notifier_block rail_notifier;
	atomic64_t rail_off_at;	/* atomic: the notifier cannot take the lock */

	struct laptop_panel_desc desc;
	struct laptop_panel_timing tree_timing;	/* clock_khz is 0 if absent */
	enum drm_panel_orientation orientation;
	u32 video_start_delay_us;	/* 0 if absent */
	u32 format_6bpc;
	u32 format_8bpc;
	const struct drm_edid *edid;

	u8 wanted;
	enum laptop_panel_state state;
	ktime_t step_at[STEP_COUNT];
	ktime_t powered_at;	/* unlike STEP_POWER_ON, after the supply has risen */
	ktime_t video_at;	/* unlike STEP_VIDEO_ON, after video has started */
	ktime_t released_at;	/* unlike STEP_VIDEO_OFF, after video has stopped */
	ktime_t standby_ends;
	bool usable;		/* bound, and not shutting down */
	bool suspended;
	bool linked;
	bool vled_on;
	bool pwm_on;
	bool led_enable_on;
	bool may_be_lit;
	bool backlight_probed;
	bool powered_for_edid;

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

/* Whether the panel has power that nobody wants. The timer ends that. */
static inline bool laptop_panel_in_standby(const struct laptop_panel *lp)
{
	return (lp->state == LAPTOP_PANEL_POWERED || lp->state == LAPTOP_PANEL_STOPPED) &&
	       !(lp->wanted & WANT_POWER);
}

/* Whether the LED enable GPIO keeps the backlight off while the LED supply and the PWM are on. */
static inline bool laptop_panel_is_gated(const struct laptop_panel *lp)
{
	return lp->led_enable_gpio && lp->desc.has_led_enable;
}

/* panel-laptop-debugfs.c */
struct dentry *laptop_panel_debugfs_add(struct laptop_panel *lp);

/* panel-laptop-device.c */
struct laptop_panel *laptop_panel_get(struct device *dev, const struct drm_panel_funcs *funcs,
				      int connector_type);
int laptop_panel_publish(struct laptop_panel *lp);
void laptop_panel_withdraw(struct laptop_panel *lp);

/* panel-laptop-display.c */
void laptop_panel_track_display(struct laptop_panel *lp, struct drm_connector *connector);
void laptop_panel_find_display(struct laptop_panel *lp);
void laptop_panel_unlink_display(struct laptop_panel *lp);
void laptop_panel_request_modeset(struct laptop_panel *lp);

/* panel-laptop-generic.c */
int laptop_panel_generic_init(struct laptop_panel *lp);
void laptop_panel_generic_identify(struct laptop_panel *lp, const struct laptop_panel_id *id);
void laptop_panel_generic_learn(struct laptop_panel *lp, const struct drm_display_mode *first,
				const struct drm_display_info *info);

static inline bool laptop_panel_is_generic(const struct laptop_panel *lp)
{
	return !lp->desc.timings[0].clock_khz;
}

/* panel-laptop-of.c */
int laptop_panel_read_u32(struct device *dev, const char *name, u32 least, u32 most, u32 *value);
int laptop_panel_parse_tree(struct laptop_panel *lp);

/* panel-laptop-steps.c */
void laptop_panel_step(struct laptop_panel *lp, enum laptop_panel_step step);
void laptop_panel_wait_since(ktime_t since, unsigned int ms);
bool laptop_panel_defer_until(struct laptop_panel *lp, ktime_t due);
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
void laptop_panel_init_work(struct laptop_panel *lp);
int laptop_panel_watch_rail(struct laptop_panel *lp);
int laptop_panel_claim(struct laptop_panel *lp);
void laptop_panel_take_over(struct laptop_panel *lp);
bool laptop_panel_power_for_edid(struct laptop_panel *lp);
int laptop_panel_prepare(struct drm_panel *panel);
int laptop_panel_enable(struct drm_panel *panel);
int laptop_panel_disable(struct drm_panel *panel);
int laptop_panel_unprepare(struct drm_panel *panel);
void laptop_panel_begin_shutdown(struct laptop_panel *lp);
void laptop_panel_shutdown(struct laptop_panel *lp);
void laptop_panel_set_suspended(struct laptop_panel *lp, bool suspended);

/* panel-laptop-modes.c */
int laptop_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector);

#endif
