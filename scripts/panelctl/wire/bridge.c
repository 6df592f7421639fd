// SPDX-License-Identifier: GPL-2.0
/* Add a bridge to a tree, or change a listed board's, by defining the macros of its fragment. */

#include "wiring.h"

/*
 * Give the bridge the bus clock that it needs, unless a device other than @exempt may not bear it.
 */
void speed_bus_up(struct wiring *w, const struct node *bus, const struct node *exempt)
{
	u32 hz = w->host->i2c_hz;

	if ((dt_u32(bus, "clock-frequency") ?: I2C_DEFAULT_HZ) >= hz)
		return;

	/* A multiplexer's channel has no clock of its own. */
	if (i2c_next_taken(bus, 0, exempt) || i2c_is_ddc(bus) || !dt_has(bus, "clocks"))
		warning(w->found,
			"%s stays below %u kHz, for its other devices; video may then come over 50 ms after power",
			dt_path(bus), hz / 1000);
	else
		edit_node(w, bus, "clock-frequency = <%u>;", hz);
}

/* A bus that is off may share its pads with a device that is on. */
bool wake_bus(struct wiring *w, const char *option, const struct node *bus)
{
	const struct node *const exempt[] = { bus, w->plan->pipeline.dropped, NULL };
	const struct pin hpd = pin_named(w->tree, w->request->hpd_gpio);
	const struct node *pins = dt_follow(bus, "pinctrl-0"), *user;
	int pad;

	if (!pins)
		not_checked(w->found,
			    "left to do: mux the pads of %s; the tree has no pin state for it",
			    dt_path(bus));

	for (int i = 0; (pad = state_pad(pins, i)) >= 0; i++) {
		user = pad_user(w->tree, pad, exempt);
		if (user)
			return refuse(w->found,
				      "%s: a pad of %s belongs to %s; choose another, or disable that node",
				      option, dt_path(bus), dt_path(user));
	}
	if (state_has_pad(pins, pin_pad(&hpd)))
		return refuse(w->found, "--hpd-gpio: that pad belongs to %s; choose another",
			      dt_path(bus));

	edit_enable(w, bus);
	return true;
}

static bool address_is_free(struct wiring *w, const struct node *bus, u32 address)
{
	const struct node *user = i2c_user(bus, address, w->plan->pipeline.dropped);

	if (user)
		return refuse(w->found,
			      "--bridge-i2c: address 0x%02x belongs to %s; choose another, or disable that node",
			      address, dt_path(user));

	/* The board's node knows more: a supply, a pin's polarity, or a switch to set. */
	for_each_child(twin, bus)
		if (dt_u32(twin, "reg") == address && host_is_bridge(host_of_node(twin)) &&
		    !request_drops(w->request, dt_path(twin)))
			return refuse(w->found,
				      "--bridge-i2c: the tree has a disabled %s there: %s; or, to ignore it, pass --drop %s",
				      host_of_node(twin)->name,
				      bridge_feeder(twin) ?
				      "name it with --host in place of --bridge" :
				      "apply the board's overlay for it first", dt_path(twin));
	return true;
}

/* @text is ADDRESS or BUS:ADDRESS. Return: the address, or zero after an error. */
static u32 parse_address(struct wiring *w, const char *text)
{
	const char *digits = strrchr(text, ':') ? strrchr(text, ':') + 1 : text;
	char *end;
	/* i2cdetect prints addresses in hex, without the prefix. */
	u32 address = isxdigit((u8)*digits) ? MIN(strtoull(digits, &end, 16), UINT32_MAX) : 0;

	if (!address || *end || (digits == text && !w->plan->pipeline.board))
		return usage_error(w->found,
				   "--bridge-i2c takes BUS:ADDRESS, as in i2c2:0x2c, not '%s'",
				   text);
	if (!words_have(w->host->i2c_addresses, textf("0x%02x", address)))
		return usage_error(w->found, "--bridge-i2c: the %s answers to %s, not to 0x%02x",
				   w->host->name, words_join(w->host->i2c_addresses, " "), address);
	edit_macro(w, "BOARD_BRIDGE_ADDRESS=0x%x", address);
	return address;
}

/* Return: the bus, or NULL after an error. */
static const struct node *claim_address(struct wiring *w, const char *text)
{
	const char *colon = strrchr(text, ':'), *name = colon ? text_between(text, colon) : "";
	const struct node *bus = dt_lookup(w->tree, name);
	u32 address = parse_address(w, text);

	if (address && !is_i2c_bus(bus))
		usage_error(w->found,
			    "--bridge-i2c: '%s' is not an I2C bus of this device tree; 'panelctl list --dtb' shows them",
			    name);
	if (failed(w->found) || !address_is_free(w, bus, address))
		return NULL;

	/* A disabled node keeps its name. */
	name = textf("bridge@%x", address);
	edit_line(w, "#define BOARD_BRIDGE_NODE %s%s", dt_child(bus, name) ? "laptop-" : "", name);
	edit_line(w, "#define board_i2c {%s}", dt_path(bus));
	warn_of_alias(w, text, bus);
	speed_bus_up(w, bus, w->plan->pipeline.dropped);
	return bus;
}

static void set_reference(struct wiring *w, u32 khz)
{
	const struct number *rates = w->host->refclk_khz;

	if (khz && !numbers_have(rates, khz))
		usage_error(w->found, "--bridge-refclk-khz: the driver of the %s takes %s",
			    w->host->name, numbers_text(rates) ?: "no reference clock");
	else if (khz)
		edit_macro(w, "BOARD_BRIDGE_REFCLK_HZ=%u", khz * 1000);
	else if (rates)
		warning(w->found,
			"the bridge's reference clock is taken to be %u kHz; --bridge-refclk-khz names another",
			rates->value);
}

/* Set what does not depend on the board: the chip, its lanes and its clock. */
static void describe_chip(struct wiring *w)
{
	const struct bridge_request *bridge = &w->request->bridge;
	const struct chain *chain = w->plan->pipeline.chain;

	if (!w->host->takes_parallel)
		edit_macro(w, "BOARD_DSI_LANES=%.*s",
			   2 * (int)(chain->dsi_lanes ?: chain->first->lanes) - 1, "1 2 3 4");
	if (bridge->lane_order || bridge->lane_polarity)
		edit_macro(w, "BOARD_BRIDGE_LANE_ORDER=%s",
			   words_join(split(bridge->lane_order ?: "0,1,2,3", ","), " "));
	if (bridge->lane_polarity)
		edit_macro(w, "BOARD_BRIDGE_LANE_POLARITY=%s",
			   words_join(split(bridge->lane_polarity, ","), " "));

	/* Siblings share a fragment. */
	edit_late(w, "&laptop_bridge { compatible = \"%s\"; };", *w->host->compatible);
	set_reference(w, bridge->refclk_khz);
}

/* Return: the I2C bus if it is enabled for the bridge, or else NULL. */
const struct node *wire_new_bridge(struct wiring *w)
{
	const struct node *bus;

	edit_line(w, "#define board_%s_out %s", w->host->takes_parallel ? "dpi" : "dsi",
		  edit_connect(w, w->output, first_host(w)->output, "laptop_bridge_in"));
	remark(w->found, "the %s's own supplies are taken to be wired on", w->host->name);
	describe_chip(w);
	if (!w->host->i2c_addresses)
		return NULL;

	bus = claim_address(w, w->request->bridge.i2c);
	return bus && !dt_is_enabled(bus) && wake_bus(w, "--bridge-i2c", bus) ? bus : NULL;
}

/* Change the bridge that a listed board's fragment has. */
void wire_board_bridge(struct wiring *w)
{
	const char *i2c = w->request->bridge.i2c, *option = "--bridge-enable-gpio";
	const char *enable = w->request->signals[SIGNAL_BRIDGE_ENABLE];
	const struct board_bus *bus = board_bridge_bus(w);
	const struct board *board = w->plan->pipeline.board;
	char **labels = NULL;

	describe_chip(w);
	if (i2c)
		edit_macro(w, "BOARD_BRIDGE_NODE=bridge@%x", parse_address(w, i2c));

	for_each(each, board->bridge_buses)
		words_add(&labels, each->label);
	if (!bus)
		usage_error(w->found, "--bridge-i2c: on %s, give the address alone, or after %s",
			    board->key, words_join(labels, " or "));
	else if (bus != board->bridge_buses)
		edit_macro(w, "BOARD_BRIDGE_BUS=%s", bus->label);

	if (is_wired_on(w, SIGNAL_BRIDGE_ENABLE)) {
		edit_macro(w, "BOARD_BRIDGE_IS_WIRED_ON=1");
		warning(w->found, "%s", BRIDGE_WIRED_ON);
	} else if (enable) {
		struct board_pin pin = board_pin_parse(w, option, enable);

		board_pin_check(w, option, pin);
		edit_macro(w, "BOARD_BRIDGE_EN_GPIO=%s", pin.source ?: "");
	}
}
