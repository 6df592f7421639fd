// SPDX-License-Identifier: GPL-2.0
/*
 * Probes on the pins that the tree wires to the panel. They attach to the
 * kernel's gpio_value and pwm_apply tracepoints, so any SoC's drivers will do.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/gpio.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/kernel.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

#include "../sim/bridge.h"
#include "blocks.h"
#include "soc.h"

static struct wire {
	enum sim_signal signal;
	struct of_phandle_args gpio;
} wires[] = { { SIG_VDD }, { SIG_VLED }, { SIG_LED_EN } };

static struct wire bridge_enable, power_down;
static struct device_node *backlight;

/* A specifier is line and flags, or on Allwinner bank, line and flags. */
static bool is_wired_to(const struct of_phandle_args *gpio, struct gpio_chip *chip,
			unsigned int line)
{
	if (!gpio->np || gpio->np != chip->parent->of_node)
		return false;

	return line == (gpio->args_count == 2 ? gpio->args[0] : 32 * gpio->args[0] + gpio->args[1]);
}

static bool is_active(const struct of_phandle_args *gpio, int level)
{
	return !!level != (gpio->args[gpio->args_count - 1] & 1);
}

static void gpio_changes(void *unused, unsigned int number, int get, int value)
{
	struct gpio_chip *chip = gpiod_to_chip(gpio_to_desc(number));
	struct wire *wire;

	if (!get && is_wired_to(&bridge_enable.gpio, chip, number - chip->base)) {
		__assign_bit(PIN_BRIDGE_EN, &sim.pins,
			     is_active(&bridge_enable.gpio, value) != sim.bridge->pin_resets);
		sim_bridge_reset();
	}

	if (!get && is_wired_to(&power_down.gpio, chip, number - chip->base)) {
		lvds_encoder_set_pin(value);
		soc_sample();
	}

	for (wire = wires; !get && wire < wires + ARRAY_SIZE(wires); wire++) {
		bool high;

		if (!is_wired_to(&wire->gpio, chip, number - chip->base))
			continue;

		high = is_active(&wire->gpio, value);
		soc_sample();
		if (wire->signal == SIG_VDD)
			sim_power(high);
		else
			sim_record(wire->signal, high);
	}
}

static void pwm_changes(void *unused, struct pwm_device *pwm, const struct pwm_state *state)
{
	bool running = state->enabled && state->duty_cycle;

	/* A bridge's model reads its PWM from the registers. */
	if (sim.bridge_dims || !pwm->label || !of_node_name_eq(backlight, pwm->label))
		return;

	soc_sample();
	if (running)
		checker_pwm(&sim.checker, state->period, state->duty_cycle);
	sim_record(SIG_PWM, running);
}

static void task_changes(void *unused)
{
	soc_cpu_is_busy();
}

static void attach(struct tracepoint *tracepoint, void *attached)
{
	void *probe = !strcmp(tracepoint->name, "gpio_value") ? (void *)gpio_changes :
		      !strcmp(tracepoint->name, "pwm_apply") ? (void *)pwm_changes :
		      !strcmp(tracepoint->name, "sched_switch") ? (void *)task_changes : NULL;

	if (probe && !tracepoint_probe_register(tracepoint, probe, NULL))
		++*(int *)attached;
}

static void find_gpio(struct wire *wire, struct device_node *np, const char *property)
{
	if (of_parse_phandle_with_args(np, property, "#gpio-cells", 0, &wire->gpio))
		wire->gpio.np = NULL;
}

static void find_switch(struct wire *wire, struct device_node *panel, const char *supply)
{
	struct device_node *regulator = of_parse_phandle(panel, supply, 0);

	find_gpio(wire, regulator, of_find_property(regulator, "gpio", NULL) ? "gpio" : "gpios");
	of_node_put(regulator);
}

static bool stays_on(struct device_node *np, const char *supply)
{
	struct device_node *regulator = of_parse_phandle(np, supply, 0);
	bool is_on = of_property_read_bool(regulator, "regulator-always-on");

	of_node_put(regulator);
	return is_on;
}

/* A built-in regulator driver may have switched a supply of ours on before the probes attach. */
static bool is_already_on(const char *name)
{
	struct regulator *regulator = regulator_get_optional(NULL, name);
	bool is_on;

	if (IS_ERR(regulator))
		return false;

	is_on = regulator_is_enabled(regulator) > 0;
	regulator_put(regulator);
	return is_on;
}

int soc_attach_probes(struct device_node *panel)
{
	int attached = 0;

	find_switch(&wires[0], panel, "power-supply");
	find_switch(&wires[1], panel, "vled-supply");
	backlight = of_parse_phandle(panel, "backlight", 0);
	if (!of_find_property(panel, "vled-supply", NULL) && !stays_on(backlight, "power-supply"))
		find_switch(&wires[1], backlight, "power-supply");
	if (sim.sheet->has_led_enable)
		find_gpio(&wires[2], panel, "led-enable-gpios");
	if (sim.sheet->has_led_enable && !wires[2].gpio.np)
		find_gpio(&wires[2], backlight, "enable-gpios");

	/* An LED rail without a switch is always on, and so is an enable pin without a GPIO. */
	if (!wires[1].gpio.np)
		sim_recorder_reset(sim.checker.levels | BIT(SIG_VLED));
	if (sim.sheet->has_led_enable && !wires[2].gpio.np)
		sim_recorder_reset(sim.checker.levels | BIT(SIG_LED_EN));

	if (wires[0].gpio.np && is_already_on("laptop-vdd"))
		sim_power(true);
	if (wires[1].gpio.np && is_already_on("laptop-vled"))
		sim_record(SIG_VLED, true);

	if (sim.bridge)
		find_gpio(&bridge_enable, soc_bridge_node, sim.bridge->pin);
	/* The pad is pulled low from reset. Without a GPIO, the pin is tied high. */
	find_gpio(&power_down, of_find_compatible_node(NULL, NULL, "lvds-encoder"),
		  "powerdown-gpios");
	lvds_encoder_set_pin(!power_down.gpio.np);
	for_each_kernel_tracepoint(attach, &attached);

	return attached == 3 ? 0 : -ENOENT;
}
