// SPDX-License-Identifier: GPL-2.0
/* A Raspberry Pi's firmware, under Raspberry Pi OS, Debian or Ubuntu. It gets an overlay. */

#include "hw/pins.h"
#include "setup.h"

/* The header's pins, less the two of a HAT's EEPROM. The first few are pulled high from reset. */
#define FIRST_PIN		2
#define FIRST_PULLED_LOW	9
#define LAST_PIN		27
#define UART_TX_PIN		14
#define UART_RX_PIN		15

#define AUDIO_OFF	"dtparam=audio=off"
#define SHARED_CLOCK	"analogue audio shares a clock with the backlight's PWM"

/* Return: what is wrong with a value that the overlay itself would take. */
static const char *check_value(const char *word, struct findings *found)
{
	const char *name = text_until(word, "=");
	unsigned long value = strtoul(word + strlen(name) + !!word[strlen(name)], NULL, 0);

	if (ends_with(name, "_gpio") && (value < FIRST_PIN || value > LAST_PIN))
		return textf("%s: choose among GPIO %d to %d", word, FIRST_PULLED_LOW, LAST_PIN);
	if (ends_with(name, "_gpio") && value < FIRST_PULLED_LOW)
		warning(found, "%s: that pin is high from reset, so its signal is on during boot",
			word);
	if (equal(name, "rotation") && (value % 90 || value > 270))
		return "rotation takes 0, 90, 180 or 270";
	if (equal(name, "bridge_addr") && value != 0x2c && value != 0x2d)
		return "bridge_addr takes 0x2c or 0x2d";
	return NULL;
}

/* Parameters that do not fit on the overlay's line go on dtparam lines below it. */
static const char *make_lines(const char *parameters, const char **text, struct findings *found)
{
	const char *line = "dtoverlay=" OUR_NAME, *fault;

	*text = "";
	for_each_word(word, split(parameters, ",")) {
		fault = check_value(word, found);
		if (fault)
			return fault;
		if (strlen(line) + 1 + strlen(word) <= CONFIG_LINE_MAX) {
			append(&line, ",%s", word);
			continue;
		}
		append(text, "%s\n" MARK_ADDED "\n", line);
		line = textf("dtparam=%s", word);
		if (strlen(line) > CONFIG_LINE_MAX)
			return textf("%s is too long for the firmware", word);
	}
	append(text, "%s", line);
	return NULL;
}

/* Our lines keep their place if they can, since the user's own dtparam lines may follow them. */
static void add_lines(struct system *sys, const char *file, const char *text, bool keeps_place)
{
	const char *stored = disk_text(disk_stored(sys), file) ?: "";

	if (keeps_place && strstr(lines_without_ours(stored, "\1"), "\1"))
		lines_put(sys, file, lines_without_ours(stored, text));
	else if (lines_find(sys, file, "^[ \t]*\\[") != lines_find(sys, file, "^[ \t]*\\[all\\]") ||
		 lines_find(sys, file, "^[ \t]*include[ \t]"))
		lines_append(sys, file, textf(MARK_ADDED "\n[all]\n%s", text));
	else
		lines_append(sys, file, text);
}

/* Before the Pi 5, all PWMs have one clock, which the firmware also uses for analogue audio. */
static bool uses_audio_clock(const struct node *tree)
{
	const struct node *pwm = dt_lookup(tree, "pwm");

	return dt_is_compatible(pwm, "brcm,bcm2835-pwm") && dt_is_enabled(pwm);
}

/*
 * Debian's hook copies its custom file to the end of config.txt. Both are edited, because the
 * hook also rewrites the kernel on the boot partition, in place.
 */
static const char *edit(struct setup *setup)
{
	const struct boot *plain = setup->plain;
	const struct system without = setup->sys;
	const struct node *overlay = disk_tree(&without, overlay_path(setup, plain->entries));
	const char *parameters = setup->settings.parameters, *text, *fault = NULL;
	struct findings *found = &setup->report->found;
	const struct boot_entry *result;

	for_each_word(word, overlay ? split(parameters, ",") : NULL)
		if (dtparam_exists(overlay, word) || !dtparam_exists(plain->entries->fdt, word))
			fault = fault ?: dtparam_apply(&overlay, word);
	fault = fault ?: make_lines(parameters, &text, found);
	if (fault)
		return textf("--dtparam: %s", fault);

	/* A migration is not strict, and runs in an upgrade, where the user would miss this. */
	if (setup->settings.is_strict && plain->entries->has_headphones &&
	    uses_audio_clock(dt_with_overlay(plain->entries->fdt, overlay))) {
		warning(found, SHARED_CLOCK ", so " AUDIO_OFF " switches the headphone socket off");
		append(&text, "\n" MARK_ADDED "\n" AUDIO_OFF);
	}

	for (int keeps_place = 1; keeps_place >= 0; keeps_place--) {
		setup->sys = without;
		if (!equal(plain->settings, plain->file))
			add_lines(&setup->sys, plain->settings, text, keeps_place);
		add_lines(&setup->sys, plain->file, text, keeps_place);
		result = next_boot(&setup->sys);
		if (entry_applies(result, overlay_path(setup, result)))
			break;
	}
	return NULL;
}

static bool state_has(const struct node *state, u32 line)
{
	for (int i = 0; i < dt_count(state, "brcm,pins"); i++)
		if (dt_cell(state, "brcm,pins", i) == line)
			return true;
	for_each_child(child, state)
		if (state_has(child, line))
			return true;
	return dt_string_index(state, "pins", textf("gpio%u", line)) >= 0;
}

/* Return: the pin state in which an enabled node muxes the pin, or NULL. */
static const struct node *muxing_state(const struct node *node, const struct pin *pin)
{
	/* The cameras' I2C multiplexer takes GPIO 0 and 1 only for a transfer on that bus. */
	if (dt_is_compatible(node, "i2c-mux-pinctrl"))
		return NULL;

	for (int i = 0; i < dt_count(node, "pinctrl-0") && dt_is_enabled(node); i++) {
		const struct node *state = dt_follow_at(node, "pinctrl-0", i);

		if (dt_parent(state) == pin->chip && state_has(state, pin->line))
			return state;
	}
	return NULL;
}

/* Return: the clash, if the overlay is one of two users of the pin. */
static const char *check_pin(const struct node *plain, const struct boot_entry *entry,
			     const struct pin *pin)
{
	const struct node *dpi = dt_lookup(entry->fdt, "dpi"), *users[3] = { };
	const struct node *dpi_state = muxing_state(dpi, pin);
	bool is_fixed = dpi_state && !dt_find(plain, dt_path(dpi_state));
	bool is_ours = is_fixed;
	int count = 0;

	while (count < 2 && (users[count] = pin_user(pin, users)))
		is_ours |= !dt_find(plain, dt_path(users[count++]));
	for (const struct node *node = pin->chip->root; node && count < 2; node = node->following) {
		const struct node *state = node == users[0] ? NULL : muxing_state(node, pin);

		if (!state)
			continue;
		users[count++] = node;
		is_ours |= !dt_find(plain, dt_path(state));
	}
	if (!is_ours)
		return NULL;
	if (entry->set_pins >> pin->line & 1)
		return textf("GPIO %u serves the panel, but a gpio= line of config.txt %s%s",
			     pin->line, "sets it; take it out of that line",
			     is_fixed ? "" : ", or move it with --dtparam");
	if (entry->has_uart && (pin->line == UART_TX_PIN || pin->line == UART_RX_PIN))
		return textf("GPIO %u serves the panel, but also the serial console; %s", pin->line,
			     "set enable_uart=0 in config.txt");
	if (count < 2)
		return NULL;
	if (is_fixed)
		return textf("GPIO %u is a pin of the DPI output, but %s uses it; %s", pin->line,
			     dt_path(users[users[0] == dpi]),
			     "switch that off in config.txt, or move it to another pin");
	return textf("GPIO %u would serve both %s and %s; move one with --dtparam", pin->line,
		     dt_path(users[0]), dt_path(users[1]));
}

/* Return: the device that has the panel's port already without our overlay, or NULL. */
static const struct node *other_display(const struct node *plain, const struct node *tree)
{
	for_each_word(label, words_of("dsi0 dsi1 dpi")) {
		const struct node *other = dt_remote_device(dt_lookup(plain, label));

		if (!other || !dt_is_enabled(other))
			continue;
		/* Whichever overlay comes last has the port's link, so look from the devices. */
		for_each_node(node, tree)
			if (dt_is_below(dt_remote(node), dt_lookup(tree, label)) &&
			    !dt_find(plain, dt_path(node)))
				return other;
	}
	return NULL;
}

static const char *check(const struct boot_entry *plain, const struct boot_entry *entry)
{
	const struct node *vc4 = dt_by_compatible(entry->fdt, "brcm,bcm2711-vc5") ?:
				 dt_by_compatible(entry->fdt, "brcm,bcm2835-vc4");
	struct pin pin = { .chip = dt_lookup(entry->fdt, "gpio") };
	const struct node *other = other_display(plain->fdt, entry->fdt);
	bool has_kms = !vc4 || dt_is_enabled(vc4), has_audremap = false;
	const char *fault = NULL;

	for_each(overlay, entry->overlays) {
		has_kms |= !!strstr(overlay->path, "/vc4-kms-v3d");
		has_audremap |= ends_with(overlay->path, "/audremap.dtbo");
	}
	if (!has_kms)
		return "the display driver is off: add dtoverlay=vc4-kms-v3d to config.txt";
	if (other)
		return textf("%s has the panel's port; take its overlay out of config.txt",
			     dt_path(other));
	if (has_audremap && uses_audio_clock(entry->fdt))
		return SHARED_CLOCK ": take dtoverlay=audremap out of config.txt";
	if (entry->has_headphones && uses_audio_clock(entry->fdt))
		return SHARED_CLOCK ": take dtparam=audio=on out of config.txt";

	for (pin.line = 0; pin.chip && pin.line <= LAST_PIN && !fault; pin.line++)
		fault = check_pin(plain->fdt, entry, &pin);
	return fault;
}

const struct editor raspberry_pi_editor = {
	.methods = (const struct install_method[]){ { "raspberry-pi", overlay_path, edit }, { } },
	.check = check,
};
