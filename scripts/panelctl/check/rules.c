// SPDX-License-Identifier: GPL-2.0
/* Find the rules of the power sequence that the tree keeps our drivers from following. */

#include "table.h"

/* What LVDS datasheets commonly allow from power to video, for a panel without a known limit */
#define USUAL_POWER_TO_VIDEO_MS	50

/*
 * A node of ours is at fault if it breaks a rule, since we never write it so. A node of the board
 * describes hardware that the user may have to live with.
 */
static enum level level_for(const struct node *node)
{
	return strstr(dt_name(node), "laptop-") ? LEVEL_BROKEN : LEVEL_WARNING;
}

static struct laptop_panel_delays delays_of(const struct check *c)
{
	const struct delays given = delays_of_node(c->panel->is_generic ? c->node : NULL);

	return delays_in_effect(c->desc, &given);
}

static void check_logic_rail(const struct check *c, const struct node *rail)
{
	u32 limit_ms = delays_of(c).power_to_video_max_ms;
	u32 wait_ms = dt_u32(rail, "startup-delay-us") / 1000;
	bool is_switched = regulator_is_switched(rail);
	const char *rules = RULE_VIDEO_OFF_TO_POWER_OFF "," RULE_OFF_TIME;

	if (dt_has(c->node, "enable-gpios"))
		return;

	if (is_switched && !regulator_is_shared(rail, c->node)) {
		if (limit_ms && wait_ms > limit_ms) {
			finding_add(c->found, level_for(rail),
				    "lower its startup-delay-us; the rail must rise within 10000",
				    "%s holds video back for %u ms, and the panel allows %u",
				    dt_path(rail), wait_ms, limit_ms);
			finding_breaks(c->found, RULE_POWER_TO_VIDEO);
		}
		return;
	}

	if (is_switched)
		doubtful(c, "give the panel a switch of its own",
			 "%s also feeds other devices, so it may stay on", dt_path(rail));
	else if (dt_has(rail, "gpio") || dt_has(rail, "gpios"))
		finding_add(c->found, level_for(rail), "delete its regulator-always-on",
			    "%s has a switch, but is always on", dt_path(rail));
	else
		doubtful(c, "switch the logic supply with a GPIO", "%s is always on",
			 dt_path(rail));
	finding_breaks(c->found, limit_ms ? textf(RULE_POWER_TO_VIDEO ",%s", rules) : rules);
}

static bool is_boot_on(const struct node *rail)
{
	return regulator_is_switched(rail) && dt_has(rail, "regulator-boot-on");
}

/*
 * The kernel switches such a rail on, whatever the bootloader did. If that has lit the panel, the
 * host's probe stops video under the light. If not, the panel has power long before video.
 */
static void check_boot_on(const struct check *c, const struct node *rail,
			  const struct node *backlight)
{
	const struct node *led_rail = dt_follow(c->node, "vled-supply") ?:
				      dt_follow(backlight, "power-supply");
	const char *rules = RULE_DARK_TO_VIDEO_OFF "," RULE_VIDEO_OFF_TO_POWER_OFF;

	if (!is_boot_on(rail))
		return;

	if (delays_of(c).power_to_video_max_ms)
		append(&rules, "," RULE_POWER_TO_VIDEO);
	/* Without an LED enable pin, the rail may be all that keeps the LEDs dark. */
	if (is_boot_on(led_rail) && !dt_has(c->node, "led-enable-gpios") &&
	    !dt_has(backlight, "enable-gpios"))
		append(&rules, "," RULE_VIDEO_TO_LIGHT);
	doubtful(c, "keep regulator-boot-on only if the bootloader lights the panel",
		 "%s is on from boot, even if the bootloader sends no video, so the first power cycle is out of sequence",
		 dt_path(rail));
	finding_breaks(c->found, rules);
}

/* pwm-backlight enables its supply after the PWM, and disables it before. */
static void check_led_rail(const struct check *c, const struct node *backlight)
{
	const struct node *rail = dt_follow(backlight, "power-supply");

	if (!regulator_is_switched(rail) || rail == dt_follow(c->node, "power-supply") ||
	    dt_has(c->node, "vled-supply") || !delays_of(c).backlight_step_ms)
		return;

	finding_add(c->found, level_for(backlight), "make it the panel's vled-supply",
		    "the backlight switches %s on after the PWM, and off before it", dt_path(rail));
	finding_breaks(c->found, RULES_OF_LED_RAIL);
}

/* Only pwm-backlight lowers LED enable before it stops the PWM at brightness 0. */
static void check_led_enable(const struct check *c, const struct node *node)
{
	u32 step_ms = delays_of(c).backlight_step_ms;
	char **delays = words_of(BACKLIGHT_DELAYS);
	const char *cure = textf("set its %s to at least %u", words_join(delays, " and "), step_ms);
	struct backlight light = backlight_read(node);
	/* Otherwise a pin of the backlight may serve something else. */
	bool needs_pin = c->desc->has_led_enable && !c->panel->is_generic &&
			 !dt_has(c->node, "led-enable-gpios");

	if (pin_is_in(node, "enable-gpios", pin_read(c->node, "led-enable-gpios"))) {
		broken(c, "delete the panel's led-enable-gpios",
		       "the panel and its backlight both claim the LED enable pin");
	} else if (dt_has(c->node, "led-enable-gpios")) {
		doubtful(c,
			 light.has_pin || light.is_inverted || backlight_is_shared(node, c->node) ?
			 "the backlight cannot take that pin, so keep the brightness above 0" :
			 textf(REWRITE ", or make the pin the backlight's enable-gpios and %s",
			       cure),
			 "with led-enable-gpios, brightness 0 stops the PWM while LED enable is high");
		finding_breaks(c->found, RULE_ENABLE_TO_PWM_OFF);
	} else if (needs_pin && !light.has_pin) {
		doubtful(c, "wire it to a GPIO, and name that with --led-enable-gpio",
			 "nothing in the tree drives the panel's LED enable pin");
		finding_breaks(c->found, RULES_OF_LED_ENABLE);
	}

	if (light.has_pin && light.is_inverted)
		doubtful(c, "check that the panel's PWM pin is low while the panel is off",
			 "with enable-gpios, the backlight disables its inverted PWM when dark");
	for_each_word(delay, light.has_pin ? delays : NULL) {
		if (dt_u32(node, delay) >= step_ms)
			continue;
		finding_add(c->found, needs_pin ? level_for(node) : LEVEL_WARNING, cure,
			    "backlight: %s of %u is below this panel's %u ms", delay,
			    dt_u32(node, delay), step_ms);
		finding_breaks(c->found, equal(delay, *delays) ? RULE_PWM_TO_ENABLE :
			       RULE_ENABLE_TO_PWM_OFF);
	}
}

void check_sequence(const struct check *c)
{
	const struct node *rail = dt_follow(c->node, "power-supply");
	const struct node *backlight = dt_follow(c->node, "backlight");

	if (rail)
		check_logic_rail(c, rail);
	check_boot_on(c, rail, backlight);
	if (dt_is_compatible(backlight, "pwm-backlight")) {
		check_led_rail(c, backlight);
		check_led_enable(c, backlight);
	}
	if (c->panel->link == LINK_DSI && dt_has(c->node, "send-dcs-wake")) {
		doubtful(c, "leave it out if the panel lights without it",
			 "with send-dcs-wake, the host may drive the lanes before the panel has power");
		finding_breaks(c->found, RULE_POWER_TO_LP11);
	}
}

/* The node of another driver does not tell which of the datasheet's delays are kept. */
void check_foreign_sequence(const struct check *c)
{
	unknown(c, NULL, "the power sequence is left to another driver");
}

/* Some hosts and bridges break a rule whichever driver the panel has. */
void check_chain_sequence(const struct check *c)
{
	const struct chain *chain = c->panel->chain ?: c->output->chain;
	u32 limit_ms = c->desc->delays.power_to_video_max_ms ?: USUAL_POWER_TO_VIDEO_MS;

	if (!chain)
		return;

	if (dt_has(c->node, "power-after-bridge") && host_is_bridge(chain->last) &&
	    !among("power-after-bridge;", chain->last->panel_properties)) {
		broken(c, "leave out power-after-bridge",
		       "the %s would start its output before the panel has power",
		       chain->last->name);
		finding_breaks(c->found, RULE_SIGNALS_WITHOUT_POWER);
	}
	if (chain->last->lanes_before_power && c->panel->owner == OWNER_US) {
		doubtful(c, NULL,
			 "the %s drives its lanes before the panel has power; the datasheet forbids that, and no panel driver can prevent it",
			 chain->last->name);
		finding_breaks(c->found, RULE_POWER_TO_LP11);
	}
	if (chain->first->parallel_format && c->panel->owner == OWNER_US &&
	    !dt_has(c->output->node, "powerdown-gpios")) {
		doubtful(c, "give the lvds-encoder its powerdown-gpios",
			 "nothing powers the transmitter down, so it drives a panel without power");
		finding_breaks(c->found, RULE_SIGNALS_WITHOUT_POWER);
	}
	if (chain->first->unkept) {
		doubtful(c, NULL, "%s", chain->first->warning);
		finding_breaks(c->found, chain->first->unkept);
	}
	if (chain->last->link == LINK_LVDS && chain_setup_ms(chain) > limit_ms) {
		doubtful(c, NULL,
			 "behind the %s, the %s starts video up to %u ms after the panel's power, and LVDS datasheets allow %u",
			 chain->first->name, chain->last->name, chain_setup_ms(chain), limit_ms);
		finding_breaks(c->found, RULE_POWER_TO_VIDEO);
	}
}
