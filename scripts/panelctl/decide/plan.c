// SPDX-License-Identifier: GPL-2.0
/* From a request and an EDID to what the tree must say, or to the reason why there is no tree. */

#include <stdarg.h>
#include <string.h>

#include "base/arena.h"
#include "base/output.h"
#include "conf.h"
#include "decode/panel-node.h"
#include "wiring.h"

#define DEFAULT_PWM_HZ		1000

void plan_warn(struct overlay_plan *plan, const char *format, ...)
{
	va_list args;

	if (plan->warning_count == OVERLAY_MAX_WARNINGS)
		return;

	va_start(args, format);
	plan->warnings[plan->warning_count++] = arena_vtext(format, args);
	va_end(args);
}

/* Once the link is known, find what drives it. */
static int find_host(const struct overlay_request *request, struct overlay_plan *plan)
{
	enum link link = plan->load.link;
	int ret;

	if (request->board) {
		plan->target = request->board;
		plan->host = plan->board ? plan->board->hosts[link] : NULL;
		if (plan->board && !plan->host)
			return fail(EXIT_REFUSED,
				    "%s cannot drive this panel: the board has no %s link",
				    plan->target, link_name(link));
		return EXIT_OK;
	}

	ret = site_choose(plan->edits.fdt, request->host, link, &plan->site);
	if (ret)
		return ret;

	plan->host = plan->site->host;
	plan->target = tree_path(plan->edits.fdt,
				 plan->site->node >= 0 ? plan->site->node : plan->site->panel);
	plan->omits_size = plan->host && conf_text(plan->host->conf, "panel-compatible");
	return EXIT_OK;
}

static bool can_read_edid(const struct overlay_plan *plan)
{
	int panel = plan->site ? plan->site->panel : -1;

	if (panel >= 0)
		return node_is_on_aux_bus(plan->edits.fdt, panel) ||
		       tree_has(plan->edits.fdt, panel, "ddc-i2c-bus");
	return !plan->host || plan->host->reads_edid;
}

static int check_link(const struct overlay_request *request, struct overlay_plan *plan)
{
	enum link link = plan->load.link;
	int ret = find_host(request, plan);

	if (ret)
		return ret;
	if (link != LINK_LVDS && (request->mapping || request->channels))
		return fail(EXIT_USAGE, "%s is for LVDS, and this panel is %s",
			    request->mapping ? "--data-mapping" : "--channels", link_name(link));
	if (link != LINK_EDP && request->bpc)
		return fail(EXIT_USAGE, "--bits-per-color is for eDP, and this panel is %s",
			    link_name(link));

	return EXIT_OK;
}

static int plan_known(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct laptop_panel_desc *desc = &plan->known->desc;
	const struct laptop_panel_range *pwm = &desc->pwm_hz;
	enum link link = plan->known->link;
	int ret;

	plan->compatible = plan->known->compatible;
	plan->load = (struct load){ link, &desc->timings[0], desc->bpc, 1,
					  link == LINK_LVDS ? 0 : desc->lanes };
	plan->mapping = desc->bpc == 6 ? "jeida-18" : "vesa-24";
	plan->pwm_hz = request->pwm_hz;

	if (request->link && request->link != link)
		return fail(EXIT_REFUSED, "the %s is an %s panel: leave out --link %s",
			    desc->name, link_name(link), link_key(request->link));
	ret = check_link(request, plan);
	if (ret)
		return ret;

	if (request->mapping && strcmp(request->mapping, plan->mapping))
		return fail(EXIT_REFUSED, "the %s takes %s: leave out --data-mapping",
			    desc->name, plan->mapping);
	if (request->channels > 1)
		return fail(EXIT_REFUSED, "the %s has one channel: leave out --channels",
			    desc->name);
	if (request->bpc && request->bpc != desc->bpc)
		return fail(EXIT_REFUSED,
			    "the %s takes %u bits per colour: leave out --bits-per-color",
			    desc->name, desc->bpc);
	if (request->mode > 1)
		return fail(EXIT_REFUSED, "the driver has the modes of the %s: leave out --mode",
			    desc->name);
	if (plan->pwm_hz && pwm->max && (plan->pwm_hz < pwm->min || plan->pwm_hz > pwm->max))
		return fail(EXIT_REFUSED, "--pwm-hz %u is outside the %u to %u Hz of the %s",
			    plan->pwm_hz, pwm->min, pwm->max, desc->name);

	return EXIT_OK;
}

static int plan_link(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct panel_info *edid = plan->edid;
	bool stated = edid->link_certainty == STATED;

	if (stated && request->link && request->link != edid->link)
		return fail(EXIT_REFUSED, "the EDID states %s, so --link %s cannot be right",
			    link_name(edid->link), link_key(request->link));
	if (!stated && !request->link)
		return fail(EXIT_REFUSED,
			    "the EDID does not settle the link (%s): look it up in the datasheet, and pass --link edp, or --link lvds with --data-mapping",
			    edid->link_reason);

	plan->load.link = stated ? edid->link : request->link;
	if (plan->load.link == LINK_DSI)
		return fail(EXIT_REFUSED, "there is no generic driver for DSI panels");

	return check_link(request, plan);
}

static int plan_lvds(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct laptop_panel_timing *native = &plan->edid->modes[0];
	unsigned int bpc = plan->edid->bpc_certainty == STATED ? plan->edid->bpc : 0;
	struct load *load = &plan->load;

	plan->compatible = "panel-laptop-lvds";
	/* Six bits have a single mapping, eight have two. */
	plan->mapping = request->mapping ?: bpc == 6 ? "jeida-18" : NULL;
	load->channels = request->channels;
	if (!load->channels && lvds_has_one_channel(native))
		load->channels = 1;

	if (!plan->mapping)
		return fail(EXIT_REFUSED,
			    "the EDID does not state the LVDS mapping: pass --data-mapping jeida-18 for 3 data pairs a channel, or for 4 jeida-24 or vesa-24, as the datasheet says%s",
			    load->channels ? "" : "; pass --channels 1 or 2 as well");
	if (!load->channels)
		return fail(EXIT_REFUSED,
			    "the EDID does not state the number of LVDS channels, and at %ux%u and %u kHz two are usual: count the panel's clock pairs, and pass --channels 1 or --channels 2",
			    native->h.active, native->v.active, native->clock_khz);

	if (!request->channels)
		plan_warn(plan,
			  "a mode this small takes one LVDS channel; should the plug have two clock pairs, pass --channels 2");

	load->bpc = strcmp(plan->mapping, "jeida-18") ? 8 : 6;
	if (bpc && bpc != load->bpc)
		plan_warn(plan, "the EDID states %u bits per colour, but %s sends %u",
			bpc, plan->mapping, load->bpc);

	return EXIT_OK;
}

static void plan_edp(const struct overlay_request *request, struct overlay_plan *plan)
{
	unsigned int bpc = plan->edid->bpc_certainty == STATED ? plan->edid->bpc : 0;

	plan->compatible = "panel-laptop-edp";
	plan->bpc_is_known = request->bpc || bpc;
	plan->load.bpc = request->bpc ?: bpc >= 8 ? 8 : 6;
	if (bpc && bpc != plan->load.bpc)
		plan_warn(plan, "the EDID states %u bits per colour, and the panel gets %u",
			bpc, plan->load.bpc);
}

static int plan_generic(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct panel_info *edid = plan->edid;
	int ret;

	if (request->mode > edid->mode_count)
		return fail(EXIT_USAGE, "--mode %u: the EDID has %u", request->mode,
			    edid->mode_count);
	plan->load.timing = &edid->modes[request->mode ? request->mode - 1 : 0];
	plan->has_timing = !request->no_timing;
	plan->pwm_hz = request->pwm_hz ?: DEFAULT_PWM_HZ;

	ret = plan_link(request, plan);
	if (ret)
		return ret;
	if (request->no_timing && !can_read_edid(plan))
		return fail(EXIT_REFUSED,
			    "on %s the driver cannot read an %s panel's EDID, and would have no mode: leave out --no-timing",
			    plan->target, link_name(plan->load.link));
	if (!request->pwm_hz)
		plan_warn(plan,
			  "the backlight gets %u Hz and at least 5 %% duty; --pwm-hz sets the datasheet's frequency",
			plan->pwm_hz);

	if (plan->load.link == LINK_LVDS)
		return plan_lvds(request, plan);

	plan_edp(request, plan);
	return EXIT_OK;
}

/* Look for another mode of the same size, or fewer bits, that the board can drive. */
static void suggest(const struct overlay_plan *plan, char *hint, size_t size)
{
	const struct laptop_panel_timing *asked = plan->load.timing;
	struct load load = plan->load;
	char why[WHY_LEN];

	for (unsigned int i = 0; plan->has_timing && i < plan->edid->mode_count; i++) {
		load.timing = &plan->edid->modes[i];
		if (load.timing->h.active != asked->h.active ||
		    load.timing->v.active != asked->v.active ||
		    !host_can_drive(plan->host, &load, why, sizeof(why)))
			continue;
		snprintf(hint, size, "; the EDID's mode at %u kHz fits: pass --mode %u",
			 load.timing->clock_khz, i + 1);
		return;
	}

	load.timing = asked;
	load.bpc = 6;
	if (load.link == LINK_EDP && host_can_drive(plan->host, &load, why, sizeof(why)))
		snprintf(hint, size, "; it fits with --bits-per-color 6");
}

static int check_board(struct overlay_plan *plan)
{
	const struct host *host = plan->host;
	const struct laptop_panel_timing *timing = plan->load.timing;
	struct laptop_panel_timing real = host_real_timing(host, timing);
	char why[WHY_LEN], hint[WHY_LEN] = "";

	if (!host_can_drive(plan->host, &plan->load, why, sizeof(why))) {
		if (!plan->known)
			suggest(plan, hint, sizeof(hint));
		return fail(EXIT_REFUSED, "%s cannot drive this panel: %s%s",
			    plan->target, why, hint);
	}
	if (plan->known && plan->board && !board_takes(plan->board, plan->known) &&
	    !laptop_panel_accepts(&plan->known->desc, &real, why, sizeof(why)))
		return fail(EXIT_REFUSED,
			    "%s cannot drive this panel: its clock comes in steps, and the next one's %s",
			    plan->target, why);
	if (plan->load.link == LINK_LVDS && conf_text(host->conf, "mappings") &&
	    !conf_lists(host->conf, "mappings", plan->mapping))
		return fail(EXIT_REFUSED, "%s cannot drive this panel: it does not send %s",
			    plan->target, plan->mapping);
	if (plan->known)
		return EXIT_OK;

	if (real.clock_khz != timing->clock_khz)
		plan_warn(plan,
			  "this board raises the clock from %u kHz to %u kHz, and the front porch from %u to %u pixels; check both against the datasheet",
			timing->clock_khz, real.clock_khz, timing->h.front_porch,
			real.h.front_porch);
	if (host->width_step && timing->h.active % host->width_step)
		plan_warn(plan, "this board widens lines of %u pixels to a multiple of %u",
			timing->h.active, host->width_step);

	return EXIT_OK;
}

int overlay_plan(const struct overlay_request *request, struct overlay_plan *plan)
{
	int ret;

	plan_warn(plan,
		  "an EDID tells nothing of pinout or voltages, and a wrong one can destroy the panel. Check its datasheet before you connect it: the supplied fragments describe a 3.3 V logic rail and a 12 V LED rail");

	ret = plan->known ? plan_known(request, plan) : plan_generic(request, plan);
	if (ret)
		return ret;
	if (plan->host)
		ret = check_board(plan);
	else
		plan_warn(plan, "the board's link and limits are not known, so they were not checked");
	if (ret || !plan->site)
		return ret;

	ret = edits_check_names(plan->edits.fdt);
	if (!ret)
		ret = wire_pipeline(plan);
	if (!ret)
		ret = wire_supplies(request, plan);
	if (!ret && plan->edits.hidden)
		ret = fail(EXIT_REFUSED, "libfdt cannot tell %s from a node with a unit address",
			   plan->edits.hidden);
	return ret;
}
