/* SPDX-License-Identifier: GPL-2.0 */
/* Wire a panel into a board's own tree. An int is an exit code, or a node. */
#ifndef PANELCTL_WIRING_H
#define PANELCTL_WIRING_H

#include "pins.h"
#include "plan.h"

#define CELLS	"#address-cells = <1>; #size-cells = <0>;"

/* How an option names a pin of the bridge that is being added */
#define BRIDGE_CHIP	"bridge:"

/* enable.c: enable a SoC's host and all that feeds it. */
int enable_host(struct overlay_plan *plan, const struct encoder *encoder);

/* Point the output that @key names at the label @remote. Return: the label of that output. */
const char *connect_output(struct overlay_plan *plan, const struct encoder *encoder,
			   const char *key,
			   const char *remote);

/* new-bridge.c: put the bridge of --bridge on its I2C bus, and behind the host. */
int plan_lane_map(const struct overlay_request *request, struct overlay_plan *plan);
int wire_bridge(const struct overlay_request *request, struct overlay_plan *plan);

/* Give the bridge the bus clock that it needs, unless the bus has a device other than @exempt. */
void speed_bus_up(struct overlay_plan *plan, int bus, int exempt);

/* pipeline.c: enable the whole chain, and link it to the panel's node. */
int wire_pipeline(const struct overlay_request *request, struct overlay_plan *plan);

/* hpd.c: --hpd-gpio, and the properties that depend on whether HPD is wired */
int plan_hpd(const struct overlay_request *request, struct overlay_plan *plan);
void wire_hpd(struct overlay_plan *plan);
const char *host_properties(const struct overlay_plan *plan);
const char *panel_properties(const struct overlay_plan *plan);

/* supplies.c: the logic supply, the LED supply, the LED enable pin and the backlight. */
int wire_supplies(const struct overlay_request *request, struct overlay_plan *plan);

/* takeover.c: reuse the node of the panel that is being replaced, and what it points at. */
int take_over_node(const struct overlay_request *request, struct overlay_plan *plan);
int take_over_supply(const struct overlay_request *request, struct overlay_plan *plan);
void feed_from_old_supply(const struct overlay_request *request, struct overlay_plan *plan);
int old_logic_supply(const struct overlay_request *request, const struct overlay_plan *plan);
bool regulator_gives(const void *fdt, int regulator, const struct laptop_panel_range *mv);
void advise_no_change(struct overlay_plan *plan);

/* backlight.c */
int take_over_backlight(const struct overlay_request *request, struct overlay_plan *plan);
int take_over_led_supply(const struct overlay_request *request, struct overlay_plan *plan,
			 int backlight);

/* leftovers.c: refuse to lose what the old panel's node has, unless an option settles it. */
int check_leftovers(const struct overlay_request *request, struct overlay_plan *plan);

/* Return: whether the old panel has this pin, and an option gives it a new job. */
bool pin_is_released(const struct overlay_request *request, const struct overlay_plan *plan,
		     const struct pin *pin);

#endif
