// SPDX-License-Identifier: GPL-2.0
/* Settle the mode and its pixel clock, so that every part of the chain takes them. */

#include "plan.h"

/* A mode while it is adapted. @index is the input's mode that it comes from. */
struct draft {
	const struct plan *plan;
	const struct panel *panel;
	const struct chain *chain;
	const struct link_needs *needs;
	struct findings *found;
	struct mode mode;
	unsigned int index;
};

static void set_timing(struct draft *d, struct laptop_panel_timing timing)
{
	d->mode.timing = timing;
	d->mode.is_written = true;
}

/* Return: the options with which the user can ask for @timing. */
static const char *options_for(const struct draft *d, const struct laptop_panel_timing *timing)
{
	if (d->index == d->panel->preferred)
		return fit_options(&d->panel->modes[d->panel->amended_from], timing);
	return textf("--mode %u %s", d->index + 1, fit_options(&d->mode.timing, timing));
}

/* A mode of the user's choice would never reach a panel whose EDID the host reads itself. */
static bool check_timing_is_used(struct draft *d)
{
	if (!d->chain->last->ignores_timing || !d->mode.is_written)
		return true;
	if (d->panel->is_users_choice && (d->panel->edid.data || d->panel->known))
		return refuse(d->found,
			      "the %s takes the mode from the panel's EDID: leave out --mode and the timing options",
			      d->chain->last->name);
	return warning(d->found,
		       "the %s takes the mode from the panel's EDID, and uses this timing only if it finds none",
		       d->chain->last->name);
}

/* Take the panel's own mode that the host can drive, or refuse with advice. */
static bool pick_mode(struct draft *d)
{
	const char *why = chain_objection(d->chain, d->needs, &d->mode.timing);
	const char *name = d->plan->pipeline.name;
	const struct panel *panel = d->panel;
	struct fit fit;

	if (!why)
		return true;

	fit = fit_panel(d->chain, panel, d->needs);
	if (fit.can_drive && !panel->known && !d->mode.is_written)
		fit.advice = "only in another of its modes: leave out --no-timing";
	if (fit.advice) {
		refuse(d->found, "%s drives this panel %s", name, fit.advice);
		return finding_detail(d->found, "else %s", why);
	}
	if (!fit.can_drive || panel->known)
		return refuse(d->found, "%s cannot drive this panel: %s", name, why);

	d->index = fit.mode;
	d->mode.timing = panel->modes[fit.mode];
	warning(d->found,
		"the panel gets %s's mode %u, at %.0f Hz, because this board cannot make %.0f Hz",
		panel_origin(panel), fit.mode + 1, timing_hz(&d->mode.timing),
		timing_hz(panel_native(panel)));
	return finding_detail(d->found, "%s", why);
}

/* If the panel gets a faster clock and longer lines than the mode has, ask for a slower one. */
static bool allow_for_stretch(struct draft *d)
{
	struct laptop_panel_timing asked = d->mode.timing;
	struct laptop_panel_timing real = chain_real_timing(d->chain, &asked);
	const char *fault = textf("behind %s, the %s makes %u kHz into %u, with longer lines",
				  d->plan->pipeline.name, d->chain->last->name, asked.clock_khz,
				  real.clock_khz);
	const char *why;

	if (!chain_stretches(d->chain) || chain_fault(d->chain) ||
	    (d->panel->known ? d->mode.is_written : d->panel->is_users_choice))
		return true;

	if (d->panel->known) {
		if (!fit_stretched(d->chain, d->plan->desc, d->needs, &asked))
			return refuse(d->found, "%s, and no timing stays within the datasheet",
				      fault);
		set_timing(d, asked);
		return true;
	}

	asked = fit_slowed(d->chain, asked);
	why = chain_objection(d->chain, d->needs, &asked);
	/* If the mode does not pass as it is either, pick_mode() has the advice. */
	if (why)
		return chain_objection(d->chain, d->needs, &d->mode.timing) ||
		       refuse(d->found, "%s; to keep the panel's clock, %s", fault, why);
	if (timing_hz(&asked) < LEAST_REFRESH_HZ)
		return refuse(d->found, "%s, and a slower mode would flicker", fault);
	return refuse(d->found,
		      "%s. To keep the panel's clock, at %.0f Hz, which %s does not promise, pass %s",
		      fault, timing_hz(&asked), panel_origin(d->panel), options_for(d, &asked));
}

/* The nearest clock needs no asking if the datasheet allows it, or if it is within 5 %. */
static bool pick_clock(struct draft *d)
{
	const struct laptop_panel_desc *desc = d->plan->desc;
	const struct host *host = d->chain->first;
	struct laptop_panel_timing nearest = d->mode.timing;
	bool can_set = d->panel->known || d->mode.is_written;
	u32 khz = nearest.clock_khz, made_khz = clock_made_khz(host, khz);

	if (!clock_objection(host, desc, &nearest, made_khz)) {
		/* With a timing in the tree, the driver offers no mode at another clock. */
		nearest.clock_khz = made_khz;
		if (clock_must_match(host))
			set_timing(d, nearest);
		return true;
	}
	if (stock_reads_edid(d->plan))
		return warning(d->found, "this host makes %u kHz for the EDID's %u kHz", made_khz,
			       khz);

	if (!fit_nearest_clock(d->chain, desc, d->needs, &nearest))
		return refuse(d->found,
			      "%s cannot drive this panel: it makes neither %u kHz nor a clock near it that suits",
			      d->plan->pipeline.name, khz);
	if (!can_set || (!clock_is_near(nearest.clock_khz, khz) && !desc->window.clock_khz.max))
		return refuse(d->found,
			      "%s cannot make %u kHz; the nearest clock gives %.1f Hz, which %s does not promise: %spass %s",
			      d->plan->pipeline.name, khz, timing_hz(&nearest),
			      panel_origin(d->panel),
			      can_set ? "" : "leave out --no-timing and ",
			      options_for(d, &nearest));

	set_timing(d, nearest);
	return warning(d->found,
		       "this host cannot make %u kHz, so the panel gets %u kHz, at %.1f Hz",
		       khz, nearest.clock_khz, timing_hz(&nearest));
}

/*
 * Move the sync within the blanking, so that the host has nothing to add to the front porch.
 * It would add more at a blank, and not every display controller follows it.
 */
static void align_front_porch(struct draft *d)
{
	int step = chain_porch_step(d->chain), over = d->mode.timing.h.front_porch % step;
	const int shifts[] = { step - over, -over };

	if (!over)
		return;

	for (size_t i = 0; i < ARRAY_SIZE(shifts) && (d->panel->known || d->mode.is_written); i++) {
		struct laptop_panel_timing moved = d->mode.timing;

		moved.h.front_porch += shifts[i];
		moved.h.back_porch -= shifts[i];
		if (shifts[i] < d->mode.timing.h.back_porch && moved.h.front_porch &&
		    !chain_objection(d->chain, d->needs, &moved)) {
			set_timing(d, moved);
			return;
		}
	}
	warning(d->found,
		"the %s pads a front porch that is not a multiple of %d pixels, which can leave the panel dark: %s",
		d->chain->first->name, step,
		d->mode.is_written ? "pass --hfront-porch" : "leave out --no-timing");
}

/* The panel must take @real, the timing as it arrives. */
static bool check_window(struct draft *d, const struct laptop_panel_timing *real, bool is_raised)
{
	const char *name = d->plan->pipeline.name, *fault = timing_objection(d->plan->desc, real);

	if (fault)
		fault = textf("%s cannot drive this panel: %s %s", name,
			      chain_clock_source_khz(d->chain) ?
			      "its clock comes in steps, and the next one's" :
			      "as it reaches the panel, its", fault);

	/* Only a listed board's fragment has a known panel's timing for a raised clock. */
	d->mode.is_written |= is_raised && (d->plan->pipeline.output || d->plan->driver);
	/* And that timing is for all the board's lanes. */
	d->mode.is_written |= d->plan->request->bridge.dsi_lanes &&
			      chain_clock_source_khz(d->chain);
	if (is_raised && !d->mode.is_written)
		d->mode.if_untimed = fault ?:
				     textf("the panel's fragment has no timing for %s: pass %s",
					   name, options_for(d, real));
	return !fault || !d->mode.is_written || refuse(d->found, "%s", fault);
}

/* The host would raise the clock anyway, and then move the sync further at each blank. */
static void take_real_timing(struct draft *d)
{
	struct laptop_panel_timing *timing = &d->mode.timing;
	struct laptop_panel_timing real = chain_real_timing(d->chain, timing);
	bool is_raised = real.clock_khz != timing->clock_khz;

	d->mode.made_khz = is_raised ? real.clock_khz :
			   clock_made_khz(d->chain->first, real.clock_khz);
	if ((d->panel->known && !check_window(d, &real, is_raised)) || !is_raised ||
	    d->mode.if_untimed)
		return;

	warning(d->found,
		"this board raises the clock from %u kHz to %u kHz; check that against the datasheet%s",
		timing->clock_khz, real.clock_khz, d->mode.is_written ? "" :
		". It moves the sync further at each blank, unless you leave out --no-timing");
	finding_detail(d->found, "the front porch goes from %u to %u pixels", timing->h.front_porch,
		       real.h.front_porch);
	if (d->mode.is_written && !chain_stretches(d->chain))
		*timing = real;
}

static void align_for_bridge(struct draft *d)
{
	const char *fault = bridge_alignment_fault(d->chain, d->needs, &d->mode.timing);
	struct laptop_panel_timing good = bridge_aligned(d->chain, d->needs, d->mode.timing);

	if (!fault)
		return;
	if (d->plan->request->no_timing || bridge_alignment_fault(d->chain, d->needs, &good)) {
		refuse(d->found, "%s cannot drive this panel's own timing: %s",
		       d->plan->pipeline.name, fault);
		return;
	}

	set_timing(d, good);
	warning(d->found, "%s, so the front porch, sync and back porch become %u, %u and %u", fault,
		good.h.front_porch, good.h.sync, good.h.back_porch);
}

static void note_limits_of_host(struct draft *d)
{
	const struct request *request = d->plan->request;
	const struct host *host = d->chain->last;
	enum level level = request_insists(request) ? LEVEL_ALARM : LEVEL_BROKEN;
	u32 width = d->mode.timing.h.active;

	/* The checks cannot see the width of a mode that is left to the EDID. */
	if (chain_width_doubt(d->chain, width))
		not_checked(d->found, "%s", chain_width_doubt(d->chain, width));
	host_check_kernel(host, request->kernel, level, d->found);
	if (d->needs->channels == 2)
		bridge_check_kernel(host, request->kernel, level, d->found);
	if ((!d->panel->known || d->plan->driver) && host->width_step && width % host->width_step)
		warning(d->found, "this board widens lines of %u pixels to a multiple of %u",
			width, host->width_step);
}

/*
 * Units of one model differ in timing, so leave that to the attached panel's EDID. That cannot be
 * if the tree had to change the timing, or sets a clock for it.
 */
static void leave_to_edid(struct draft *d)
{
	bool is_asked = d->plan->request->prefers_edid;
	const struct host *host = d->chain->first;
	const struct panel *panel = d->panel;

	if (!(is_asked || (panel->choices && panel->choices->next)) || !panel->edid.data ||
	    panel->known || d->plan->driver || panel->is_users_choice)
		return;

	if (plan_reads_edid(d->plan) &&
	    !*fit_options(panel_native(panel), &d->mode.timing) &&
	    !chain_clock_source_khz(d->chain) &&
	    chain_porch_step(d->chain) == 1 && !host->clock_pll && !host->serializer_pll) {
		d->mode.is_written = false;
		warning(d->found,
			"the attached panel's own EDID will give the timing; %s to keep this one",
			is_asked ? "leave out --prefer-edid" : "pass --pick 1");
	} else if (is_asked && d->mode.is_written) {
		warning(d->found,
			"the tree keeps this timing: %s cannot leave it to the panel's EDID",
			d->plan->pipeline.name);
	}
}

struct mode choose_mode(const struct plan *plan, struct findings *found)
{
	const struct panel *panel = plan->panel;
	struct draft d = { plan, panel, plan->pipeline.chain, &plan->format.needs, found };

	d.index = panel->preferred;
	d.mode.timing = *plan_own_timing(plan);
	d.mode.is_written = !stock_reads_edid(plan) &&
			    (panel->known ? panel->is_users_choice && panel->preferred :
					    !plan->request->no_timing);

	if (d.chain && check_timing_is_used(&d) && allow_for_stretch(&d) && pick_mode(&d) &&
	    pick_clock(&d)) {
		align_front_porch(&d);
		take_real_timing(&d);
		align_for_bridge(&d);
		note_limits_of_host(&d);
		leave_to_edid(&d);
	}
	if (plan->driver)
		d.mode.is_written = !plan->driver->reads_edid;
	return d.mode;
}
