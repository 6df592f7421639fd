// SPDX-License-Identifier: GPL-2.0
/* The limits of a generic panel whose device tree gives the datasheet's delays. */

#include <linux/of.h>
#include <linux/time64.h>

#include "datasheets.h"

static void set_minimum(struct limit *limit, struct device_node *node, const char *name,
			u32 extra_ms)
{
	u32 ms;

	if (!of_property_read_u32(node, name, &ms))
		*limit = (struct limit) { true, (ms + extra_ms) * USEC_PER_MSEC,
					  limit->applies ? limit->max : NO_MAX };
}

static void set_maximum(struct limit *limit, struct device_node *node, const char *name)
{
	u32 ms;

	if (!of_property_read_u32(node, name, &ms))
		*limit = (struct limit) { true, 0, ms * USEC_PER_MSEC };
}

/* Return: @sheet, or a copy of it that lasts until the next call. */
const struct datasheet *datasheet_with_tree_delays(const struct datasheet *sheet)
{
	const char *compatible = sheet->link == SIM_EDP ? "panel-laptop-edp" : "panel-laptop-lvds";
	struct device_node *node = of_find_compatible_node(NULL, NULL, compatible);
	static struct datasheet copy;
	struct limit *limits = copy.limits;
	int rule;

	if (!node)
		return sheet;

	copy = *sheet;
	if (of_find_property(node, "video-to-light-ms", NULL)) {
		limits[RULE_POWER_TO_LIGHT].applies = false;
		limits[RULE_HPD_TO_LIGHT].applies = false;
	}
	set_maximum(&limits[RULE_POWER_TO_VIDEO], node, "power-to-video-max-ms");
	set_minimum(&limits[RULE_POWER_TO_LIGHT], node, "power-to-light-ms", 0);
	set_minimum(&limits[RULE_HPD_TO_LIGHT], node, "hpd-to-light-ms", 0);
	set_minimum(&limits[RULE_VIDEO_TO_LIGHT], node, "video-to-light-ms", 0);
	set_minimum(&limits[RULE_DARK_TO_VIDEO_OFF], node, "dark-to-video-off-ms", 0);
	set_maximum(&limits[RULE_VIDEO_OFF_TO_POWER_OFF], node, "video-off-to-power-off-max-ms");
	set_minimum(&limits[RULE_VIDEO_OFF_TO_POWER_OFF], node, "video-off-to-power-off-ms", 0);
	set_minimum(&limits[RULE_OFF_TIME], node, "power-off-ms", 10);
	for (rule = RULE_VLED_TO_PWM; rule <= RULE_PWM_TO_VLED_OFF; rule++)
		set_minimum(&limits[rule], node, "backlight-step-ms", 0);

	of_node_put(node);
	return &copy;
}
