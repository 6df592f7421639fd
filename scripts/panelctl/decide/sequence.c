// SPDX-License-Identifier: GPL-2.0
/* The delays for the tree: from the options, else from the input, else from mainline's list. */

#include "base/output.h"
#include "mainline.h"
#include "steps.h"

/* The generic driver's longest time from video off to power off, by link */
static u32 default_maximum_ms(enum link link)
{
	return panel_generic(link)->desc.delays.video_off_to_power_off_max_ms;
}

static bool applies(enum delay delay, enum link link)
{
	return !delay_rule(delay)->only || delay_rule(delay)->only == link;
}

static void take_from_input(struct overlay_plan *plan)
{
	const struct delays *given = &plan->info->delays;

	for (enum delay i = 0; i < DELAY_COUNT; i++) {
		if (given->has[i] && applies(i, plan->load.link))
			delay_set(&plan->delays, i, given->ms[i]);
		else if (given->has[i])
			plan_warn(plan, "the input's wait of %u ms after power on is left out: an %s panel gets video as soon as it can",
				  given->ms[i], link_name(plan->load.link));
	}
	if (delays_are_given(&plan->delays))
		plan_warn(plan, "the delays are the input's, and a vendor's are often shorter than the datasheet's; --generic-delays leaves them out");
}

int plan_delays(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct laptop_panel_id *id = &plan->info->id;
	struct delays *delays = &plan->delays;
	enum link link = plan->load.link;
	u32 maximum_ms;

	if (plan->known && delays_are_given(&request->delays))
		return fail(EXIT_REFUSED, "the driver has the delays of the %s: leave them out",
			    plan->known->desc.name);
	if (plan->known)
		return EXIT_OK;

	if (!request->generic_delays) {
		take_from_input(plan);
		if (link == LINK_EDP && mainline_delays(id, delays))
			plan_remark(plan,
				    "the delays are those of Linux's panel-edp for %s 0x%04x; makers reuse such codes, and --generic-delays leaves them out",
				    id->vendor, id->product);
	}

	for (enum delay i = 0; i < DELAY_COUNT; i++) {
		if (!request->delays.has[i])
			continue;
		if (!applies(i, link))
			return fail(EXIT_USAGE, "--%s is for %s, and this panel is %s",
				    delay_rule(i)->name, link_name(delay_rule(i)->only),
				    link_name(link));
		delay_set(delays, i, request->delays.ms[i]);
	}

	maximum_ms = delays->ms[VIDEO_OFF_TO_POWER_OFF_MAX] ?: default_maximum_ms(link);
	if (delays->ms[VIDEO_OFF_TO_POWER_OFF] >= maximum_ms)
		return fail(EXIT_USAGE,
			    "--video-off-to-power-off-ms %u is not below --video-off-to-power-off-max-ms %u",
			    delays->ms[VIDEO_OFF_TO_POWER_OFF], maximum_ms);
	return EXIT_OK;
}
