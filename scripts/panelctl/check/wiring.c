// SPDX-License-Identifier: GPL-2.0
/* Check the values and pins of a panel and its suppliers, as the drivers' probes do. */

#include "table.h"

/* A tree can hold a loop of regulators. */
#define DEPTH_MAX		4
#define VIDEO_START_MAX_US	10000000
#define BRIDGE_I2C_MAX_HZ	400000

/* A GPIO line that a property asks for. An overlay knows its controller only by a label. */
struct claim {
	const struct node *node;
	const char *property;
	const char *chip;
	u32 line;
	struct claim *next;
};

static void check_number(const struct check *c, const char *name, u32 least, u32 most)
{
	u32 value = dt_u32(c->node, name);

	if (dt_has(c->node, name) && (!dt_count(c->node, name) || value < least || value > most))
		broken(c, "correct it, or delete it",
		       "%s must be a number from %u to %u, or the probe fails", name, least, most);
}

void check_values(const struct check *c)
{
	const struct delays given = delays_of_node(c->node);
	const struct laptop_panel_delays delays = delays_in_effect(c->desc, &given);
	u32 bpc = dt_u32(c->node, "bits-per-color");

	check_number(c, "rotation", 0, 270);
	if (dt_u32(c->node, "rotation") % 90)
		broken(c, "set it to 0, 90, 180 or 270", "a rotation of %u fails the probe",
		       dt_u32(c->node, "rotation"));
	check_number(c, "video-start-delay-us", 0, VIDEO_START_MAX_US);
	if (!c->panel->is_generic)
		return;

	check_number(c, "width-mm", 0, UINT16_MAX);
	check_number(c, "height-mm", 0, UINT16_MAX);
	if (c->panel->link == LINK_EDP && dt_has(c->node, "bits-per-color") && bpc != 6 && bpc != 8)
		broken(c, "correct it", "bits-per-color must be 6 or 8, or the probe fails");
	for (enum delay i = 0; i < DELAY_COUNT; i++)
		check_number(c, delay_name(i), laptop_panel_delay_property(i)->least_ms,
			     LAPTOP_PANEL_DELAY_MAX_MS);
	if (delays.video_off_to_power_off_ms >= delays.video_off_to_power_off_max_ms)
		broken(c, "lower it, or raise video-off-to-power-off-max-ms",
		       "video-off-to-power-off-ms must be below %u, or the probe fails",
		       delays.video_off_to_power_off_max_ms);
}

static bool is_fixed(const struct node *node)
{
	return dt_is_compatible(node, "regulator-fixed");
}

/* Firmware may have muxed a pad, and the other user may have no driver. So these only warn. */
static void check_pad(const struct check *c, const struct claim *claim, const struct pin *pin)
{
	const struct node *user = pin_user(pin, (const struct node *[]){ claim->node, NULL });
	const char *lead = textf("%s of %s", claim->property, dt_name(claim->node));
	int pad = is_allwinner(pin->chip) || is_bcm2835(pin->chip) ? -1 : pin_pad(pin);
	struct pad_use use = pad_use(c->node->root, pad, NULL);
	bool is_muxed = dt_has(use.user, "pinctrl-names") &&
			state_is_gpio(use.state, use.index, pin);
	bool needs_state = !pin_muxes_itself(pin) ||
			   (dt_has(claim->node, "pinctrl-0") && claim->node != c->output->node);

	user = user ?: pad_use(c->node->root, pad, (const struct node *[]){ use.user, NULL }).user;
	if (user)
		doubtful(c, "choose another line, or disable one of the two nodes",
			 "%s shares its pin with %s", lead,
			 dt_path(user == claim->node ? use.user : user));
	else if (pad >= 0 && !is_muxed && (use.user || needs_state))
		doubtful(c, "give the node a default pin state with that pad as a GPIO",
			 "%s: no pin state muxes line %u as a GPIO", lead, pin->line);
}

static void claim_pin(const struct check *c, const struct node *node, const char *name,
		      struct claim **claims)
{
	const char *label = dt_fixup_label(node, name);
	struct pin pin = pin_read(node, name);
	u32 count = pin_count(pin.chip, false);
	const struct claim *other = *claims;
	struct claim *claim;

	/* The last cell has the flags. With four cells, the line has a bank before it. */
	if (label && dt_count(node, name) == 3)
		pin.line = dt_cell(node, name, 1);
	else if (label && dt_count(node, name) == 4)
		pin.line = dt_cell(node, name, 1) * BANK_LINES + dt_cell(node, name, 2);
	else if (!pin.chip)
		return;

	claim = list_add(claims);
	*claim = (struct claim){ node, name, label ?: dt_path(pin.chip), pin.line };
	while (!equal(other->chip, claim->chip) || other->line != claim->line)
		other = other->next;

	/* The regulator core lets two regulators share a pin, and keeps it on while either is. */
	if (other != claim)
		finding_add(c->found,
			    is_fixed(other->node) && is_fixed(node) ? LEVEL_WARNING : LEVEL_BROKEN,
			    "give each a line of its own",
			    "%s of %s and %s of %s are both line %u of %s", other->property,
			    dt_name(other->node), name, dt_name(node), pin.line, claim->chip);
	else if (count && pin.line >= count)
		broken(c, "correct the number", "%s of %s is line %u, but %s has only %u", name,
		       dt_name(node), pin.line, dt_path(pin.chip), count);
	else if (!dt_is_overlay(node->root))
		check_pad(c, claim, &pin);
}

static void check_supply(const struct check *c, const struct node *user, const char *name)
{
	const struct node *node = dt_follow(user, name);
	bool is_at_root = dt_parent(node) == user->root ||
			  equal(dt_string(dt_parent(dt_parent(node)), "target-path"), "/");

	if (!node || is_amendment(node))
		return;
	if (is_fixed(node) && !dt_has(node, "regulator-name"))
		broken(c, "add one", "%s has no regulator-name, so its probe fails", dt_path(node));
	else if (is_fixed(node) && dt_u32(node, "regulator-min-microvolt") !=
				   dt_u32(node, "regulator-max-microvolt"))
		broken(c, "set regulator-min-microvolt and regulator-max-microvolt to one value",
		       "%s is fixed but has a range of voltages, so its probe fails",
		       dt_path(node));
	else if (is_at_root && !dt_has(node, "compatible"))
		broken(c, "give it one, such as regulator-fixed",
		       "%s has no compatible, so %s waits for ever", dt_path(node), name);
	else if ((is_at_root && !dt_mentions(node, "compatible", "regulator")) ||
		 dt_has(node, "remote-endpoint"))
		doubtful(c, "check its compatible", "%s of %s: %s does not look like a regulator",
			 name, dt_name(user), dt_path(node));
}

/* The kernel refuses a reference with fewer cells than its provider asks for. */
static void check_cells(const struct check *c, const struct node *node, const char *name)
{
	const struct node *provider = dt_follow(node, name);
	const char *cells = reference_cells(name);

	if (provider && !is_amendment(provider) &&
	    (!dt_has(provider, cells) || dt_u32(provider, cells) >= (u32)dt_count(node, name)))
		broken(c, "correct one of the two", "%s of %s does not fit the %s of %s", name,
		       dt_name(node), cells, dt_path(provider));
}

/* Rockchip's pin controller does not probe if a state has no pins, or names a bank it lacks. */
static void check_state(const struct check *c, const struct node *node)
{
	const struct node *state = dt_follow(node, "pinctrl-0");
	const struct node *controller = dt_parent(dt_parent(state));
	int pads = 0;

	for_each_child(bank, controller)
		pads += dt_is_compatible(bank, "rockchip,gpio-bank") * BANK_LINES;
	if (is_fixed(state) || dt_has(state, "remote-endpoint") ||
	    (pads && (state_pad(state, 0) < 0 || state_pad(state, 0) >= pads)))
		broken(c, "correct it", "pinctrl-0 of %s: %s is not a valid pin state",
		       dt_name(node), dt_path(state));
}

/* Check a node's pins and supplies, and then those of the supplies. Each node is seen once. */
static void check_device(const struct check *c, const struct node *node, int depth,
			 struct claim **claims)
{
	for_each(seen, *claims)
		if (seen->node == node)
			return;
	list_add(claims)->node = node;

	check_state(c, node);
	for_each_property(property, node) {
		const char *name = property->name;

		if (among(name, "gpio gpios enable-gpio enable-gpios led-enable-gpios") ||
		    (among(name, "reset-gpios powerdown-gpios") && node != c->node) ||
		    (equal(name, "hpd-gpios") && !dt_has(node, "no-hpd")))
			claim_pin(c, node, name, claims);
		if (ends_with(name, "-supply") && depth) {
			check_supply(c, node, name);
			check_device(c, dt_follow(node, name), depth - 1, claims);
		}
	}
}

static void check_bridge(const struct check *c, const struct node *node, const struct host *host)
{
	const struct node *bus = dt_follow(dt_parent(node->parent), "i2c-parent") ?: node->parent;
	const struct node *clock = host->refclk_khz ? dt_follow(node, "clocks") : NULL;
	u32 hz = dt_has(bus, "clock-frequency") ? dt_u32(bus, "clock-frequency") : I2C_DEFAULT_HZ;

	if (host->i2c_addresses &&
	    !words_have(host->i2c_addresses, textf("0x%02x", dt_u32(node, "reg"))))
		doubtful(c, textf("set reg to %s", words_join(host->i2c_addresses, " or ")),
			 "the %s does not answer at 0x%02x", host->name, dt_u32(node, "reg"));
	if (dt_disabled_at(bus))
		broken(c, ENABLE_IT, "the bridge needs %s, which is disabled", dt_path(bus));
	else if (!hz || hz > BRIDGE_I2C_MAX_HZ || hz < host->i2c_hz)
		doubtful(c, "set its clock-frequency to 400000, if its other devices allow that",
			 "at %u Hz, the I2C bus is too %s for the bridge", hz,
			 hz > BRIDGE_I2C_MAX_HZ ? "fast" : "slow");

	check_cells(c, node, "clocks");
	if (clock && dt_string_index(node, "clock-names", "refclk") < 0)
		doubtful(c, "add clock-names = \"refclk\"", "the bridge ignores its clock");
	if (dt_is_compatible(clock, "fixed-clock") ? !dt_u32(clock, "clock-frequency") :
	    dt_parent(clock) == node->root && !dt_mentions(clock, "compatible", "clock"))
		doubtful(c, "make it a fixed-clock with a clock-frequency",
			 "%s gives the bridge no known rate", dt_path(clock));
}

/* Drivers find a port by its reg, and people by its name. */
static void check_addresses(const struct check *c, const struct node *host)
{
	for_each(end, dt_endpoints(host)) {
		const struct node *port = end->node->parent;
		const char *unit = strchr(port->name, '@');

		if (unit && strtoul(unit + 1, NULL, 16) != dt_u32(port, "reg"))
			doubtful(c, "correct its reg", "%s has the number %u", dt_path(port),
				 dt_u32(port, "reg"));
	}
	if (host && is_i2c_bus(host->parent) && !dt_has(host, "compatible"))
		broken(c, "add the bridge's", "%s has no compatible", dt_path(host));
	if (c->panel->link != LINK_DSI || !dt_has(c->node, "reg"))
		return;

	for_each_child(other, c->node->parent)
		if (other != c->node && dt_has(other, "compatible") && dt_is_enabled(other) &&
		    dt_has(other, "reg") && dt_u32(other, "reg") == dt_u32(c->node, "reg"))
			doubtful(c, "disable that node", "%s has the panel's DSI channel too",
				 dt_path(other));
	if (dt_u32(c->node, "reg"))
		doubtful(c, "set reg = <0>", "the panel is on virtual channel %u, and most use 0",
			 dt_u32(c->node, "reg"));
}

void check_devices(const struct check *c)
{
	struct claim *claims = NULL;

	check_device(c, c->node, DEPTH_MAX, &claims);
	check_device(c, dt_follow(c->node, "backlight"), DEPTH_MAX, &claims);
	check_device(c, c->output->node, DEPTH_MAX, &claims);
	if (dt_is_overlay(c->node->root))
		return;

	check_cells(c, dt_follow(c->node, "backlight"), "pwms");
	check_addresses(c, c->output->node);
	if (host_is_bridge(c->output->host) && !c->output->host->takes_parallel)
		check_bridge(c, c->output->node, c->output->host);
}

static bool state_muxes(const struct node *state, const struct channel_pad *pad)
{
	char **functions = split(pad->functions, ",");
	bool has_one = dt_count(state, "brcm,function") < 2;

	for (int i = 0; i < dt_count(state, "brcm,pins"); i++)
		if (dt_cell(state, "brcm,pins", i) == pad->pin &&
		    words_have(functions,
			       textf("%u", dt_cell(state, "brcm,function", has_one ? 0 : i))))
			return true;
	for_each_child(group, state)
		if (state_muxes(group, pad))
			return true;
	return dt_string_index(state, "pins", textf("gpio%u", pad->pin)) >= 0 &&
	       words_have(functions, dt_string(state, "function") ?: "");
}

static int default_states(const struct node *node)
{
	return equal(dt_string(node, "pinctrl-names"), "default") ? dt_count(node, "pinctrl-0") : 0;
}

/* @users are the PWM controller and the backlight; either may have the pin state. */
static void check_channel(const struct check *c, const struct node *const users[2],
			  const struct pad_table *table, u32 channel)
{
	const char *pins = "", *cure;
	bool has_state = false;

	for_each(pad, table->channels) {
		if (pad->channel != channel)
			continue;
		append(&pins, "%s %u", *pins ? " or" : "", pad->pin);
		for (int u = 0; u < 2; u++)
			for (int i = 0; i < default_states(users[u]); i++) {
				if (dt_cell(users[u], "pinctrl-0", i) == PHANDLE_OUTSIDE ||
				    state_muxes(dt_follow_at(users[u], "pinctrl-0", i), pad))
					return;
				has_state = true;
			}
	}

	cure = textf("give the PWM a default pin state for GPIO%s, or change the channel", pins);
	if (!*pins)
		broken(c, "correct the backlight's pwms", "the PWM has no channel %u", channel);
	else if (has_state)
		broken(c, cure, "the PWM's pin state muxes no pin of channel %u", channel);
	else if (!dt_is_overlay(c->node->root))
		doubtful(c, cure, "the PWM has no default pin state, so it may reach no pin");
}

/* Channels that share a counter have one period, and the driver refuses a second. */
static void check_shared_period(const struct check *c, const struct node *light)
{
	const struct node *chip = dt_follow(light, "pwms");

	for_each_node(node, pwm_has_one_period(chip) ? chip->root : NULL)
		for_each(spec, dt_specifiers(node, "pwms", "#pwm-cells"))
			if (spec->node == chip && dt_is_enabled(node) &&
			    spec->args[1] != dt_cell(light, "pwms", 2))
				broken(c, "give both one frequency, or use another PWM controller",
				       "all channels of %s have one period, and %s sets %u ns",
				       dt_path(chip), dt_path(node), spec->args[1]);
}

void check_pwm_pin(const struct check *c)
{
	const struct node *light = dt_follow(c->node, "backlight"), *tree = c->node->root;
	const struct node *users[] = { dt_follow(light, "pwms"), light };
	const char *label = dt_fixup_label(light, "pwms");
	u32 channel = dt_cell(light, "pwms", 1), count = pin_count(users[0], true);
	const struct node *rival = pin_user(&(struct pin){ users[0], channel, true },
					    (const struct node *[]){ light, NULL });

	if (backlight_read(light).period_cell != 2)
		return;
	if (count && channel >= count)
		broken(c, "correct the backlight's pwms", "the PWM has no channel %u", channel);
	if (rival)
		doubtful(c, "disable that node", "%s asks for the backlight's PWM too",
			 dt_path(rival));
	check_shared_period(c, light);
	/* A board's own backlight may have its pad in any state, but ours has it on the PWM. */
	if (dt_is_named(light, "laptop-backlight") && register_state_parent(users[0]) &&
	    !default_states(users[0]) && !default_states(light))
		unknown(c, "name the pad with --pwm-pins, unless the bootloader muxes it",
			PWM_PAD_LEFT, channel, dt_path(users[0]));

	for_each_child(fragment, label ? tree : NULL)
		if (equal(dt_fixup_label(fragment, "target"), label) &&
		    dt_has(dt_child(fragment, "__overlay__"), "pinctrl-0"))
			users[0] = dt_child(fragment, "__overlay__");
	for_each(table, pad_tables)
		if (tree_is_of(tree, table->socs) &&
		    words_have(table->controller, label ?: dt_name(users[0])))
			check_channel(c, users, table, channel);
}
