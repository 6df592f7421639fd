// SPDX-License-Identifier: GPL-2.0
/* Check what the nodes that we enable do to the board's other devices. */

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

void check_side_effects(const struct node *before, const struct node *after, struct findings *found)
{
	for_each_node(node, after) {
		const struct node *old = dt_find(before, dt_path(node));

		if (!old || dt_is_enabled(old) || !dt_is_enabled(node) || !applies_pin_state(node))
			continue;
		for (int i = 0; i < dt_count(node, "pinctrl-0"); i++)
			check_pads(node, dt_follow_at(node, "pinctrl-0", i), found);
	}
}
