// SPDX-License-Identifier: GPL-2.0
/* From a request and an input to what the tree must say, or to the reason why there is no tree. */

#include <stdarg.h>
#include <string.h>

#include "base/arena.h"
#include "base/output.h"
#include "conf.h"
#include "decode/panel-node.h"
#include "fit.h"
#include "rates.h"
#include "unsupported.h"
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

	if (plan->edits.fdt && refuse_vendor(plan->edits.fdt, link))
		return EXIT_REFUSED;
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

	advise_no_change(plan);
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
	if (plan->host && plan->host->max_bpc && request->bpc > plan->host->max_bpc)
		return fail(EXIT_REFUSED,
			    "the %s sends %u bits per colour: leave out --bits-per-color",
			    plan->host->name, plan->host->max_bpc);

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
	plan->has_timing = plan->info->is_users_choice && plan->info->preferred;
	if (plan->has_timing)
		plan->load.timing = info_native(plan->info);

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
	if (plan->pwm_hz && pwm->max && (plan->pwm_hz < pwm->min || plan->pwm_hz > pwm->max))
		return fail(EXIT_REFUSED, "--pwm-hz %u is outside the %u to %u Hz of the %s",
			    plan->pwm_hz, pwm->min, pwm->max, desc->name);

	return EXIT_OK;
}

static int plan_link(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct panel_info *info = plan->info;
	bool stated = info->link_certainty == STATED;

	if (stated && request->link && request->link != info->link)
		return fail(EXIT_REFUSED, "%s states %s, so --link %s cannot be right",
			    info_origin(info), link_name(info->link), link_key(request->link));
	if (!stated && !request->link)
		return fail(EXIT_REFUSED,
			    "%s does not settle the link (%s): look it up in the datasheet, and pass --link edp, or --link lvds with --data-mapping",
			    info_origin(info), info->link_reason);

	plan->load.link = stated ? info->link : request->link;
	if (plan->load.link == LINK_DSI)
		return fail(EXIT_REFUSED, "there is no generic driver for DSI panels");

	return check_link(request, plan);
}

static int plan_lvds(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct panel_info *info = plan->info;
	const struct laptop_panel_timing *native = &info->modes[info->amended_from];
	unsigned int bpc = info->bpc_certainty == STATED ? info->bpc : 0;
	struct load *load = &plan->load;

	plan->compatible = "panel-laptop-lvds";
	/* Six bits have a single mapping, eight have two. */
	plan->mapping = request->mapping ?: info->mapping ?: bpc == 6 ? "jeida-18" : NULL;
	load->channels = request->channels ?: info->channels;
	if (!load->channels && lvds_has_one_channel(native))
		load->channels = 1;

	if (!plan->mapping)
		return fail(EXIT_REFUSED,
			    "%s does not state the LVDS mapping: pass --data-mapping jeida-18 for 3 data pairs a channel, or for 4 jeida-24 or vesa-24, as the datasheet says%s",
			    info_origin(info),
			    load->channels ? "" : "; pass --channels 1 or 2 as well");
	if (!load->channels)
		return fail(EXIT_REFUSED,
			    "%s does not state the number of LVDS channels, and at %ux%u and %u kHz two are usual: count the panel's clock pairs, and pass --channels 1 or --channels 2",
			    info_origin(info), native->h.active, native->v.active,
			    native->clock_khz);

	if (!request->channels && !info->channels)
		plan_warn(plan,
			  "a mode this small takes one LVDS channel; should the plug have two clock pairs, pass --channels 2");

	if (load->channels == 2 && native->h.active < native->v.active * 5 / 4)
		plan_warn(plan,
			  "%u pixels a line is narrow for two channels; if the datasheet counts one, double the clock and each horizontal number",
			  native->h.active);

	load->bpc = strcmp(plan->mapping, "jeida-18") ? 8 : 6;
	if (bpc && bpc != load->bpc)
		plan_warn(plan, "%s states %u bits per colour, but %s sends %u",
			  info_origin(info), bpc, plan->mapping, load->bpc);

	return EXIT_OK;
}

static void plan_edp(const struct overlay_request *request, struct overlay_plan *plan)
{
	unsigned int bpc = plan->info->bpc_certainty == STATED ? plan->info->bpc : 0;

	plan->compatible = "panel-laptop-edp";
	plan->bpc_is_known = request->bpc || bpc;
	plan->load.bpc = request->bpc ?: bpc >= 8 ? 8 : 6;
	if (plan->host && plan->host->max_bpc && plan->load.bpc > plan->host->max_bpc)
		plan->load.bpc = plan->host->max_bpc;
	if (bpc && bpc != plan->load.bpc)
		plan_warn(plan, "%s states %u bits per colour, and the panel gets %u",
			  info_origin(plan->info), bpc, plan->load.bpc);
}

static int plan_generic(const struct overlay_request *request, struct overlay_plan *plan)
{
	int ret;

	plan->load.timing = info_native(plan->info);
	plan->has_timing = !request->no_timing;
	plan->pwm_hz = request->pwm_hz ?: DEFAULT_PWM_HZ;

	ret = plan_link(request, plan);
	if (ret)
		return ret;
	if (request->no_timing && !plan->info->length)
		return fail(EXIT_USAGE, "--no-timing would leave out all that this input gives");
	if (request->no_timing && !can_read_edid(plan))
		return fail(EXIT_REFUSED,
			    "on %s the driver cannot read an %s panel's EDID, and would have no mode: leave out --no-timing",
			    plan->target, link_name(plan->load.link));

	if (plan->load.link == LINK_LVDS)
		return plan_lvds(request, plan);

	plan_edp(request, plan);
	return EXIT_OK;
}

/* Take the panel's own mode that the host can drive, or refuse with advice. */
static int choose_mode(struct overlay_plan *plan)
{
	const struct panel_info *info = plan->info;
	char why[WHY_LEN];
	struct fit fit;

	if (host_can_drive(plan->host, &plan->load, why, sizeof(why)))
		return EXIT_OK;

	fit = fit_panel(plan->host, info, plan->load);
	if (fit.can_drive && !plan->known && !plan->has_timing)
		fit.advice = "another of its modes fits: leave out --no-timing";
	if (!fit.can_drive || plan->known || !plan->has_timing)
		return fail(EXIT_REFUSED, "%s cannot drive this panel: %s%s%s", plan->target, why,
			    fit.advice ? "; " : "", fit.advice ?: "");

	plan->load.timing = &info->modes[fit.mode];
	plan_warn(plan, "the panel gets %s's mode %u, at %.0f Hz, because at %.0f Hz the %s",
		  info_origin(info), fit.mode + 1, timing_hz(plan->load.timing),
		  timing_hz(info_native(info)), why);
	return EXIT_OK;
}

static const char *pinning_options(const struct overlay_plan *plan,
				   const struct laptop_panel_timing *real)
{
	const struct panel_info *info = plan->info;
	unsigned int mode = plan->load.timing - info->modes;

	if (plan->known || mode == info->preferred)
		return fit_options(&info->modes[info->amended_from], real);
	return arena_text("--mode %u %s", mode + 1, fit_options(plan->load.timing, real));
}

bool plan_takes_clock(const struct overlay_plan *plan, u32 made_khz)
{
	return fit_takes_clock(plan->known, plan->load.timing, made_khz);
}

/* The nearest clock needs no asking if the datasheet allows it, or if it is as good as the same. */
static int choose_clock(struct overlay_plan *plan)
{
	struct laptop_panel_timing *nearest = arena_alloc(sizeof(*nearest));
	u32 khz = plan->load.timing->clock_khz;
	bool can_set = plan->known || plan->has_timing;

	plan->made_khz = clock_made_khz(plan->host, khz);
	if (plan_takes_clock(plan, plan->made_khz))
		return EXIT_OK;

	if (!fit_nearest_clock(plan->host, plan->known, plan->load, nearest))
		return fail(EXIT_REFUSED,
			    "%s cannot drive this panel: it makes neither %u kHz nor a clock near it that suits",
			    plan->target, khz);
	if (!can_set || (!clock_is_close(nearest->clock_khz, khz) &&
			 !(plan->known && plan->known->desc.window.clock_khz.max)))
		return fail(EXIT_REFUSED,
			    "%s cannot make %u kHz; the nearest clock gives %.1f Hz, which %s does not promise: %spass %s",
			    plan->target, khz, timing_hz(nearest), info_origin(plan->info),
			    can_set ? "" : "leave out --no-timing and ",
			    pinning_options(plan, nearest));

	plan_warn(plan, "this host cannot make %u kHz, so the panel gets %u kHz", khz,
		  nearest->clock_khz);
	plan->load.timing = nearest;
	plan->has_timing = true;
	plan->made_khz = clock_made_khz(plan->host, nearest->clock_khz);
	return EXIT_OK;
}

/* The host would make @real of the mode anyway, and then move the sync further at each blank. */
static void take_raised_clock(struct overlay_plan *plan, const struct laptop_panel_timing *real)
{
	const struct laptop_panel_timing *timing = plan->load.timing;

	plan_warn(plan,
		  "this board raises the clock from %u kHz to %u kHz, and the front porch from %u to %u pixels; check both against the datasheet%s",
		  timing->clock_khz, real->clock_khz, timing->h.front_porch, real->h.front_porch,
		  plan->has_timing ? "" :
		  ". It moves the sync further at each blank, unless you leave out --no-timing");
	if (plan->has_timing)
		plan->load.timing = memcpy(arena_alloc(sizeof(*real)), real, sizeof(*real));
}

/* A mode of the user's choice would never reach a panel whose EDID the host reads itself. */
static int check_timing_is_used(struct overlay_plan *plan)
{
	const struct panel_info *info = plan->info;

	if (!plan->host->ignores_timing || !plan->has_timing)
		return EXIT_OK;
	if (info->is_users_choice && (info->length || plan->known))
		return fail(EXIT_REFUSED,
			    "the %s takes the mode from the panel's EDID: leave out --mode and the timing options",
			    plan->host->name);

	plan_warn(plan,
		  "the %s takes the mode from the panel's EDID, and uses this timing only if it finds none",
		  plan->host->name);
	return EXIT_OK;
}

static int check_board(struct overlay_plan *plan)
{
	const struct laptop_panel_timing *timing;
	const struct host *host = plan->host;
	struct laptop_panel_timing real;
	char why[WHY_LEN];

	if (check_timing_is_used(plan) || choose_mode(plan) || choose_clock(plan))
		return EXIT_REFUSED;

	timing = plan->load.timing;
	real = host_real_timing(host, timing);
	if (host->clock_source_khz)
		plan->made_khz = real.clock_khz;
	if (plan->known &&
	    (plan->has_timing || (plan->board && !board_takes(plan->board, plan->known))) &&
	    !laptop_panel_accepts(&plan->known->desc, &real, why, sizeof(why)))
		return fail(EXIT_REFUSED,
			    "%s cannot drive this panel: its clock comes in steps, and the next one's %s",
			    plan->target, why);
	if (plan->load.link == LINK_LVDS && conf_text(host->conf, "mappings") &&
	    !conf_lists(host->conf, "mappings", plan->mapping))
		return fail(EXIT_REFUSED, "%s cannot drive this panel: it does not send %s",
			    plan->target, plan->mapping);
	if (real.clock_khz != timing->clock_khz && (plan->has_timing || !plan->known))
		take_raised_clock(plan, &real);
	if (!plan->known && host->width_step && timing->h.active % host->width_step)
		plan_warn(plan, "this board widens lines of %u pixels to a multiple of %u",
			  timing->h.active, host->width_step);

	return EXIT_OK;
}

static bool makes_backlight(const struct overlay_request *request)
{
	return request->board || strcmp(request->signals[SIGNAL_PWM] ?: "none", "none");
}

int overlay_plan(const struct overlay_request *request, struct overlay_plan *plan)
{
	int ret;

	plan_warn(plan,
		  "an EDID or a timing tells nothing of pinout or voltages, and a wrong one can destroy the panel. Check its datasheet before you connect it: the supplied fragments describe a 3.3 V logic rail and a 12 V LED rail");

	ret = plan->known ? plan_known(request, plan) : plan_generic(request, plan);
	if (!ret)
		ret = plan_delays(request, plan);
	if (!ret)
		ret = plan_hpd(request, plan);
	if (ret)
		return ret;
	if (!plan->known && !request->pwm_hz && makes_backlight(request))
		plan_warn(plan,
			  "the backlight gets %u Hz and at least 5 %% duty; --pwm-hz sets the datasheet's frequency",
			  plan->pwm_hz);
	if (plan->host)
		ret = check_board(plan);
	else
		plan_warn(plan, "the board's link and limits are not known, so they were not checked");
	if (ret || !plan->site)
		return ret;

	ret = edits_check_names(plan->edits.fdt);
	if (!ret)
		ret = wire_pipeline(request, plan);
	if (!ret)
		ret = wire_supplies(request, plan);
	if (!ret && plan->edits.hidden)
		ret = fail(EXIT_REFUSED, "libfdt cannot tell %s from a node with a unit address",
			   plan->edits.hidden);
	return ret;
}
