/* SPDX-License-Identifier: GPL-2.0 */
/* The tests' own reading of the datasheets. It shares nothing with drivers/. */
#ifndef SIM_DATASHEETS_H
#define SIM_DATASHEETS_H

#include <linux/limits.h>
#include <linux/types.h>

/* Every limit is a range. Times are in microseconds. */
enum sim_rule {
	RULE_POWER_TO_VIDEO,
	RULE_POWER_TO_LP11,
	RULE_LP11_OFF_TO_POWER_OFF,
	RULE_HPD_TO_VIDEO,
	RULE_POWER_TO_LIGHT,
	RULE_HPD_TO_LIGHT,
	RULE_VIDEO_TO_LIGHT,
	RULE_DARK_TO_VIDEO_OFF,
	RULE_VIDEO_OFF_TO_POWER_OFF,
	RULE_OFF_TIME,
	RULE_VLED_TO_PWM,
	RULE_PWM_TO_ENABLE,
	RULE_ENABLE_TO_PWM_OFF,
	RULE_PWM_TO_VLED_OFF,
	RULE_SIGNALS_WITHOUT_POWER,
	RULE_PWM_HZ,
	RULE_DUTY_PERMILLE,
	RULE_CLOCK_KHZ,
	RULE_HACTIVE,
	RULE_VACTIVE,
	RULE_HTOTAL,
	RULE_VTOTAL,
	RULE_REFRESH_HZ,
	RULE_BITS_PER_PIXEL,
	RULE_LANES,
	RULE_COUNT
};

#define NO_MAX	S64_MAX

struct limit {
	bool applies;
	s64 min;
	s64 max;
};

enum sim_link { SIM_LVDS, SIM_EDP, SIM_DSI };

struct datasheet {
	const char *name;
	enum sim_link link;
	bool has_led_enable;
	unsigned int width_um;
	unsigned int height_um;
	u8 edid[128];
	struct limit limits[RULE_COUNT];
};

static inline bool limit_holds(const struct limit *limit, s64 value)
{
	return !limit->applies || (value >= limit->min && value <= limit->max);
}

const struct datasheet *datasheet_find(const char *name);
const struct datasheet *datasheet_with_tree_delays(const struct datasheet *sheet);

#endif
