// SPDX-License-Identifier: GPL-2.0
/* Read regulators and backlights as the kernel does, and hold them against a panel's limits. */

#include "pins.h"

struct voltage regulator_voltage(const struct node *regulator)
{
	unsigned int hops = 0;

	while (!dt_has(regulator, "regulator-max-microvolt") && hops++ < SUPPLY_HOPS_MAX)
		regulator = dt_follow(regulator, "vin-supply");
	return (struct voltage){ dt_u32(regulator, "regulator-min-microvolt") / 1000,
				 dt_u32(regulator, "regulator-max-microvolt") / 1000, !hops };
}

/* Return: false only if the tree states a voltage that cannot be within @mv. */
bool regulator_gives(const struct node *regulator, const struct laptop_panel_range *mv)
{
	struct voltage voltage = regulator_voltage(regulator);

	return !voltage.most_mv || !mv->max ||
	       (voltage.least_mv <= mv->max && voltage.most_mv >= mv->min);
}

bool regulator_is_switched(const struct node *regulator)
{
	return regulator && !dt_has(regulator, "regulator-always-on") &&
	       (!dt_is_compatible(regulator, "regulator-fixed") || dt_has(regulator, "gpio") ||
		dt_has(regulator, "gpios"));
}

/* Return: each node that names @regulator as a supply, with the name of that property. */
struct item *regulator_consumers(const struct node *regulator)
{
	struct item *consumers = NULL;

	for_each_node(node, regulator->root)
		for_each_property(property, node)
			if (ends_with(property->name, "-supply") &&
			    dt_follow(node, property->name) == regulator)
				*list_add(&consumers) = (struct item){ node, property->name };
	return consumers;
}

/* A regulator goes off only with its last consumer. */
bool regulator_is_shared(const struct node *regulator, const struct node *panel)
{
	for_each(consumer, regulator_consumers(regulator))
		if (consumer->node != panel && consumer->node != dt_follow(panel, "backlight") &&
		    dt_is_enabled(consumer->node))
			return true;
	return false;
}

static u32 least_lit(u32 least, u32 level)
{
	return level && (!least || level < least) ? level : least;
}

/*
 * Return: the level one step from @from on the way to @to. Steps that round to 0 are passed over.
 */
static u32 one_step(u32 from, u32 to, u32 steps)
{
	return from + ((long long)to - from) / steps ?: !!to;
}

/* Brightness 0 is off whatever its level says, and a level of 0 is off too. */
static void read_levels(const struct node *node, struct backlight *light)
{
	u32 steps = dt_u32(node, "num-interpolated-steps") ?: 1, least = 0;

	light->full_level = dt_u32(node, LEVELS);
	for (int i = 1; i < dt_count(node, LEVELS); i++) {
		u32 before = dt_cell(node, LEVELS, i - 1), level = dt_cell(node, LEVELS, i);

		least = least_lit(least_lit(least, level), one_step(before, level, steps));
		if (steps > 1)
			least = least_lit(least, one_step(level, before, steps));
		light->full_level = MAX(light->full_level, level);
	}
	light->least_level = least;
}

struct backlight backlight_read(const struct node *node)
{
	const struct node *controller = dt_follow(node, "pwms");
	struct backlight light = { .has_pin = dt_has(node, "enable-gpios") };

	read_levels(node, &light);
	if (dt_mentions(controller, "compatible", "cros-ec"))
		return light;

	/* A controller with a single channel may leave the channel's number out. */
	light.period_cell =
		dt_count(node, "pwms") == 2 || dt_is_compatible(controller, "ti,sn65dsi86") ? 1 : 2;
	light.period_ns = dt_cell(node, "pwms", light.period_cell);
	light.is_inverted = dt_cell(node, "pwms", light.period_cell + 1) & 1;
	return light;
}

/* Return: the highest brightness of a pwm-backlight that lists its levels; otherwise zero. */
u64 backlight_max_brightness(const struct node *node)
{
	u64 count = dt_count(node, "brightness-levels");

	return count && dt_is_compatible(node, "pwm-backlight") ?
	       (count - 1) * (dt_u32(node, "num-interpolated-steps") ?: 1) : 0;
}

/* Return: whether an enabled node other than @panel uses it. */
bool backlight_is_shared(const struct node *backlight, const struct node *panel)
{
	for_each_node(node, backlight ? backlight->root : NULL)
		if (node != panel && dt_follow(node, "backlight") == backlight &&
		    dt_is_enabled(node))
			return true;
	return false;
}

bool pwm_period_fits(const struct laptop_panel_desc *desc, u64 period_ns)
{
	const struct laptop_panel_range *hz = &desc->pwm_hz;

	return !hz->max ||
	       (period_ns * hz->min <= NSEC_PER_SEC && period_ns * hz->max >= NSEC_PER_SEC);
}

/* Return: the level that gives the panel's least duty, or zero if it has no limit. */
u32 least_allowed_level(const struct laptop_panel_desc *desc, u32 full_level)
{
	return howmany((u64)full_level * desc->min_duty_percent, 100);
}

/* Return: the nearest period, rounded toward the inside if @hz is one of the panel's limits. */
unsigned long long pwm_period_ns(const struct laptop_panel_desc *desc, u32 hz)
{
	if (hz == desc->pwm_hz.min)
		return NSEC_PER_SEC / hz;
	return hz == desc->pwm_hz.max ? howmany(NSEC_PER_SEC, hz) : (NSEC_PER_SEC + hz / 2) / hz;
}
