/* SPDX-License-Identifier: GPL-2.0 */
/* The checks of the table in check.c. */
#ifndef PANELCTL_TABLE_H
#define PANELCTL_TABLE_H

#include "check.h"
#include "hw/outputs.h"
#include "hw/pins.h"
#include "hw/rules.h"

#define REWRITE		"write the tree again with panelctl overlay"
#define ENABLE_IT	"set status = \"okay\" in that node"

/* A panel under test */
struct check {
	const struct subject *panel;
	const struct node *node;
	const struct laptop_panel_desc *desc;
	const struct output *output;
	struct findings *found;
};

/* These return false for a fault. */
#define passed(c, ...)		finding_add((c)->found, LEVEL_OK, NULL, __VA_ARGS__)
#define doubtful(c, cure, ...)	finding_add((c)->found, LEVEL_WARNING, cure, __VA_ARGS__)
#define unknown(c, cure, ...)	finding_add((c)->found, LEVEL_UNKNOWN, cure, __VA_ARGS__)
#define broken(c, cure, ...)	finding_add((c)->found, LEVEL_BROKEN, cure, __VA_ARGS__)

/* An overlay that only amends a node does not show what else the node has. */
static inline bool is_amendment(const struct node *node)
{
	return dt_is_named(node, "__overlay__");
}

static inline void in_base_tree(const struct check *c, const char *what)
{
	unknown(c, "apply the overlay with fdtoverlay, and check the result",
		"%s is left to the base tree", what);
}

/* power.c */
void check_rails(const struct check *c);
void check_foreign_rail(const struct check *c);
void check_pwm(const struct check *c);
void check_duty(const struct check *c);
void check_brightness(const struct check *c);

/* rules.c */
void check_sequence(const struct check *c);
void check_foreign_sequence(const struct check *c);
void check_chain_sequence(const struct check *c);

/* wiring.c */
void check_values(const struct check *c);
void check_devices(const struct check *c);
void check_pwm_pin(const struct check *c);

/* link.c */
unsigned int lvds_channels(const struct check *c);
void check_lanes(const struct check *c);
void check_graph(const struct check *c);

/* route.c and host.c */
void check_route(const struct check *c);
void check_host_is_known(const struct check *c);
void check_host_settings(const struct check *c);

/* parallel.c */
void check_parallel(const struct check *c);

/* timing.c */
void check_timing(const struct check *c);
void check_lane_rate(const struct check *c);
void check_clock(const struct check *c);
void check_foreign_clock(const struct check *c);

/* foreign.c */
void check_foreign_timing(const struct check *c);
void advise_foreign(const struct check *c);

#endif
