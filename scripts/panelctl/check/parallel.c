// SPDX-License-Identifier: GPL-2.0
/* Check an LVDS panel behind a transmitter on a parallel (DPI) host. */

#include "table.h"

/* The kernel gives a pad to the device that probes first, and fails the other. */
static void check_pad_owners(const struct check *c, const struct node *node,
			     const struct host *host)
{
	const struct node *exempt[] = { node, NULL };

	if (!equal(dt_string(node, "pinctrl-names"), "default"))
		broken(c, REWRITE, "the host has no default pin state, so its pads are not muxed");

	for_each_word(name, host->pins) {
		const struct node *other = pad_user(node->root, pad_by_name(name), exempt);

		if (other) {
			broken(c, "disable that node, or move it to another pin",
			       "the link needs pad %s, which %s uses too", name, dt_path(other));
			return;
		}
	}
}

/* A transmitter sends nothing until its PLL has locked, which its description allows for. */
static void check_lock_time(const struct check *c, const struct host *transmitter)
{
	u32 us;

	if (sscanf(transmitter->panel_properties ?: "", "video-start-delay-us = <%u>", &us) == 1 &&
	    dt_u32(c->node, "video-start-delay-us") < us)
		doubtful(c, textf("set the panel's video-start-delay-us to %u", us),
			 "the backlight may come too soon after the %s has locked",
			 transmitter->name);
}

/* A parallel host takes its format from the panel, and has that format's pads. */
void check_parallel(const struct check *c)
{
	const struct output *output = c->output->feeder ?: c->output;
	const struct chain *chain = c->panel->chain ?: c->output->chain;
	const char *format = dt_string(c->node, "parallel-format");
	const struct node *state = dt_follow(output->node, "pinctrl-0");
	const struct host *host = chain ? chain->first : NULL;
	bool has_pads = host && state_pad(state, words_count(host->pins)) < 0;

	if (!host || host_is_bridge(host) || c->panel->owner == OWNER_OTHER)
		return;

	for_each_word(name, host->pins)
		has_pads &= state_has_pad(state, pad_by_name(name));
	if (!host->parallel_format && format)
		broken(c, "delete it", "the %s would take parallel-format for an LVDS mapping",
		       host->name);
	else if (host->parallel_format && (!format || c->panel->owner != OWNER_US))
		broken(c, REWRITE, "the %s needs a panel that reports a parallel-format",
		       host->name);
	else if (format && !equal(format, host->parallel_format))
		unknown(c, NULL, "the pads of the %s are known only for %s", host->name,
			host->parallel_format);
	else if (format && state && host->pins && !has_pads)
		broken(c, "set parallel-format as the transmitter is wired, and mux its pads",
		       "%s does not have the pads of %s", dt_path(state), format);
	else if (format && state && host->pins && !dt_is_overlay(c->node->root))
		check_pad_owners(c, output->node, host);
	if (chain->last->takes_parallel)
		check_lock_time(c, chain->last);
}
