// SPDX-License-Identifier: GPL-2.0
/* Claim the pins that the user names, and define the macros of supplies.dtsi for them. */

#include "hw/rules.h"
#include "wiring.h"

static const struct {
	const char *option;
	const char *name;	/* in that of a new pin state */
	const char *macro;
	const char *label;	/* of the node that uses it */
	const char *property;	/* of the old panel, which the option replaces */
	const char *regulator;	/* our own from an earlier run, which it replaces too */
	const char *if_none;
	const char *rules;	/* that are then not kept */
} signals[SIGNAL_COUNT] = {
	{ "--vdd-gpio", "vdd", "BOARD_VDD_GPIO", "laptop_vdd", "enable-gpios",
	  "regulator-laptop-vdd",
	  "the logic supply is wired on, so the limits from power to video and from video to power off, and the off time, cannot hold",
	  RULE_VIDEO_OFF_TO_POWER_OFF "," RULE_OFF_TIME,
	},
	{ "--vled-gpio", "vled", "BOARD_VLED_GPIO", "laptop_vled", "vled-supply",
	  "regulator-laptop-vled",
	  "the LED supply is wired on, so it cannot go off after the PWM, and is live while the panel is off",
	  RULE_PWM_TO_VLED_OFF,
	},
	{ "--led-enable-gpio", "leden", "BOARD_LED_EN_GPIO", NULL, NULL, NULL,
	  "LED enable is wired on, so it cannot follow the PWM by 10 ms, and is high while the panel is off",
	  RULES_OF_LED_ENABLE "," RULE_SIGNALS_WITHOUT_POWER,
	},
	{ "--pwm", "pwm", "BOARD_PWM(period)", NULL, "backlight", NULL,
	  "the PWM pin is wired on, so there is no dimming, it cannot follow the LED supply by 10 ms, and is high while the panel is off",
	  RULES_OF_LED_RAIL "," RULE_SIGNALS_WITHOUT_POWER,
	},
	{ "--bridge-enable-gpio", "bridge", "BOARD_BRIDGE_EN_GPIO", "laptop_bridge", NULL, NULL,
	  BRIDGE_WIRED_ON,
	},
};

/* The pins that are claimed so far, and the nodes whose pins count as free */
struct claims {
	struct pin pins[SIGNAL_COUNT];
	int pads[SIGNAL_COUNT];
	const struct node *const *exempt;
	const struct node *woken_bus;
	struct led_enable led;
};

static void exempt(struct claims *c, const struct node *node)
{
	c->exempt = nodes_with(c->exempt, node);
}

/* Return: whether the bridge's pin stops it while active, and so cannot be left out. */
static bool enable_stops(const struct host *bridge)
{
	return bridge->enable_is_reset || bridge->enable_is_power_down;
}

/* With no panel to take over, every signal that the panel has needs an option. */
static void check_complete(struct wiring *w)
{
	const struct known_panel *old = panel_by_compatible(dt_string(w->old_panel, "compatible"));
	const char *const *given = w->request->signals;
	bool adds_bridge = w->plan->pipeline.adds_bridge;
	/* The tree of a panel without LED enable has no pin to take over for that. */
	bool lacks_led = old && !old->desc.has_led_enable && !w->plan->driver &&
			 !dt_has(w->old_backlight, "enable-gpios");
	char **missing = NULL;

	if (adds_bridge && enable_stops(w->host) && is_wired_on(w, SIGNAL_BRIDGE_ENABLE))
		refuse(w->found, "the %s needs its %s pin: name that with --bridge-enable-gpio",
		       w->host->name, w->host->enable_is_reset ? "reset" : "power-down");
	if (w->plan->driver && is_wired_on(w, SIGNAL_PWM) && given[SIGNAL_LED_ENABLE] &&
	    !is_wired_on(w, SIGNAL_LED_ENABLE))
		refuse(w->found,
		       "no stock driver can serve: only a PWM backlight would drive LED enable");

	for (enum signal i = 0; i < SIGNAL_COUNT; i++) {
		bool exists = i == SIGNAL_LED_ENABLE ? plan_has_led_enable(w->plan) :
						       i != SIGNAL_BRIDGE_ENABLE || adds_bridge;

		if (exists && !given[i] && (!w->old_panel || (i == SIGNAL_LED_ENABLE && lacks_led)))
			words_add(&missing, signals[i].option);
	}
	if (missing)
		usage_error(w->found,
			    "say how the panel is wired: pass %s, each with CHIP:NUMBER from 'panelctl list --dtb', or with none if it is always on",
			    words_join(missing, ", "));
}

/* Our nodes have fixed names, so a tree can hold only one panel that needs them. */
static bool check_names_are_free(struct wiring *w)
{
	bool needs_nodes = !old_logic_supply(w);

	for (enum signal i = 0; i < SIGNAL_COUNT; i++)
		needs_nodes |= !!w->request->signals[i];

	for_each(output, needs_nodes ? outputs_find(w->tree) : NULL)
		for_each_word(name, words_of("power-supply vled-supply backlight"))
			if (output->panel != w->old_panel &&
			    strstr(dt_name(dt_follow(output->panel, name)), "laptop-"))
				return refuse(w->found,
					      "%s was wired by panelctl, and a second panel would overwrite its supplies: start from the board's own tree",
					      dt_path(output->panel));
	return true;
}

/* Our regulator from an earlier run makes way for the new one, unless another device needs it. */
static void remove_regulator(struct wiring *w, struct claims *c, const struct node *regulator)
{
	if (!regulator)
		return;

	for_each(consumer, regulator_consumers(regulator))
		if (consumer->node != w->old_panel && consumer->node != w->old_backlight)
			refuse(w->found,
			       "the panel's new supply would replace %s, which %s uses: rename that regulator",
			       dt_path(regulator), dt_path(consumer->node));
	exempt(c, regulator);
	edit_remove(w, w->tree, regulator->name, true);
}

/* Free the pins of the nodes that the options replace: the old panel's, and our own. */
static void free_old_pins(struct wiring *w, struct claims *c)
{
	exempt(c, w->plan->pipeline.dropped);
	for (enum signal i = 0; i < SIGNAL_COUNT; i++) {
		if (!w->request->signals[i] || !signals[i].property)
			continue;
		if (i != SIGNAL_VDD || !w->request->keep)
			edit_remove(w, w->old_panel, signals[i].property,
				    i == SIGNAL_VDD || is_wired_on(w, i));
		if (signals[i].regulator)
			remove_regulator(w, c, dt_child(w->tree, signals[i].regulator));
	}
}

/* --pwm replaces the old panel's backlight, which may also have switched a pin and a supply. */
static bool replace_backlight(struct wiring *w, struct claims *c)
{
	const struct node *backlight = w->old_backlight;
	const char *path = dt_path(backlight);
	bool has_pin = dt_has(backlight, "enable-gpios");
	bool is_dropped = request_drops(w->request, path);
	bool has_job = c->led.old_node == backlight || is_wired_on(w, SIGNAL_LED_ENABLE) ||
		       (w->request->signals[SIGNAL_LED_ENABLE] && plan_has_led_enable(w->plan)) ||
		       pin_is_in(backlight, "enable-gpios", signal_gpio(w, SIGNAL_VLED));

	if (!w->request->signals[SIGNAL_PWM] || !backlight)
		return true;
	if (backlight_is_shared(backlight, w->old_panel))
		return !has_pin ||
		       warning(w->found, "%s and its enable-gpios now follow only the other panel",
			       path);
	if (has_pin && !has_job && !is_dropped && !w->request->input.is_forced)
		return refuse(w->found,
			      "--pwm replaces %s, and nothing would drive its enable-gpios: name that pin with --led-enable-gpio or --vled-gpio, or pass --drop %s",
			      path, path);

	exempt(c, backlight);
	if (dt_is_named(backlight, "laptop-backlight")) {
		edit_remove(w, w->tree, "laptop-backlight", true);
		return true;
	}
	edit_disable(w, backlight);
	if (!is_dropped)
		take_over_led_supply(w);
	return true;
}

static void refuse_taken(struct wiring *w, enum signal which, const struct pin *pin, bool is_pad,
			 const struct node *user)
{
	refuse(w->found, "%s: %s%s %u of %s belongs to %s; choose another, or disable that node",
	       signals[which].option, is_pad ? "the pad of " : "", pin->is_pwm ? "channel" : "line",
	       pin->line, dt_path(pin->chip), dt_path(user));
}

/* Return: whether the node that uses the signal could be given that pin state. */
static bool select_state(struct wiring *w, const struct claims *c, enum signal which,
			 const char *label)
{
	if (!label)
		return false;
	if (which == SIGNAL_LED_ENABLE)
		return led_enable_select(w, &c->led, label);

	edit_late(w, "&%s { pinctrl-names = \"default\"; pinctrl-0 = <&%s>; };",
		  signals[which].label, label);
	return true;
}

/* Return: the pad. */
static int mux_gpio(struct wiring *w, const struct claims *c, enum signal which)
{
	const struct pin *pin = &c->pins[which];
	const struct node *state = w->tree;
	int pad = pin_pad(pin);
	struct pad_use use = pad_use(w->tree, pad, c->exempt);
	const char *label;

	if (use.user) {
		/* A pin controller's own state muxes spare pads, and does not use them. */
		if (!dt_is_below(use.state, use.user) || !state_is_gpio(use.state, use.index, pin))
			refuse_taken(w, which, pin, true, use.user);
		return pad;
	}

	while (state && !(state_has_only(state, pad) && state_is_gpio(state, 0, pin)))
		state = state->following;
	label = state ? edit_label(w, state) :
		edit_pad_state(w, signals[which].name, pin->chip, pad, pad_gpio_mode(pin));
	if (!select_state(w, c, which, label) && !pin_muxes_itself(pin))
		not_checked(w->found,
			    "left to do: mux the pad of line %u of %s as a GPIO; the tree has no pin state for it",
			    pin->line, dt_path(pin->chip));
	return pad;
}

static void claim_bridge_pwm(struct wiring *w, const char *text)
{
	if (!w->host->pwm_line || !equal(text, BRIDGE_CHIP "0"))
		usage_error(w->found, "--pwm: the %s has %s", w->host->name,
			    w->host->pwm_line ?
			    "one PWM, " BRIDGE_CHIP "0, which cannot be inverted" :
			    "no PWM");
	edit_line(w, "#define BOARD_BRIDGE_GIVES_PWM");
	edit_line(w, "#define BOARD_PWM(period) &laptop_bridge period");
}

/* A pin that the old panel or its backlight gives up has its pad muxed already. */
static void reuse_pin(struct wiring *w, const struct claims *c, enum signal which)
{
	bool was_led_enable = pins_equal(c->pins[which], c->led.old_pin);

	if (which == SIGNAL_LED_ENABLE)
		led_enable_move_state(w, &c->led, c->pins[which]);
	else if (was_led_enable && c->led.old_state)
		select_state(w, c, which, edit_label(w, c->led.old_state));
	if (which != SIGNAL_LED_ENABLE || !was_led_enable)
		warning(w->found, "%s takes a pin of the old panel, and drives it %s for on",
			signals[which].option, c->pins[which].is_low ? "low" : "high");
}

/* No two options may name one pin or one pad. */
static void check_distinct(struct wiring *w, const struct claims *c, enum signal which)
{
	const struct pin *pin = &c->pins[which];

	if (state_has_pad(dt_follow(c->woken_bus, "pinctrl-0"), c->pads[which]))
		refuse_taken(w, which, pin, true, c->woken_bus);
	for_each_word(name, first_host(w)->pins)
		if (c->pads[which] == pad_by_name(name))
			refuse(w->found, "%s: the link needs pad %s; choose another",
			       signals[which].option, name);
	if (pins_equal(*pin, pin_named(w->tree, w->request->hpd_gpio)))
		refuse(w->found, "%s and --hpd-gpio name the same pin", signals[which].option);
	for (enum signal i = 0; i < which; i++)
		if (pins_equal(c->pins[i], *pin) ||
		    (c->pads[i] >= 0 && c->pads[i] == c->pads[which]))
			refuse(w->found, "%s and %s name the same pin", signals[i].option,
			       signals[which].option);
}

static void claim(struct wiring *w, struct claims *c, enum signal which, const char *text)
{
	struct pin pin = pin_parse(w->tree, signals[which].option, text, which == SIGNAL_PWM,
				   w->found);
	const struct node *user = pin_user(&pin, c->exempt);

	if (!pin.chip)
		return;

	c->pins[which] = pin;
	if (((!user || user == c->led.old_node) && pins_equal(pin, c->led.old_pin)) ||
	    (user && user == w->old_panel && pin_is_released(w, pin))) {
		reuse_pin(w, c, which);
	} else if (user) {
		refuse_taken(w, which, &pin, false, user);
	} else if (pin.is_pwm) {
		exempt(c, pin.chip);
		c->pads[which] = mux_pwm(w, &pin, c->exempt);
	} else {
		c->pads[which] = mux_gpio(w, c, which);
	}
	check_distinct(w, c, which);

	warn_of_alias(w, text, pin.chip);
	pin.is_low ^= which == SIGNAL_BRIDGE_ENABLE && enable_stops(w->host);
	edit_enable(w, pin.chip);
	edit_line(w, "#define %s &%s %s", signals[which].macro, edit_label(w, pin.chip),
		  pin_cells(&pin));
	if (pin.is_low && signals[which].regulator)
		edit_line(w, "#define %s_IS_LOW", signals[which].macro);
}

/* @woken_bus is an I2C bus that is enabled for a new bridge, or NULL. */
void wire_signals(struct wiring *w, const struct node *woken_bus)
{
	struct claims c = { .exempt = w->released, .woken_bus = woken_bus };

	check_complete(w);
	if (!check_names_are_free(w))
		return;

	free_old_pins(w, &c);
	c.led = wire_led_enable(w);
	if (!replace_backlight(w, &c))
		return;

	for (enum signal i = 0; i < SIGNAL_COUNT; i++) {
		const char *text = w->request->signals[i];

		c.pads[i] = -1;
		if (!text || (i == SIGNAL_LED_ENABLE && !plan_has_led_enable(w->plan)))
			continue;
		if (is_wired_on(w, i)) {
			warning(w->found, "%s", signals[i].if_none);
			/* stock_unkept_rules() knows which of them a stock driver would keep. */
			finding_breaks(w->found, w->plan->driver ? NULL : signals[i].rules);
		} else if (i == SIGNAL_PWM && w->plan->pipeline.adds_bridge &&
			   starts_with(text, BRIDGE_CHIP)) {
			claim_bridge_pwm(w, text);
		} else {
			claim(w, &c, i, text);
		}
	}
	if (!w->request->signals[SIGNAL_PWM])
		take_over_backlight(w);
	wire_logic_supply(w);
}
