// SPDX-License-Identifier: GPL-2.0
/* Find the pad of the backlight's PWM, and mux it. */

#include "wiring.h"

#define PWM_CHANNELS_MAX	8

/* Where the PWM comes out. At most one of the first three is set. */
struct pwm_output {
	const struct node *state;	/* a state that the tree has */
	const struct pwm_pad *listed;	/* a pad of dts/hosts/pads, for a state to create */
	const char *name;		/* a pad of the host's "pwm-pins", likewise */
	int pad;
};

/* Return: the @index-th pad that is listed for the PWM's channel, or NULL. */
static const struct pwm_pad *channel_pad_at(const struct pin *pin, unsigned int index)
{
	const struct pwm_pad *pad;

	for (unsigned int i = 0; (pad = pwm_pad_at(pin->chip, i)); i++)
		if (pad->channel == pin->line && !index--)
			break;
	return pad;
}

static int number_of(const struct pwm_pad *pad)
{
	return pad->bank * BANK_LINES + pad->pin;
}

/* The name may be that of the pad, of its state, or of that state's label. */
static const struct pwm_pad *listed_pad(const struct pin *pin, const char *name)
{
	const struct pwm_pad *pad;

	for (unsigned int i = 0; (pad = channel_pad_at(pin, i)); i++)
		if (equal(name, pad->name) || equal(name, pwm_pad_state(pad)) ||
		    equal(name, textf("%s%s_pins", pad->pwm, pad->name)))
			return pad;
	return NULL;
}

static const char *pad_names(const struct pin *pin)
{
	const struct pwm_pad *pad;
	char **names = NULL;

	for (unsigned int i = 0; (pad = channel_pad_at(pin, i)); i++)
		words_add(&names, pwm_pad_state(pad));
	return words_join(names, " or ");
}

/* The state of a PWM with several channels may be for others. Return: no pad in that case. */
static struct pwm_output state_output(const struct pin *pin, const struct node *state)
{
	const struct pwm_pad *pad;

	if (!pwm_has_channel_pads(pin->chip))
		return (struct pwm_output){ state, .pad = state_pad(state, 0) };

	for (unsigned int i = 0; (pad = channel_pad_at(pin, i)); i++)
		if (state_has_pad(state, number_of(pad)))
			return (struct pwm_output){ state, .pad = number_of(pad) };
	return (struct pwm_output){ .pad = -1 };
}

static struct pwm_output named_output(struct wiring *w, const struct pin *pin, const char *name)
{
	const struct pwm_pad *listed = listed_pad(pin, name);
	const char *state_name = listed ? pwm_pad_state(listed) : name;
	struct pwm_output out = state_output(pin, pwm_state_named(pin->chip, state_name));

	if (listed && !out.state)
		return (struct pwm_output){ .listed = listed, .pad = number_of(listed) };
	if (!out.state)
		usage_error(w->found,
			    "--pwm-pins: '%s' is not a pin state of channel %u of %s; 'panelctl list --dtb' shows them",
			    name, pin->line, dt_path(pin->chip));
	return out;
}

/*
 * Allwinner's states are named pwm0-pin and so on, and dtc drops those that a board does not use.
 */
static struct pwm_output default_output(const struct wiring *w, const struct pin *pin)
{
	const struct node *state = dt_follow(pin->chip, "pinctrl-0");
	const char *name = textf("pwm%u-pin", pin->line);
	char *const *pads = first_host(w)->pwm_pins;
	bool is_listed = pin->line + 1 < words_count(pads) &&
			 pin->chip == dt_by_compatible(w->tree, *pads);
	const char *pad = is_listed ? pads[pin->line + 1] : NULL;

	for_each_node(node, pin_count(pin->chip, true) > 1 ? w->tree : NULL)
		if (!state && dt_is_named(node, name) && state_pad(node, 0) >= 0)
			state = node;
	for (int i = 1; state && !state_output(pin, state).state; i++)
		state = dt_follow_at(pin->chip, "pinctrl-0", i);
	if (!pad)
		return state_output(pin, state);
	if (state_has_pad(state, pad_by_name(pad)))
		return (struct pwm_output){ state, .pad = pad_by_name(pad) };
	return (struct pwm_output){ .name = pad, pad_by_name(pad) };
}

/* Return: whether a device uses another channel of the PWM, whose pad must then stay muxed. */
static bool is_shared(const struct pin *pin, const struct node *const *exempt)
{
	for (struct pin other = { pin->chip, 0, true }; other.line < PWM_CHANNELS_MAX; other.line++)
		if (other.line != pin->line && pin_user(&other, exempt))
			return true;
	return false;
}

static void select_output(struct wiring *w, const struct pin *pin, const struct pwm_output *out,
			  const struct node *const *exempt)
{
	const struct node *own = dt_follow(pin->chip, "pinctrl-0");
	const struct pwm_pad *pad = out->listed;
	const char *label = "laptop_pwm_pin";

	if (pad && register_state_parent(pin->chip)) {
		label = edit_pad_state(w, "pwm", pin->chip, out->pad, pad->function);
	} else if (pad) {
		/* It takes the electrical settings of the state that the PWM has. */
		edit_node(w, own->parent, "laptop_pwm_pin: %s { rockchip,pins = <%u %u %u &%s>; };",
			  pwm_pad_state(pad), pad->bank, pad->pin, pad->function,
			  edit_label(w, dt_follow_at(own, "rockchip,pins", 3)));
		warning(w->found, "the PWM comes out on the pad of %s, GPIO%u_%c%u",
			pwm_pad_state(pad),
			pad->bank, 'A' + pad->pin / 8, pad->pin % 8);
	} else if (out->name) {
		edit_named_state(w, first_host(w), "laptop_pwm_pin: laptop-pwm-pin",
				 words_of(out->name), first_host(w)->pwm_function ?: "pwm");
		warning(w->found, "the PWM comes out on pad %s", out->name);
	} else if (out->state) {
		warning(w->found, "the PWM comes out on the pad of %s", dt_path(out->state));
	} else if (channel_pad_at(pin, 0) && !request_insists(w->request)) {
		usage_error(w->found,
			    "--pwm: the tree gives %s no pad: pass --pwm-pins with %s, or --force if the bootloader muxes one",
			    dt_path(pin->chip), pad_names(pin));
	} else {
		not_checked(w->found, PWM_PAD_LEFT, pin->line, dt_path(pin->chip));
	}

	if ((pad || out->name || out->state) && !node_selects_state(pin->chip, out->state))
		edit_node(w, pin->chip, "%spinctrl-0 = <%s&%s>;",
			  own ? "" : "pinctrl-names = \"default\"; ",
			  is_shared(pin, exempt) ? kept_states(w, pin->chip) : "",
			  out->state ? edit_label(w, out->state) : label);
}

/* A disabled backlight may tell of an inverter on the board. */
static void compare_polarity(struct wiring *w, const struct pin *pin)
{
	for_each_node(node, pin->is_low ? NULL : w->tree)
		if (dt_is_compatible(node, "pwm-backlight") &&
		    dt_follow(node, "pwms") == pin->chip && dt_cell(node, "pwms", 1) == pin->line &&
		    backlight_read(node).is_inverted)
			warning(w->found,
				"%s inverts this PWM; if the board has an inverter, add :low to --pwm",
				dt_path(node));
}

/* @exempt includes the PWM's controller. Return: the pad. */
int mux_pwm(struct wiring *w, const struct pin *pin, const struct node *const *exempt)
{
	const char *name = w->request->pwm_pins;
	const struct pwm_output out = name ? named_output(w, pin, name) : default_output(w, pin);
	const struct node *user = pad_use(w->tree, out.pad, exempt).user;

	if (name && !out.state && !out.listed)
		return -1;

	if (!user && (out.state != dt_follow(pin->chip, "pinctrl-0") || !dt_is_enabled(pin->chip)))
		user = pad_gpio_user(w->tree, out.pad, exempt);
	if (user)
		refuse(w->found, "--pwm: the pad of channel %u of %s belongs to %s; %s", pin->line,
		       dt_path(pin->chip), dt_path(user),
		       channel_pad_at(pin, 1) ? "name another of its pin states with --pwm-pins" :
		       "choose another, or disable that node");
	select_output(w, pin, &out, exempt);
	compare_polarity(w, pin);
	return out.pad;
}
