// SPDX-License-Identifier: GPL-2.0
/* Reuse the node of the panel that is being replaced, with its supplies and its backlight. */

#include "base/arena.h"
#include "base/output.h"
#include "wiring.h"

/* What describes the board's wiring, and not the old panel */
static bool is_kept(const char *name)
{
	static const char * const kept[] = {
		"backlight", "compatible", "ddc-i2c-bus", "enable-gpios", "hpd-gpios", "label",
		"led-enable-gpios", "no-hpd", "phandle", "port", "ports", "power-supply", "reg",
		"rotation", "status", "vled-supply",
	};

	for (size_t i = 0; i < ARRAY_SIZE(kept); i++)
		if (!strcmp(name, kept[i]))
			return true;
	return starts_with(name, "pinctrl-");
}

static int check_lanes(const struct overlay_plan *plan)
{
	const void *fdt = plan->edits.fdt;
	int end = -1, lanes;

	tree_endpoints(fdt, plan->site->panel, &end, 1);
	lanes = tree_count(fdt, end, "data-lanes") ?:
		tree_count(fdt, tree_follow(fdt, end, "remote-endpoint"), "data-lanes");
	if (plan->load.link != LINK_DSI || !lanes || lanes == (int)plan->load.lanes)
		return EXIT_OK;

	return fail(EXIT_REFUSED, "%s is wired with %d lanes, and this panel needs %u",
		    tree_path(fdt, plan->site->panel), lanes, plan->load.lanes);
}

int take_over_node(struct overlay_plan *plan)
{
	struct edits *edits = &plan->edits;
	int panel = plan->site->panel, item;
	const void *fdt = edits->fdt;
	const char *name;

	if (tree_has(fdt, panel, "reg") &&
	    (plan->load.link != LINK_DSI || tree_parent(fdt, panel) != plan->site->node))
		return fail(EXIT_REFUSED,
			    "%s is controlled over another bus, so its node cannot be reused: disable it first",
			    tree_path(fdt, panel));

	edit_line(edits, "#define laptop_panel {%s}", tree_path(fdt, panel));
	plan_warn(plan, "the panel replaces %s; check that its connector has the same pinout",
		  tree_path(fdt, panel));
	if (!plan->site->link)
		plan_warn(plan, "the tree does not tell whether that panel's link is %s",
			  link_name(plan->load.link));

	/* The driver ignores other panels' properties, but not a delay or a timing. */
	fdt_for_each_property_offset(item, fdt, panel)
		if (fdt_getprop_by_offset(fdt, item, &name, NULL) && !is_kept(name))
			edit_remove(edits, panel, name,
				    starts_with(name, "power-") || strstr(name, "-to-") ||
				    (!strcmp(name, "width-mm") && plan->omits_size));
	fdt_for_each_subnode(item, fdt, panel) {
		name = tree_name(fdt, item);
		if (!is_kept(name) && !tree_is_named(fdt, item, "port"))
			edit_remove(edits, panel, name,
				    !strcmp(name, "panel-timing") && !plan->has_timing);
	}
	if (plan->known && !plan->known->desc.has_led_enable)
		edit_remove(edits, panel, "led-enable-gpios", false);

	return check_lanes(plan);
}

static bool gives(const void *fdt, int regulator, const struct laptop_panel_range *mv)
{
	u32 least_mv, most_mv;
	bool is_own;

	most_mv = tree_millivolts(fdt, regulator, &least_mv, &is_own);
	return !most_mv || !mv->max || (least_mv <= mv->max && most_mv >= mv->min);
}

/* Each binding has its own name for the logic supply, so take one of the right voltage. */
int take_over_supply(struct overlay_plan *plan)
{
	static const struct laptop_panel_range logic_mv = { 3000, 3600 };
	const void *fdt = plan->edits.fdt;
	int panel = plan->site->panel, supply = tree_follow(fdt, panel, "power-supply"), property;
	bool is_named = supply >= 0, is_own;
	const char *name;
	u32 least_mv;

	fdt_for_each_property_offset(property, fdt, panel)
		if (!is_named && fdt_getprop_by_offset(fdt, property, &name, NULL) &&
		    ends_with(name, "-supply") && strcmp(name, "vled-supply") &&
		    (supply < 0 || !gives(fdt, supply, &logic_mv)))
			supply = tree_follow(fdt, panel, name);

	if (supply < 0) {
		edit_line(&plan->edits, "#define BOARD_VDD_ALWAYS_ON");
		plan_warn(plan,
			  "the old panel names no supply, so 3.3 V is taken to be wired on; the limits between power and video, and the off time, cannot hold");
		return EXIT_OK;
	}
	if (!gives(fdt, supply, &logic_mv))
		return fail(EXIT_REFUSED,
			    "the old panel's supply, %s, gives %u mV, and a laptop panel takes 3300: switch a 3.3 V supply, and name its pin with --vdd-gpio",
			    tree_path(fdt, supply),
			    tree_millivolts(fdt, supply, &least_mv, &is_own));

	edit_line(&plan->edits, "#define BOARD_VDD_SUPPLY &%s", edit_label(&plan->edits, supply));
	return EXIT_OK;
}

/* pwm-backlight starts its PWM before its supply, so have the panel's driver enable that first. */
static void take_over_led_supply(struct overlay_plan *plan, int backlight)
{
	static const struct laptop_panel_range any;
	const void *fdt = plan->edits.fdt;
	int supply = tree_follow(fdt, backlight, "power-supply"), panel = plan->site->panel;

	if (supply < 0 || tree_has(fdt, panel, "vled-supply"))
		return;

	if (gives(fdt, supply, plan->known ? &plan->known->desc.vled_mv : &any))
		edit_node(&plan->edits, panel, "vled-supply = <&%s>;",
			  edit_label(&plan->edits, supply));
	else
		plan_warn(plan,
			  "the backlight's supply, %s, is outside the %u to %u mV that this panel's LEDs take",
			  tree_path(fdt, supply), plan->known->desc.vled_mv.min,
			  plan->known->desc.vled_mv.max);
}

void take_over_backlight(const struct overlay_request *request, struct overlay_plan *plan)
{
	static const char * const delays[] = { "post-pwm-on-delay-ms", "pwm-off-delay-ms" };
	struct edits *edits = &plan->edits;
	const void *fdt = edits->fdt;
	int backlight = tree_follow(fdt, plan->site->panel, "backlight");
	struct specifier pwm = { };

	if (!tree_is_compatible(fdt, backlight, "pwm-backlight")) {
		plan_warn(plan, "the old panel has no PWM backlight, so none is set up");
		return;
	}

	edit_enable(edits, backlight);
	if (!request->signals[SIGNAL_VLED])
		take_over_led_supply(plan, backlight);
	for (size_t i = 0; i < ARRAY_SIZE(delays); i++)
		if (tree_has(fdt, backlight, "enable-gpios") &&
		    tree_cell(fdt, backlight, delays[i], 0) < 10)
			edit_node(edits, backlight, "%s = <10>;", delays[i]);

	if (!tree_next_specifier(fdt, backlight, "pwms", "#pwm-cells", &pwm) || pwm.node < 0)
		return;

	/* ChromeOS's embedded controller has a channel and no period. */
	edit_enable(edits, pwm.node);
	edit_line(edits, "#define laptop_backlight {%s}", tree_path(fdt, backlight));
	edit_line(edits, "#define BOARD_PWM(period) &%s %u %s %s", edit_label(edits, pwm.node),
		  pwm.args[0], pwm.count > 1 ? "period" : "",
		  pwm.count > 2 ? arena_text("%u", pwm.args[2]) : "");
}
