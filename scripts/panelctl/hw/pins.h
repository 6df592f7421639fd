/* SPDX-License-Identifier: GPL-2.0 */
/* The GPIO lines, PWM channels, pads, I2C buses, regulators and backlights of a board's tree. */
#ifndef PANELCTL_PINS_H
#define PANELCTL_PINS_H

#include "catalogue.h"

#define BANK_LINES	32
#define ROCKCHIP_CELLS	4	/* of a pad: bank, pin, function, configuration */
#define I2C_DEFAULT_HZ	100000
#define NSEC_PER_SEC	1000000000ULL

/* With this as its setting, an i.MX pad keeps its pull and drive strength. */
#define IMX_NO_PAD_CONTROL	0x80000000u

#define PWM_PAD_LEFT \
	"left to do: mux a pad for channel %u of %s; the tree has no pin state for it"

/* A GPIO line or a PWM channel. There is none if @chip is NULL. */
struct pin {
	const struct node *chip;
	u32 line;
	bool is_pwm;
	bool is_low;	/* active low, or for a PWM inverted */
};

static inline bool is_gpio_controller(const struct node *node)
{
	return dt_has(node, "gpio-controller") && dt_has(node, "#gpio-cells");
}

static inline bool is_pwm_controller(const struct node *node)
{
	return dt_has(node, "#pwm-cells");
}

static inline bool pins_equal(struct pin a, struct pin b)
{
	return a.chip && a.chip == b.chip && a.line == b.line && a.is_pwm == b.is_pwm;
}

/* An @exempt list has the nodes that are being replaced, ends with NULL, and may be NULL. */
static inline bool node_counts(const struct node *node, const struct node *const *exempt)
{
	return !nodes_have(exempt, node) && dt_is_enabled(node);
}

/* pins.c */
struct pin pin_parse(const struct node *tree, const char *option, const char *text, bool is_pwm,
		     struct findings *found);
struct pin pin_named(const struct node *tree, const char *text);
struct pin pin_read(const struct node *node, const char *name);
bool pin_is_in(const struct node *node, const char *name, struct pin pin);
const char *pin_cells(const struct pin *pin);
const struct node *pin_user(const struct pin *pin, const struct node *const *exempt);
const struct node *pad_gpio_user(const struct node *tree, int pad,
				 const struct node *const *exempt);
const struct node *pad_user(const struct node *tree, int pad, const struct node *const *exempt);

/* pads.c. A pad is a number that means something to one SoC's pin states, or negative. */
struct pad_use {
	const struct node *user;	/* NULL if the pad is free */
	const struct node *state;
	int index;			/* of the pad in that state */
};

bool is_allwinner(const struct node *chip);
bool is_bcm2835(const struct node *chip);
u32 pin_count(const struct node *chip, bool is_pwm);
int pad_by_name(const char *name);
int pin_pad(const struct pin *pin);
bool pin_muxes_itself(const struct pin *pin);
int state_pad(const struct node *state, int index);
bool state_has_pad(const struct node *state, int pad);
bool state_has_only(const struct node *state, int pad);
u32 pad_gpio_mode(const struct pin *pin);
const struct node *register_state_parent(const struct node *chip);
bool state_is_gpio(const struct node *state, int index, const struct pin *pin);
bool applies_pin_state(const struct node *node);
struct pad_use pad_use(const struct node *tree, int pad, const struct node *const *exempt);
bool node_selects_state(const struct node *node, const struct node *state);
bool is_pwm_state(const struct node *chip, const struct node *state);
const struct node *pwm_state_named(const struct node *chip, const char *name);
const struct pwm_pad *pwm_pad_at(const struct node *chip, unsigned int index);
bool pwm_has_channel_pads(const struct node *chip);
bool pwm_has_one_period(const struct node *chip);
const char *pwm_pad_state(const struct pwm_pad *pad);

/* i2c.c */
bool is_i2c_bus(const struct node *node);
bool i2c_is_ddc(const struct node *bus);
const struct node *i2c_user(const struct node *bus, u32 address, const struct node *exempt);
u32 i2c_next_taken(const struct node *bus, u32 after, const struct node *exempt);

/* A regulator's voltage, or that of what feeds it. Both limits are zero if it is not stated. */
struct voltage {
	u32 least_mv;
	u32 most_mv;
	bool is_own;
};

/**
 * struct backlight - a pwm-backlight, as the kernel reads it
 * @period_cell: which cell of its pwms is the period, or zero if the controller takes none
 * @period_ns: that period
 * @is_inverted: its PWM is
 * @has_pin: it has enable-gpios
 * @least_level: the least level that gives light, or zero
 * @full_level: the level of 100 % duty
 */
struct backlight {
	int period_cell;
	u64 period_ns;
	bool is_inverted;
	bool has_pin;
	u32 least_level;
	u32 full_level;
};

/* A tree can hold a loop of regulators. */
#define SUPPLY_HOPS_MAX	8

#define LEVELS	"brightness-levels"

/* The two delays of a pwm-backlight, between its PWM and its pin */
#define BACKLIGHT_DELAYS	"post-pwm-on-delay-ms pwm-off-delay-ms"

/* power.c */
struct voltage regulator_voltage(const struct node *regulator);
bool regulator_gives(const struct node *regulator, const struct laptop_panel_range *mv);
bool regulator_is_switched(const struct node *regulator);
struct item *regulator_consumers(const struct node *regulator);
bool regulator_is_shared(const struct node *regulator, const struct node *panel);
struct backlight backlight_read(const struct node *node);
u64 backlight_max_brightness(const struct node *node);
bool backlight_is_shared(const struct node *backlight, const struct node *panel);
bool pwm_period_fits(const struct laptop_panel_desc *desc, u64 period_ns);
unsigned long long pwm_period_ns(const struct laptop_panel_desc *desc, u32 hz);
u32 least_allowed_level(const struct laptop_panel_desc *desc, u32 full_level);

#endif
