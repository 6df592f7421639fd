// SPDX-License-Identifier: GPL-2.0
/* Reuse the node of the panel that is being replaced, with its logic supply. */

#include "wiring.h"

/* These describe the board's wiring, and not the old panel. */
#define KEPT \
	"backlight compatible ddc-i2c-bus enable-gpios hpd-gpios label led-enable-gpios no-hpd " \
	"parallel-format phandle port ports power-supply reg rotation status vled-supply"

static const struct laptop_panel_range logic_mv = { 3000, 3600 };

/* The driver ignores other panels' properties, but not a delay or a timing. */
static bool would_disturb(const struct plan *plan, const char *name)
{
	return starts_with(name, "power-") || strstr(name, "-to-") ||
	       (equal(name, "width-mm") && plan_omits_size(plan)) ||
	       (plan->driver && words_have(plan->driver->remove, name));
}

void take_over_node(struct wiring *w)
{
	const struct node *panel = w->old_panel;
	const struct plan *plan = w->plan;

	if (dt_has(panel, "reg") && (plan->link != LINK_DSI || panel->parent != w->output->node))
		refuse(w->found,
		       "%s is controlled over another bus, so its node cannot be reused: disable it first",
		       dt_path(panel));

	edit_line(w, "#define laptop_panel {%s}", dt_path(panel));
	warning(w->found, "the panel replaces %s; check that its connector has the same pinout",
		dt_path(panel));
	if (!w->output->link)
		warning(w->found, "the device tree does not show whether that panel's link is %s",
			link_name(plan->link));

	if (request_drops(w->request, "rotation"))
		edit_remove(w, panel, "rotation", true);
	else if (dt_u32(panel, "rotation") && !plan->panel->rotation &&
		 !plan->properties[PROPERTY_ROTATION].is_given)
		warning(w->found,
			"the old panel's rotation of %u degrees stays; --drop rotation ends it",
			dt_u32(panel, "rotation"));

	for_each_property(property, panel)
		if (!among(property->name, KEPT) && !starts_with(property->name, "pinctrl-"))
			edit_remove(w, panel, property->name, would_disturb(plan, property->name));
	for_each_child(child, panel)
		if (!among(child->name, KEPT) && !dt_is_named(child, "port"))
			edit_remove(w, panel, child->name,
				    equal(child->name, "panel-timing") && !plan->mode.is_written);
}

/* Each binding has its own name for the logic supply, so take one of the right voltage. */
const struct node *old_logic_supply(const struct wiring *w)
{
	const struct node *supply = NULL;

	if (dt_follow(w->old_panel, "power-supply") && !request_drops(w->request, "power-supply"))
		return dt_follow(w->old_panel, "power-supply");

	for_each_property(property, w->old_panel)
		if (ends_with(property->name, "-supply") && !equal(property->name, "vled-supply") &&
		    !request_drops(w->request, property->name) &&
		    (!supply || !regulator_gives(supply, &logic_mv)))
			supply = dt_follow(w->old_panel, property->name);
	return supply;
}

/* --vdd-gpio may name a second switch behind the old supply, which must then still come on. */
const struct node *logic_switch_input(const struct wiring *w)
{
	const struct node *supply = old_logic_supply(w);

	if (dt_is_named(supply, "regulator-laptop-vdd"))
		supply = dt_follow(supply, "vin-supply");
	if (supply && !dt_has(supply, "regulator-always-on") && regulator_gives(supply, &logic_mv))
		return supply;
	return NULL;
}

static void feed_from(struct wiring *w, const struct node *supply)
{
	if (supply)
		edit_late(w, "&laptop_vdd { vin-supply = <&%s>; };", edit_label(w, supply));
}

void wire_logic_supply(struct wiring *w)
{
	const struct node *supply = old_logic_supply(w);
	bool is_named = w->request->signals[SIGNAL_VDD];

	if (is_named ? is_wired_on(w, SIGNAL_VDD) : !supply)
		edit_line(w, "#define BOARD_VDD_ALWAYS_ON");

	if (is_named)
		feed_from(w, logic_switch_input(w));
	else if (!supply)
		warning(w->found,
			"the old panel names no supply, so 3.3 V is taken to be wired on; the limits between power and video, and the off time, cannot hold");
	else if (!regulator_gives(supply, &logic_mv))
		refuse(w->found,
		       "the old panel's supply, %s, gives %u mV, and a laptop panel takes 3300: switch a 3.3 V supply, and name its pin with --vdd-gpio",
		       dt_path(supply), regulator_voltage(supply).most_mv);
	else
		edit_line(w, "#define BOARD_VDD_SUPPLY &%s", edit_label(w, supply));
}
