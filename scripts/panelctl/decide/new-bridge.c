// SPDX-License-Identifier: GPL-2.0
/* Add the bridge of --bridge to a tree, by defining the macros of its fragment. */

#include <ctype.h>
#include <stdlib.h>

#include "base/arena.h"
#include "base/output.h"
#include "conf.h"
#include "i2c.h"
#include "wiring.h"

#define I2C_DEFAULT_HZ	100000
#define EDP_LANES	4

/* A bus that is off may share its pads with a device that is on. */
static int mux_bus(const struct overlay_request *request, struct overlay_plan *plan, int bus)
{
	const int exempt[] = { bus, plan->dropped, -1 };
	const void *fdt = plan->edits.fdt;
	int pins = tree_follow(fdt, bus, "pinctrl-0"), pad, state, index, user;
	struct pin hpd = { };

	if (tree_is_enabled(fdt, bus))
		return EXIT_OK;
	if (pins < 0)
		plan_warn(plan, "left to do: mux the pads of %s; the tree has no pin state for it",
			  tree_path(fdt, bus));

	for (int i = 0; (pad = state_pad(fdt, pins, i)) >= 0; i++) {
		user = pad_user(fdt, pad, exempt, &state, &index);
		user = user < 0 ? pad_gpio_user(fdt, pad, exempt) : user;
		if (user >= 0)
			return fail(EXIT_REFUSED,
				    "--bridge-i2c: a pad of %s belongs to %s; choose another, or disable that node",
				    tree_path(fdt, bus), tree_path(fdt, user));
	}
	if (request->hpd_gpio && pin_lookup(fdt, request->hpd_gpio, &hpd) &&
	    state_has_pad(fdt, pins, pin_pad(fdt, &hpd)))
		return fail(EXIT_REFUSED, "--hpd-gpio: that pad belongs to %s; choose another",
			    tree_path(fdt, bus));

	plan->woken_bus = bus;
	edit_enable(&plan->edits, bus);
	return EXIT_OK;
}

/* Another device on the bus may not bear a faster clock. */
void speed_bus_up(struct overlay_plan *plan, int bus, int exempt)
{
	u32 hz = conf_number(plan->host->conf, "i2c-hz");
	const void *fdt = plan->edits.fdt;

	if ((tree_cell(fdt, bus, "clock-frequency", 0) ?: I2C_DEFAULT_HZ) >= hz)
		return;

	/* A multiplexer's channel has no clock of its own. */
	if (i2c_next_taken(fdt, bus, 0, exempt) || i2c_is_ddc(fdt, bus) ||
	    !tree_has(fdt, bus, "clocks"))
		plan_warn(plan,
			  "%s stays below %u kHz, for its other devices; video may then come over 50 ms after power",
			  tree_path(fdt, bus), hz / 1000);
	else
		edit_node(&plan->edits, bus, "clock-frequency = <%u>;", hz);
}

/* The board's node knows more: a supply, a pin's polarity, or that an overlay must set a switch. */
static int check_twin(const struct overlay_request *request, const void *fdt, int bus, u32 address)
{
	int node;

	fdt_for_each_subnode(node, fdt, bus) {
		const char *path = tree_path(fdt, node);

		if (tree_cell(fdt, node, "reg", 0) == address &&
		    host_is_bridge(host_of_node(fdt, node)) && !request_drops(request, path))
			return fail(EXIT_REFUSED,
				    "--bridge-i2c: the tree has a disabled %s there: %s; or, to ignore it, pass --drop %s",
				    host_of_node(fdt, node)->name, bridge_feeder(fdt, node) < 0 ?
				    "apply the board's overlay for it first" :
				    "name it with --host in place of --bridge", path);
	}
	return EXIT_OK;
}

static int claim_address(const struct overlay_request *request, struct overlay_plan *plan)
{
	const char *text = request->bridge.i2c;
	const char *colon = strrchr(text, ':'), *name;
	struct edits *edits = &plan->edits;
	const void *fdt = edits->fdt;
	unsigned long address;
	int bus, user;
	char *end;

	/* i2cdetect prints addresses in hex, without the prefix. */
	address = colon && isxdigit((u8)colon[1]) ? strtoul(colon + 1, &end, 16) : 0;
	if (!address || *end)
		return fail(EXIT_USAGE, "--bridge-i2c takes BUS:ADDRESS, as in i2c2:0x2c, not '%s'",
			    text);

	name = arena_text("%.*s", (int)(colon - text), text);
	bus = tree_lookup(fdt, name);
	if (!is_i2c_bus(fdt, bus))
		return fail(EXIT_USAGE,
			    "--bridge-i2c: '%s' is no I2C bus of this tree; 'panelctl list --dtb' has them",
			    name);
	if (!conf_lists(plan->host->conf, "i2c-addresses", arena_text("0x%02lx", address)))
		return fail(EXIT_USAGE, "--bridge-i2c: the %s answers to %s, not to 0x%02lx",
			    plan->host->name, conf_text(plan->host->conf, "i2c-addresses"),
			    address);

	user = i2c_user(fdt, bus, address, plan->dropped);
	if (user >= 0)
		return fail(EXIT_REFUSED,
			    "--bridge-i2c: address 0x%02lx belongs to %s; choose another, or disable that node",
			    address, tree_path(fdt, user));
	if (check_twin(request, fdt, bus, address))
		return EXIT_REFUSED;

	/* A disabled node keeps its name. */
	name = arena_text("bridge@%lx", address);
	edit_line(edits, "#define BOARD_BRIDGE_NODE %s%s",
		  fdt_subnode_offset(fdt, bus, name) < 0 ? "" : "laptop-", name);
	edit_line(edits, "#define BOARD_BRIDGE_ADDRESS 0x%lx", address);
	edit_line(edits, "#define board_i2c {%s}", tree_path(fdt, bus));
	plan_warn_of_alias(plan, text, bus);
	speed_bus_up(plan, bus, plan->dropped);
	return mux_bus(request, plan, bus);
}

/* Return: how many digits up to @most a list has, with commas between them; zero if it is none. */
static unsigned int count_digits(const char *list, char most, bool may_repeat)
{
	for (unsigned int i = 0; i < EDP_LANES; i++, list += 2) {
		if (*list < '0' || *list > most || (list[1] && list[1] != ',') ||
		    (!may_repeat && strchr(list + 1, *list)))
			break;
		if (!list[1])
			return i + 1;
	}
	return 0;
}

static const char *as_cells(const char *list)
{
	char *cells = arena_text("%s", list), *comma;

	while ((comma = strchr(cells, ',')))
		*comma = ' ';
	return cells;
}

int plan_lane_map(const struct overlay_request *request, struct overlay_plan *plan)
{
	const char *order = request->bridge.lane_order, *polarity = request->bridge.lane_polarity;
	unsigned int lanes = count_digits(order ?: "0,1,2,3", '3', false);

	if (!order && !polarity)
		return EXIT_OK;
	if (!conf_number(plan->host->conf, "maps-lanes"))
		return fail(EXIT_USAGE, "the driver of the %s cannot reorder or invert its lanes",
			    plan->host->name);
	if (!lanes || lanes == 3)
		return fail(EXIT_USAGE,
			    "--bridge-lane-order takes 1, 2 or 4 of the pairs 0 to 3, as in 3,2,1,0");
	if (polarity && count_digits(polarity, '1', true) != lanes)
		return fail(EXIT_USAGE,
			    "--bridge-lane-polarity takes 0 or 1 for each of the %u lanes, with commas",
			    lanes);
	if (lanes < plan->load.lanes)
		return fail(EXIT_REFUSED, "--bridge-lane-order: this panel needs %u lanes",
			    plan->load.lanes);

	plan->load.lanes = plan->load.lanes ?: lanes;
	edit_line(&plan->edits, "#define BOARD_BRIDGE_LANE_ORDER %s", as_cells(order ?: "0,1,2,3"));
	if (polarity)
		edit_line(&plan->edits, "#define BOARD_BRIDGE_LANE_POLARITY %s",
			  as_cells(polarity));
	return EXIT_OK;
}

static int set_reference(unsigned int khz, struct overlay_plan *plan)
{
	const char *rates = conf_text(plan->host->conf, "refclk-khz");

	if (khz && !conf_lists(plan->host->conf, "refclk-khz", arena_text("%u", khz)))
		return fail(EXIT_USAGE, "--bridge-refclk-khz: the driver of the %s takes %s",
			    plan->host->name, rates ?: "no reference clock");
	if (khz)
		edit_line(&plan->edits, "#define BOARD_BRIDGE_REFCLK_HZ %u", khz * 1000);
	else if (rates)
		plan_warn(plan,
			  "the bridge's reference clock is taken to be %d kHz; --bridge-refclk-khz names another",
			  atoi(rates));
	return EXIT_OK;
}

int wire_bridge(const struct overlay_request *request, struct overlay_plan *plan)
{
	unsigned int lanes = plan->chain->dsi_lanes ?: plan->chain->first->lanes;
	struct edits *edits = &plan->edits;

	edits->include = conf_text(plan->host->conf, "fragment");
	edit_line(edits, "#define board_dsi_out %s",
		  connect_output(plan, plan->encoder, "output", "laptop_bridge_in"));
	edit_line(edits, "#define BOARD_DSI_LANES %.*s", (int)(2 * lanes - 1), "1 2 3 4");
	if (plan->hpd_gpio)
		edit_line(edits, "#define BOARD_HPD_GPIO %s", plan->hpd_gpio);

	/* Siblings share a fragment. */
	edit_add(&edits->late_source, NULL,
		 arena_text("&laptop_bridge { compatible = \"%s\"; };",
			    conf_text(plan->host->conf, "compatible")));
	plan_remark(plan, "the %s's own supplies are taken to be wired on", plan->host->name);

	return set_reference(request->bridge.refclk_khz, plan) ?:
	       claim_address(request, plan);
}
