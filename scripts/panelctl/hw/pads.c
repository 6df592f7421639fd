// SPDX-License-Identifier: GPL-2.0
/* The pads behind GPIO lines and PWM channels, and the pin states that mux them. */

#include "pins.h"

#define IMX_CELLS	6	/* mux register, two more registers, mux mode, two more values */
#define IMX_MODE_CELL	3
#define IMX_MODE_GPIO	5
#define SINGLE_CELLS	2	/* register, value */
#define SINGLE_MODE	0xf	/* TI's K3 SoCs have the mux mode in these bits of the value */
#define BCM2835_LINES	58

static const struct pad_table *pad_table_of(const struct node *tree)
{
	for_each(table, pad_tables)
		if (tree_is_of(tree, table->socs))
			return table;
	return NULL;
}

bool is_allwinner(const struct node *chip)
{
	return dt_mentions(chip, "compatible", "allwinner,");
}

/* Rockchip's PMICs have GPIOs too, and do not count. */
static bool is_rockchip(const struct node *chip)
{
	return dt_is_compatible(chip, "rockchip,gpio-bank") ||
	       (is_pwm_controller(chip) && dt_mentions(chip, "compatible", "rockchip,"));
}

static bool is_imx(const struct node *chip)
{
	return dt_mentions(chip, "compatible", "fsl,imx");
}

bool is_bcm2835(const struct node *chip)
{
	return dt_is_compatible(chip, "brcm,bcm2835-gpio") ||
	       dt_is_compatible(chip, "brcm,bcm2711-gpio");
}

/* A SoC may have several such controllers, which all count their pads from 0. One is known. */
static bool is_single_controller(const struct node *node)
{
	const struct pad_table *table =
		dt_is_compatible(node, "pinctrl-single") ? pad_table_of(node->root) : NULL;

	return table && equal(node->name, table->single_controller);
}

/* Return: the pad that Allwinner calls by a name such as PH5, or Broadcom by one such as gpio5. */
int pad_by_name(const char *name)
{
	unsigned long line;
	char *end;

	if (starts_with(name, "gpio") && isdigit((u8)name[strlen("gpio")]))
		return atoi(name + strlen("gpio"));
	if (!name || toupper((u8)name[0]) != 'P' || !isalpha((u8)name[1]) || !isdigit((u8)name[2]))
		return -1;
	line = strtoul(name + 2, &end, 10);
	return *end || line >= BANK_LINES ? -1 : (toupper(name[1]) - 'A') * BANK_LINES + (int)line;
}

/* Allwinner's second controller begins at bank L. */
static u32 first_allwinner_pad(const struct node *chip)
{
	return dt_mentions(chip, "compatible", "-r-pinctrl") ? pad_by_name("PL0") : 0;
}

/* Return: how many lines or channels a controller has, or zero if the tree does not tell. */
u32 pin_count(const struct node *chip, bool is_pwm)
{
	/* The PWMs of the i.MX23 and the timers of the i.MX7ULP and i.MX9 have several channels. */
	if (dt_is_compatible(chip, "fsl,imx23-pwm") || dt_is_compatible(chip, "fsl,imx7ulp-pwm"))
		return 0;
	if (is_rockchip(chip) || is_imx(chip))
		return is_pwm ? 1 : dt_u32(chip, "ngpios") ?: BANK_LINES;
	if (is_bcm2835(chip))
		return BCM2835_LINES;
	if (is_allwinner(chip) && is_pwm)
		return dt_is_compatible(chip, "allwinner,sun7i-a20-pwm") ? 2 :
		       dt_is_compatible(chip, "allwinner,sun5i-a13-pwm") ||
		       dt_is_compatible(chip, "allwinner,sun8i-h3-pwm");
	if (is_allwinner(chip))
		return first_allwinner_pad(chip) ? 2 * BANK_LINES : pad_by_name("PL0");
	return is_pwm ? 0 : dt_u32(chip, "ngpios") ?: dt_u32(chip, "ti,ngpio");
}

/* Rockchip's banks are siblings, in order. */
static int bank_of(const struct node *chip)
{
	int bank = 0;

	for_each_child(sibling, chip->parent)
		bank += sibling->offset < chip->offset && is_gpio_controller(sibling);
	return bank;
}

int pin_pad(const struct pin *pin)
{
	const struct node *chip = pin->chip;

	if (is_rockchip(chip))
		return bank_of(chip) * BANK_LINES + pin->line;
	if (is_allwinner(chip))
		return first_allwinner_pad(chip) + pin->line;
	if (is_bcm2835(chip))
		return pin->line;
	if (!is_imx(chip) && !is_single_controller(dt_follow(chip, "gpio-ranges")))
		return -1;

	/* Each range is a phandle, the first line, the first pad and a count. */
	for (int at = 0; at + 4 <= dt_count(chip, "gpio-ranges"); at += 4) {
		u32 into = pin->line - dt_cell(chip, "gpio-ranges", at + 1);

		if (into < dt_cell(chip, "gpio-ranges", at + 3))
			return (dt_cell(chip, "gpio-ranges", at + 2) + into) & 0xffff;
	}
	return -1;
}

/* Return: whether the kernel muxes the pad when the GPIO is requested. An expander has none. */
bool pin_muxes_itself(const struct pin *pin)
{
	const char *bus = dt_name(pin->chip->parent);

	return is_rockchip(pin->chip) || is_allwinner(pin->chip) || is_bcm2835(pin->chip) ||
	       starts_with(bus, "i2c") || starts_with(bus, "spi");
}

/* Return: the @index-th pad of a pin state. */
int state_pad(const struct node *state, int index)
{
	int at = index * ROCKCHIP_CELLS;

	if (at < dt_count(state, "rockchip,pins"))
		return (dt_cell(state, "rockchip,pins", at) * BANK_LINES +
			dt_cell(state, "rockchip,pins", at + 1)) & 0xffff;
	if (index * IMX_CELLS < dt_count(state, "fsl,pins"))
		return dt_cell(state, "fsl,pins", index * IMX_CELLS) / 4;
	if (index * SINGLE_CELLS < dt_count(state, "pinctrl-single,pins") &&
	    is_single_controller(state->parent))
		return dt_cell(state, "pinctrl-single,pins", index * SINGLE_CELLS) / 4;
	if (is_allwinner(dt_device_of(state)))
		return pad_by_name(dt_string_at(state, "pins", index));
	if (!is_bcm2835(dt_device_of(state)))
		return -1;
	if (index < dt_count(state, "brcm,pins"))
		return dt_cell(state, "brcm,pins", index) & 0xffff;

	/* A state may also consist of groups. */
	for_each_child(group, state)
		for (int i = 0; state_pad(group, i) >= 0; i++)
			if (!index--)
				return state_pad(group, i);
	return pad_by_name(dt_string_at(state, "pins", index));
}

static int index_in_state(const struct node *state, int pad)
{
	for (int i = 0; state_pad(state, i) >= 0; i++)
		if (state_pad(state, i) == pad)
			return i;
	return -1;
}

bool state_has_pad(const struct node *state, int pad)
{
	return index_in_state(state, pad) >= 0;
}

bool state_has_only(const struct node *state, int pad)
{
	return pad >= 0 && state_pad(state, 0) == pad && state_pad(state, 1) < 0;
}

/* Return: the mux mode that makes the pin's pad a GPIO, where pads are known by register. */
u32 pad_gpio_mode(const struct pin *pin)
{
	const struct pad_table *table = pad_table_of(pin->chip->root);
	u32 pad = pin_pad(pin);

	for_each(range, table ? table->gpio_modes : NULL)
		if (pad >= range->first && pad <= range->last)
			return range->mode;
	return IMX_MODE_GPIO;
}

/*
 * An i.MX's pin controller takes its states either as children or as grandchildren, but not mixed.
 * Return: where a new state for @chip belongs, or NULL unless its pads are known by register.
 */
const struct node *register_state_parent(const struct node *chip)
{
	for_each_node(node, chip && pad_table_of(chip->root) ? chip->root : NULL) {
		if (dt_has(node, "fsl,pins") && is_imx(chip))
			return node->parent;
		if (is_single_controller(node) &&
		    (pwm_pad_at(chip, 0) || dt_follow(chip, "gpio-ranges") == node))
			return node;
	}
	return NULL;
}

/* Return: whether @state muxes its @index-th pad as the GPIO @pin. */
bool state_is_gpio(const struct node *state, int index, const struct pin *pin)
{
	if (is_rockchip(pin->chip))
		return !dt_cell(state, "rockchip,pins", index * ROCKCHIP_CELLS + 2);
	if (is_imx(pin->chip))
		return (dt_cell(state, "fsl,pins", index * IMX_CELLS + IMX_MODE_CELL) & 7) ==
		       pad_gpio_mode(pin);
	if (dt_has(state, "pinctrl-single,pins"))
		return (dt_cell(state, "pinctrl-single,pins", index * SINGLE_CELLS + 1) &
			SINGLE_MODE) == pad_gpio_mode(pin);
	return dt_mentions(state, "function", "gpio_out");
}

/* Return: whether the node's first pin state takes effect when its driver probes. */
bool applies_pin_state(const struct node *node)
{
	return among(dt_string(node, "pinctrl-names") ?: "default", "default init active");
}

/* Find an enabled node whose default pin state has @pad. */
struct pad_use pad_use(const struct node *tree, int pad, const struct node *const *exempt)
{
	for_each_node(node, pad < 0 ? NULL : tree) {
		for (int i = 0; i < dt_count(node, "pinctrl-0"); i++) {
			const struct node *state = dt_follow_at(node, "pinctrl-0", i);

			if (state_has_pad(state, pad) && node_counts(node, exempt) &&
			    !nodes_have(exempt, state) && applies_pin_state(node))
				return (struct pad_use){ node, state, index_in_state(state, pad) };
		}
	}
	return (struct pad_use){ };
}

static int imx_pwm_number(const struct node *chip)
{
	int number = 1;

	for_each_node(node, chip->root)
		number += node->offset < chip->offset && is_pwm_controller(node) && is_imx(node);
	return number;
}

static bool is_channel_pad(const struct node *chip, u32 pad)
{
	const struct pad_table *table = pad_table_of(chip->root);

	for_each(each, table && words_have(table->controller, chip->name) ? table->channels : NULL)
		if (each->pin == pad)
			return true;
	return false;
}

bool node_selects_state(const struct node *node, const struct node *state)
{
	for (int i = 0; state && i < dt_count(node, "pinctrl-0"); i++)
		if (dt_follow_at(node, "pinctrl-0", i) == state)
			return true;
	return false;
}

/*
 * A tree ties only one state to a PWM, so go by names. Rockchip groups each PWM's states. Others
 * name a state for its PWM, which the i.MX counts from 1.
 */
bool is_pwm_state(const struct node *chip, const struct node *state)
{
	const struct node *own = dt_follow(chip, "pinctrl-0");
	const char *name = strstr(state->name, "pwm");

	if (node_selects_state(chip, state))
		return true;
	if (pwm_has_channel_pads(chip) || dt_has(state, "pinctrl-single,pins"))
		return false;
	if (!name || !state_has_only(state, state_pad(state, 0)))
		return false;
	if (is_bcm2835(dt_device_of(state)))
		return is_channel_pad(chip, state_pad(state, 0));
	if (is_rockchip(chip))
		return name == state->name && state->parent == dt_parent(own);
	return !is_imx(chip) || atoi(name + strlen("pwm")) == imx_pwm_number(chip);
}

/* Return: the state for the PWM @chip that has that name, path or label; or NULL. */
const struct node *pwm_state_named(const struct node *chip, const char *name)
{
	const struct node *named = dt_lookup(chip->root, name);

	for_each_node(state, chip->root)
		if ((state == named || equal(state->name, name)) && is_pwm_state(chip, state))
			return state;
	return NULL;
}

/*
 * Return: the @index-th pad that dts/hosts/pads lists for a PWM, or NULL. The tree may lack its
 * state. Rockchip has the states of one PWM in a node of its name.
 */
const struct pwm_pad *pwm_pad_at(const struct node *chip, unsigned int index)
{
	const struct pad_table *table = pad_table_of(chip->root);
	const char *group = is_imx(chip) ? textf("pwm%d", imx_pwm_number(chip)) :
			    dt_name(dt_parent(dt_follow(chip, "pinctrl-0")));

	for_each(pad, table ? table->pad : NULL)
		if ((equal(pad->pwm, group) || equal(pad->pwm, chip->name)) && !index--)
			return pad;
	return NULL;
}

/* Return: whether dts/hosts/pads lists a PWM by its node's name, as it does if it has channels. */
bool pwm_has_channel_pads(const struct node *chip)
{
	return pwm_pad_at(chip, 0) && equal(pwm_pad_at(chip, 0)->pwm, chip->name);
}

bool pwm_has_one_period(const struct node *chip)
{
	const struct pad_table *table = chip ? pad_table_of(chip->root) : NULL;

	return table && table->one_period && dt_is_compatible(chip, table->one_period);
}

/* Return: the name of the pad's state, such as "pwm8m2-pins", or an i.MX pad's own name. */
const char *pwm_pad_state(const struct pwm_pad *pad)
{
	return isupper((u8)*pad->name) ? pad->name : textf("%s%s-pins", pad->pwm, pad->name);
}
