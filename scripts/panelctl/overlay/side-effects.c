// SPDX-License-Identifier: GPL-2.0
/* Check what the nodes that we enable or disable do to the board's other devices. */

#include "hw/pins.h"
#include "source.h"

/* A device claims all its pads, and the kernel gives each pad to only one device. */
static void check_pads(const struct node *node, const struct node *state, struct findings *found)
{
	const struct node *exempt[] = { node, NULL }, *user = NULL;

	for (int i = 0; !user && state_pad(state, i) >= 0; i++)
		user = pad_use(node->root, state_pad(state, i), exempt).user;
	if (user)
		refuse(found,
		       "the panel needs %s, whose state %s has a pad of %s: choose another pin, or take that pad out of the state",
		       dt_path(node), state->name, dt_path(user));
}

/* The kernel defers a probe for as long as a supply is disabled. */
static void check_consumers(const struct node *supply, struct findings *found)
{
	for_each_node(node, supply->root)
		for_each_property(property, dt_is_enabled(node) ? node : NULL)
			if (ends_with(property->name, "-supply") &&
			    dt_follow(node, property->name) == supply)
				not_checked(found,
					    "%s is disabled, so %s may never probe: delete its %s",
					    dt_path(supply), dt_path(node), property->name);
}

void check_side_effects(const struct node *before, const struct node *after, struct findings *found)
{
	for_each_node(node, after) {
		const struct node *old = dt_find(before, dt_path(node));

		if (!old || dt_is_enabled(old) == dt_is_enabled(node))
			continue;
		if (!dt_is_enabled(node))
			check_consumers(node, found);
		else if (applies_pin_state(node))
			for (int i = 0; i < dt_count(node, "pinctrl-0"); i++)
				check_pads(node, dt_follow_at(node, "pinctrl-0", i), found);
	}
}
