// SPDX-License-Identifier: GPL-2.0
/* From a request and a panel to what the tree must say, or to the reason why there is no tree. */

#include "plan.h"

#define DEFAULT_PWM_HZ	1000

static void advise_no_change(const struct plan *plan, struct findings *found)
{
	struct delays listed = mainline_delays(&plan->panel->id);

	if (plan->link != LINK_EDP || !dt_is_compatible(plan->pipeline.old_panel, "edp-panel"))
		return;

	warning(found,
		"no change may be needed: this tree's edp-panel detects a new panel%s. Try the tree as it is first",
		plan->panel->edid.data && !delays_are_given(&listed) ?
		", though it wakes this unlisted one slowly" : "");
	found->last->check = NO_CHANGE;
}

/* A listed board's fragment has the bridge at its first address, on all the board's DSI lanes. */
static void compare_bridge(const struct plan *plan, struct findings *found)
{
	const struct input_bridge *own = &plan->panel->bridge;
	const struct pipeline *pipeline = &plan->pipeline;
	u32 address, lanes;

	if (!own->host || !own->i2c_address || !pipeline->board ||
	    !pipeline->host->i2c_addresses || request_has_bridge(plan->request))
		return;

	address = strtoul(*pipeline->host->i2c_addresses, NULL, 0);
	lanes = pipeline->chain->dsi_lanes ?: DSI_USUAL_LANES;
	if (own->i2c_address != address || (own->dsi_lanes ?: lanes) != lanes)
		warning(found,
			"the input's bridge differs from that of %s, which is at 0x%02x on %u DSI lanes. To describe the input's, pass --bridge %s --bridge-i2c BUS:0x%02x --dsi-lanes %u",
			pipeline->name, address, lanes, own->host->key, own->i2c_address,
			own->dsi_lanes ?: lanes);
}

static u32 choose_pwm_hz(const struct plan *plan, struct findings *found)
{
	const struct request *request = plan->request;
	const struct laptop_panel_range *limits = &plan->desc->pwm_hz;
	u32 hz = request->pwm_hz;

	if (hz && limits->max && (hz < limits->min || hz > limits->max))
		refuse(found, "--pwm-hz %u is outside the %u to %u Hz of the %s", hz, limits->min,
		       limits->max, plan->desc->name);
	if (hz || plan->panel->known)
		return hz;

	if (request->board || !equal(request->signals[SIGNAL_PWM] ?: "none", "none"))
		remark(found,
		       "the backlight gets %u Hz and at least 5 %% duty; --pwm-hz sets the datasheet's frequency",
		       DEFAULT_PWM_HZ);
	return DEFAULT_PWM_HZ;
}

const struct plan *plan_make(const struct request *request, const struct panel *panel,
			     const struct node *tree, struct findings *found)
{
	struct plan plan = { request, panel, tree };
	struct findings format = { }, mode = { };
	const struct known_panel *entry;

	remark(found,
	       "check the pinout and voltages in the datasheet; a mistake can destroy the panel. The supplied fragments describe a 3.3 V logic rail and a 12 V LED rail");
	plan.link = choose_link(&plan, found);
	if (failed(found))
		return NULL;

	entry = panel->known ?: generic_panel(plan.link);
	plan.desc = &entry->desc;
	plan.pipeline = choose_pipeline(&plan, found);
	if (failed(found) && (!plan.pipeline.chain || plan.pipeline.host->link != plan.link))
		return NULL;

	advise_no_change(&plan, found);
	compare_bridge(&plan, found);
	plan.format = choose_format(&plan, &format);
	findings_copy(found, &format, LEVEL_OK);
	plan.pipeline.chain = chain_for(plan.pipeline.chain, &plan.format.needs);
	if (plan.pipeline.chain)
		plan.pipeline.host = plan.pipeline.chain->last;
	if (!failed(&format) && (request->wants_stock_driver || vendor_files(tree)))
		plan.driver = choose_stock_driver(&plan, found);

	plan.compatible = plan.driver ? plan.driver->binding : entry->compatible;
	plan.properties = choose_properties(&plan, found);
	plan.delays = choose_delays(&plan, found);
	plan.pwm_hz = choose_pwm_hz(&plan, found);
	if (!failed(&format))
		plan.mode = choose_mode(&plan, &mode);
	findings_copy(found, &mode, LEVEL_OK);
	plan.has_mode = !failed(&format) && !failed(&mode);
	return arena_copy(&plan, sizeof(plan));
}
