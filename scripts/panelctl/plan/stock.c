// SPDX-License-Identifier: GPL-2.0
/* Choose one of the kernel's own panel drivers for the panel. */

#include "plan.h"

#define CANNOT	"no stock driver can serve: "

static bool check_aux_bus(const struct plan *plan, const char *binding, struct findings *found)
{
	const struct pipeline *pipeline = &plan->pipeline;
	const char *since = pipeline->host->aux_bus_since, *kernel = plan->request->kernel;

	if (pipeline->old_panel && (!since || node_is_on_aux_bus(pipeline->old_panel)))
		return node_is_on_aux_bus(pipeline->old_panel) ||
		       refuse(found, CANNOT "%s needs an aux-bus, and %s is on none", binding,
			      dt_path(pipeline->old_panel));
	if (!pipeline->chain || pipeline->host->panel_parent == PANEL_PARENT_AUX_BUS)
		return true;
	if (!since)
		return refuse(found, CANNOT "%s needs an aux-bus, and the %s has none", binding,
			      pipeline->host->name);
	if (!kernel || strverscmp(kernel, since) < 0)
		return refuse(found, CANNOT "%s needs an aux-bus, which the %s has from Linux %s%s",
			      binding, pipeline->host->name, since,
			      kernel ? "" : "; name yours with --kernel RELEASE");
	return true;
}

/* The host is asked for the EDID's clock, and makes what it can of that. */
static bool clock_will_do(const struct plan *plan, struct laptop_panel_timing timing)
{
	u32 khz = timing.clock_khz;

	timing.clock_khz = clock_made_khz(plan->pipeline.chain->first, khz);
	return timing.clock_khz == khz ||
	       (clock_is_near(timing.clock_khz, khz) && !timing_objection(plan->desc, &timing));
}

static void check_own_mode(const struct plan *plan, const char *binding, struct findings *found)
{
	const struct laptop_panel_timing *own = plan_own_timing(plan);
	const struct chain *chain = plan->pipeline.chain;
	const struct panel *panel = plan->panel;

	if (panel->is_users_choice && (panel->edid.data || panel->known))
		refuse(found, CANNOT "%s takes its mode from the EDID alone", binding);
	else if (chain && (chain_objection(chain, &plan->format.needs, own) ||
			   !clock_will_do(plan, *own) ||
			   chain_real_timing(chain, own).clock_khz != own->clock_khz))
		refuse(found, CANNOT "%s needs the EDID's mode, and %s cannot make its %u kHz",
		       binding,
		       plan->pipeline.name, own->clock_khz);
}

const struct stock_driver *choose_stock_driver(const struct plan *plan, struct findings *found)
{
	const struct stock_driver *driver = stock_driver_for(plan->tree, plan->link);
	const struct node *old = plan->pipeline.old_panel;
	const char *kernel = plan->request->kernel;

	if (!driver)
		refuse(found, CANNOT "the kernel has no driver that takes a %s panel from the tree",
		       link_name(plan->link));
	else if (plan->pipeline.chain && plan->pipeline.chain->first->parallel_format)
		refuse(found, CANNOT "%s cannot report the parallel format that the %s needs",
		       driver->binding, plan->pipeline.chain->first->name);
	else if (kernel && driver->since && strverscmp(kernel, driver->since) < 0)
		refuse(found, CANNOT "%s came with Linux %s", driver->binding, driver->since);
	else if (dt_has(old, "vled-supply") || dt_has(old, "led-enable-gpios"))
		refuse(found, "%s is wired for these drivers: start from the board's own tree",
		       dt_path(old));
	else if (!driver->reads_edid && plan->request->no_timing)
		usage_error(found, "%s needs the timing in the tree", driver->binding);
	else if (driver->reads_edid && check_aux_bus(plan, driver->binding, found))
		check_own_mode(plan, driver->binding, found);
	return driver;
}
