// SPDX-License-Identifier: GPL-2.0
/* Parse the names of GPIO lines and PWM channels, and find who uses them. */

#include <fnmatch.h>

#include "pins.h"

#define ACTIVE_LOW	":low"

static bool parse_line(const char *text, struct pin *pin)
{
	unsigned long line;
	char *end;

	if (!pin->is_pwm && is_allwinner(pin->chip) && toupper((u8)*text) == 'P' &&
	    pad_by_name(text) >= 0) {
		pin->line = pad_by_name(text) - pin_pad(&(struct pin){ pin->chip });
		return true;
	}
	/* A Rockchip bank has four groups of eight lines: RK_PD6 is line 30. */
	if (dt_is_compatible(pin->chip, "rockchip,gpio-bank") &&
	    (!fnmatch("RK_P[A-D][0-7]", text, FNM_CASEFOLD) ||
	     !fnmatch("[A-D][0-7]", text, FNM_CASEFOLD))) {
		text += strlen(text) - 2;
		pin->line = (toupper(text[0]) - 'A') * 8 + text[1] - '0';
		return true;
	}
	line = strtoul(text, &end, 10);
	pin->line = line;
	return isdigit((u8)*text) && !*end && line <= UINT16_MAX;
}

static bool check_cells(const char *option, const struct pin *pin, struct findings *found)
{
	u32 cells = dt_u32(pin->chip, pin->is_pwm ? "#pwm-cells" : "#gpio-cells");

	if (cells != 2 && (cells != 3 || (!pin->is_pwm && !is_allwinner(pin->chip))))
		return refuse(found, "%s: panelctl does not know the %u cells of %s", option, cells,
			      dt_path(pin->chip));
	if (pin->is_pwm && pin->is_low && cells < 3)
		return refuse(found, "%s: %s has no cell for a polarity; choose another", option,
			      dt_path(pin->chip));
	return true;
}

/* The schematic of a Rockchip board has GPIO3_D6 for gpio3:D6. */
static char *from_schematic(char *text)
{
	if (!fnmatch("GPIO[0-9]_[A-D][0-7]", text, FNM_CASEFOLD))
		return textf("gpio%c:%s", text[strlen("GPIO")], text + strlen("GPIO0_"));
	return text;
}

static bool parse(const struct node *tree, const char *option, const char *given, struct pin *pin,
		  struct findings *found)
{
	size_t length = strlen(given) - pin->is_low * strlen(ACTIVE_LOW);
	char *text = from_schematic(arena_copy(given, length));
	const char *colon = strrchr(text, ':'), *name = colon ? text_between(text, colon) : "";
	u32 count;

	pin->chip = dt_lookup(tree, name);
	if (colon && !(pin->is_pwm ? is_pwm_controller(pin->chip) : is_gpio_controller(pin->chip)))
		return usage_error(found,
				   "%s: '%s' is no %s controller of this tree; 'panelctl list --dtb' has them",
				   option, name, pin->is_pwm ? "PWM" : "GPIO");
	if (!colon || !parse_line(colon + 1, pin))
		return usage_error(found, "%s takes %s or none, not '%s'", option,
				   pin->is_pwm ? "CHIP:CHANNEL" : "CHIP:LINE", text);

	count = pin_count(pin->chip, pin->is_pwm);
	if (count && pin->line >= count)
		return usage_error(found, "%s: %s counts from 0 to %u, and has no '%s'", option,
				   dt_path(pin->chip), count - 1, colon + 1);
	return check_cells(option, pin, found);
}

/* Parse CHIP:LINE[:low], the value of @option. Return: no pin after an error. */
struct pin pin_parse(const struct node *tree, const char *option, const char *text, bool is_pwm,
		     struct findings *found)
{
	struct pin pin = { .is_pwm = is_pwm, .is_low = ends_with(text, ACTIVE_LOW) };

	return parse(tree, option, text, &pin, found) ? pin : (struct pin){ };
}

/* Return: the GPIO that an option's value names, if it is given and valid. */
struct pin pin_named(const struct node *tree, const char *text)
{
	return pin_parse(tree, "", text ?: "", false, &(struct findings){ });
}

/* Return: the cells after the phandle, in source form. A PWM's period is the word "period". */
const char *pin_cells(const struct pin *pin)
{
	/* GPIO_ACTIVE_LOW and PWM_POLARITY_INVERTED are both 1. */
	if (pin->is_pwm && dt_u32(pin->chip, "#pwm-cells") == 3)
		return textf("%u period %d", pin->line, pin->is_low);
	if (pin->is_pwm)
		return textf("%u period", pin->line);
	if (dt_u32(pin->chip, "#gpio-cells") == 3)
		return textf("%u %u %d", pin->line / BANK_LINES, pin->line % BANK_LINES,
			     pin->is_low);
	return textf("%u %d", pin->line, pin->is_low);
}

/* Return: the line that the first cells of a GPIO, PWM or interrupt specifier name. */
static u32 line_of(const struct pin *pin, u32 first, u32 second)
{
	if (!pin->is_pwm && dt_u32(pin->chip, "#gpio-cells") == 3)
		return first * BANK_LINES + second;
	return first;
}

/* Return: the pin of a GPIO property that has exactly one. */
struct pin pin_read(const struct node *node, const char *name)
{
	const struct specifier *spec = dt_specifiers(node, name, "#gpio-cells");
	struct pin pin = { };

	if (spec && spec->end == dt_count(node, name)) {
		pin.chip = spec->node;
		pin.line = line_of(&pin, spec->args[0], spec->args[1]);
	}
	return pin;
}

static bool list_has(const struct node *node, const char *name, const char *cells,
		     const struct pin *pin)
{
	for_each(spec, pin->chip ? dt_specifiers(node, name, cells) : NULL)
		if (spec->node == pin->chip &&
		    line_of(pin, spec->args[0], spec->args[1]) == pin->line)
			return true;
	return false;
}

bool pin_is_in(const struct node *node, const char *name, struct pin pin)
{
	return list_has(node, name, "#gpio-cells", &pin);
}

/* The same for a list without phandles, whose controller is implied */
static bool bare_list_has(const struct node *node, const char *name, const char *cells,
			  const struct pin *pin)
{
	u32 step = dt_u32(pin->chip, cells);

	for (u64 at = 0; step && at + step <= (u64)dt_count(node, name); at += step)
		if (line_of(pin, dt_cell(node, name, at), dt_cell(node, name, at + 1)) == pin->line)
			return true;
	return false;
}

static bool uses(const struct node *node, const struct pin *pin)
{
	if (pin->is_pwm)
		return list_has(node, "pwms", "#pwm-cells", pin);
	if (dt_has(node, "gpio-hog"))
		return node->parent == pin->chip &&
		       bare_list_has(node, "gpios", "#gpio-cells", pin);

	for_each_property(property, node)
		if (is_gpio_property(property->name) && pin_is_in(node, property->name, *pin))
			return true;

	return list_has(node, "interrupts-extended", "#interrupt-cells", pin) ||
	       (dt_follow(node, "interrupt-parent") == pin->chip &&
		bare_list_has(node, "interrupts", "#interrupt-cells", pin));
}

/* Return: an enabled node that refers to the pin, or NULL. */
const struct node *pin_user(const struct pin *pin, const struct node *const *exempt)
{
	for_each_node(node, pin->chip ? pin->chip->root : NULL)
		if (uses(node, pin) && node_counts(node, exempt))
			return node;
	return NULL;
}

/* Return: an enabled node that uses @pad as a GPIO, or NULL. */
const struct node *pad_gpio_user(const struct node *tree, int pad, const struct node *const *exempt)
{
	for_each_node(chip, pad < 0 ? NULL : tree)
		for (struct pin pin = { chip };
		     is_gpio_controller(chip) && pin.line < pin_count(chip, false); pin.line++)
			if (pin_pad(&pin) == pad)
				return pin_user(&pin, exempt);
	return NULL;
}

/* Return: an enabled node that has @pad in its pin state or as a GPIO, or NULL. */
const struct node *pad_user(const struct node *tree, int pad, const struct node *const *exempt)
{
	return pad_use(tree, pad, exempt).user ?: pad_gpio_user(tree, pad, exempt);
}
