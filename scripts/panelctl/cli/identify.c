// SPDX-License-Identifier: GPL-2.0
/* panelctl identify: what an input tells of a panel, what it needs, and which boards have that. */

#include "cli.h"
#include "plan/plan.h"

static const char * const certainties[] = {
	[UNKNOWN] = "unknown", [LIKELY] = "likely", [STATED] = "stated"
};

static void put_timing(struct value *parent, const char *key,
		       const struct laptop_panel_timing *mode)
{
	struct value *object = put_object(parent, key);

	put_number(object, "clock_khz", mode->clock_khz);
	put_number(object, "hactive", mode->h.active);
	put_number(object, "vactive", mode->v.active);
	put_number(object, "htotal", laptop_panel_total(&mode->h));
	put_number(object, "vtotal", laptop_panel_total(&mode->v));
	put_number(object, "hfront_porch", mode->h.front_porch);
	put_number(object, "hsync_len", mode->h.sync);
	put_number(object, "hback_porch", mode->h.back_porch);
	put_number(object, "vfront_porch", mode->v.front_porch);
	put_number(object, "vsync_len", mode->v.sync);
	put_number(object, "vback_porch", mode->v.back_porch);
	put_bool(object, "hsync_high", mode->h.sync_high);
	put_bool(object, "vsync_high", mode->v.sync_high);
	put_real(object, "refresh_hz", timing_hz(mode));
}

static void describe_identity(const struct panel *panel, struct value *root)
{
	const struct known_panel *known = panel->known;
	const char *vendor = *panel->id.vendor ? panel->id.vendor : NULL;

	put_string(root, "vendor", vendor);
	put_string(root, "maker", panel->maker);
	put_string(root, "model", panel->model);
	put_words(root, "strings", panel->strings);
	put_count(root, "year", panel->year);
	put_string(root, "panel", known ? known->name : NULL);
	put_string(root, "compatible", known ? known->compatible : NULL);
	if (!vendor) {
		put_string(root, "product", NULL);
		return;
	}

	put_number(root, "product", panel->id.product);
	say(root, "Maker:    %s", panel->maker ? textf("%s (%s)", panel->maker, vendor) : vendor);
	say(root, "Model:    %s, product code 0x%04x%s", panel->model ?: "not named",
	    panel->id.product,
	    panel->year ? textf(", made in %u", panel->year) : "");
	if (known)
		say(root, "Known:    yes, %s (%s)", known->name, known->compatible);
	else
		say(root,
		    "Known:    no; panel-laptop-lvds and panel-laptop-edp are for such panels");
}

static void describe_modes(const struct panel *panel, struct value *root)
{
	const char *source = panel->sources[panel->preferred];
	const char *mark = textf(" (%s, in the %s%s)",
				 panel->preferred || panel->preferred_is_marked ? "preferred" :
				 "the first",
				 source, isupper(*source) ? " extension" : "");
	struct value *list;

	put_timing(root, "preferred", panel_native(panel));
	put_string(root, "preferred_source", source);
	list = put_array(root, "modes");
	for (unsigned int i = 0; i < panel->mode_count; i++) {
		const struct laptop_panel_timing *mode = &panel->modes[i];
		const struct laptop_panel_axis *h = &mode->h, *v = &mode->v;

		put_timing(list, NULL, mode);
		say(list, "%-10s%ux%u at %.2f Hz, %u kHz%s", textf("Mode %u:", i + 1), h->active,
		    v->active,
		    timing_hz(mode), mode->clock_khz, i == panel->preferred ? mark : "");
		say(list, "          front porch, sync, back porch: h %u %u %u %c, v %u %u %u %c",
		    h->front_porch, h->sync, h->back_porch, h->sync_high ? '+' : '-',
		    v->front_porch, v->sync, v->back_porch, v->sync_high ? '+' : '-');
	}
}

static void describe_format(const struct panel *panel, struct value *root)
{
	const char *size = certainties[panel->size_certainty];
	const char *depth = certainties[panel->bpc_certainty];
	const char *link = certainties[panel->link_certainty];
	struct value *certainty = put_object(root, "certainty");

	put_count(root, "width_mm", panel->width_mm);
	put_count(root, "height_mm", panel->height_mm);
	put_string(certainty, "size", size);
	say(root, "Size:     %s", panel->size_certainty ?
	    textf("%u x %u mm (%s)", panel->width_mm, panel->height_mm, size) : size);

	put_count(root, "bits_per_color", panel->bpc);
	put_string(certainty, "bits_per_color", depth);
	say(root, "Depth:    %s",
	    panel->bpc ? textf("%u bits per colour (%s)", panel->bpc, depth) : depth);

	put_string(root, "link", link_key(panel->link));
	put_string(root, "link_reason", panel->link_reason);
	put_string(certainty, "link", link);
	say(root, "Link:     %s (%s%s)", link_name(panel->link),
	    panel->link ? textf("%s: ", link) : "",
	    panel->link_reason);

	put_string(root, "data_mapping", panel->mapping);
	if (panel->mapping)
		say(root, "Mapping:  %s (stated)", panel->mapping);
	else if (panel->bit_order)
		say(root, "Mapping:  %s (stated), but not its width",
		    *panel->bit_order == 'v' ? "VESA" : "JEIDA");

	put_bool(root, "even_pixels_first", panel->is_even_first);
	if (panel->is_even_first)
		say(root, "Ports:    even pixels on port 0, odd pixels on port 1");
}

/* They are those of the options, else those that mainline has for the panel, else the input's. */
static void describe_delays(const struct panel *panel, const struct delays *asked,
			    struct value *root)
{
	struct delays delays = panel->delays, listed = mainline_delays(&panel->id);

	if (!panel->known && panel->link != LINK_LVDS)
		delays_override(&delays, &listed);
	delays_override(&delays, asked);

	put_delays(root, &delays);
	for (enum delay i = 0; i < DELAY_COUNT; i++)
		if (delays.has[i])
			say(root, "Delay:    %s = %u", delay_name(i), delays.ms[i]);
}

static void describe_needs(const struct panel *panel, const struct link_needs *needs,
			   struct value *object)
{
	const char *certainty = certainties[panel->known ? STATED : LIKELY];
	struct lanes lanes = lanes_for(needs, panel_native(panel)->clock_khz);
	const char *count = needs->link != LINK_LVDS ?
		textf("%u lane%s", lanes.count, lanes.count == 1 ? "" : "s") :
		textf("%s of %u data pairs", needs->channels == 1 ? "1 channel" : "2 channels",
		      lanes.count);

	put_string(object, "link", link_key(needs->link));
	put_number(object, "bits_per_color", needs->bpc);
	put_count(object, "channels", needs->channels);
	put_count(object, "lanes", lanes.count);
	put_count(object, "lane_mbps", lanes.mbps);
	put_string(object, "certainty", certainty);
	say(object, "Needs:    %s at %u bits: %s", link_name(needs->link), needs->bpc,
	    lanes.count ? textf("%s at %u Mb/s (%s)", count, lanes.mbps, certainty) :
	    "more than 4 lanes of 8100 Mb/s carry without compression");
}

/* A host may have only steps of a clock. The overlay command takes one unasked if it is near. */
static struct fit fit_steps(const struct chain *chain, const struct panel *panel,
			    const struct link_needs *needs, struct fit fit)
{
	static const struct laptop_panel_desc no_datasheet;
	const struct laptop_panel_timing *own = &panel->modes[fit.mode];
	struct laptop_panel_timing nearest = *own;
	u32 khz = own->clock_khz;

	if (!fit.can_drive || panel->known ||
	    !clock_objection(chain->first, &no_datasheet, own, clock_made_khz(chain->first, khz)))
		return fit;
	if (!fit_nearest_clock(chain, &no_datasheet, needs, &nearest))
		return (struct fit){ .why = textf("it makes no clock near %u kHz", khz) };
	if (clock_is_near(nearest.clock_khz, khz))
		return fit;

	fit.can_drive = false;
	fit.why = textf("it cannot make %u kHz", khz);
	fit.nearest = nearest;
	if (fit.mode == panel->preferred)
		fit.options = fit_options(&panel->modes[panel->amended_from], &nearest);
	else
		fit.options = textf("--mode %u %s", fit.mode + 1, fit_options(own, &nearest));
	fit.advice = textf("only at %.6g MHz and %.0f Hz, which %s does not promise: pass %s",
			   nearest.clock_khz / 1000.0, timing_hz(&nearest), panel_origin(panel),
			   fit.options);
	return fit;
}

static struct fit fit_board(const struct panel *panel, const struct board *board,
			    const struct link_needs *needs)
{
	const struct chain *chain = chain_for(board_chain(board, needs->link), needs);
	const struct known_panel *known = panel->known;
	struct laptop_panel_timing real;
	const char *why;

	if (!known && needs->link == LINK_DSI)
		return (struct fit){ .why = "there is no generic driver for DSI panels" };
	if (!known || panel->is_users_choice)
		return fit_steps(chain, panel, needs, fit_panel(chain, panel, needs));

	/* As the overlay command does, judge a known panel by its datasheet's mode. */
	why = chain_objection(chain, needs, known->desc.timings);
	if (!why && chain_clock_source_khz(chain) && !board_takes(board, known)) {
		real = chain_real_timing(chain, known->desc.timings);
		if (timing_objection(&known->desc, &real))
			why = "no step of its clock is within the panel's limits";
	}
	return (struct fit){ .can_drive = !why, .why = why };
}

static const char *fit_text(const struct fit *fit, const char *bridge, bool is_verbose)
{
	const char *text = fit->can_drive ? textf("yes, with mode %u", fit->mode + 1) : fit->advice;

	if (!fit->why)
		return "yes";
	if (text)
		return is_verbose ? textf("%s; else %s", text, fit->why) : text;
	return bridge && is_verbose ? textf("no: %s; %s", fit->why, bridge) :
	       textf("no: %s", bridge ?: fit->why);
}

static void describe_board(const struct panel *panel, const struct board *board,
			   const struct link_needs *needs, bool is_verbose, struct value *object)
{
	const struct chain *own = board_chain(board, needs->link), *chain = chain_for(own, needs);
	const struct host *dsi = own ? NULL : board->dsi.host ?: board->spare_dsi;
	struct bridge_advice advice = dsi ? advise_bridge(dsi, panel, needs) :
				      (struct bridge_advice){ };
	struct fit fit = fit_board(panel, board, needs);
	const char *text = fit_text(&fit, advice.text, is_verbose);

	if (chain != own && (fit.can_drive || fit.advice)) {
		advice.bridge = chain->last;
		text = fit.can_drive ? textf("%s, through an %s", text, chain->last->name) :
				       textf("through an %s, %s", chain->last->name, text);
	}

	put_string(object, "name", board->key);
	put_string(object, "link", link_key(needs->link));
	put_bool(object, "can_drive", fit.can_drive);
	put_string(object, "reason", fit.can_drive ? NULL : fit.why);
	put_count(object, "mode", fit.can_drive ? fit.mode + 1 : 0);
	put_string(object, "bridge", advice.bridge ? advice.bridge->key : NULL);
	put_string(object, "fits_with", fit.options);
	put_string(object, "advice", fit.advice);
	if (fit.nearest.clock_khz)
		put_timing(object, "nearest", &fit.nearest);
	else
		put_string(object, "nearest", NULL);
	say(object, "  %-17s%s", board->key, text);
}

static void describe_source(const struct panel *panel, bool is_verbose, struct value *root)
{
	struct stream hex;
	FILE *out = stream_open(&hex);

	for (size_t i = 0; i < panel->edid.size; i++)
		fprintf(out, "%02x", (u8)panel->edid.data[i]);
	put_string(root, "edid", *lines_of(stream_close(&hex).data));

	put_words(root, "notes", panel->notes);
	for_each_word(note, panel->notes)
		say(root, "Note:     %s", note);
	if (panel->source_name)
		say(root, "Source:   the collection's %s, from another unit", panel->source_name);
	put_choices(root, panel, is_verbose, is_verbose);
}

/* If the link is unknown, answer for both that have a generic driver. */
static void describe_links(const struct panel *panel, bool is_verbose, struct value *root)
{
	struct value *needs_list = put_array(root, "needs"), *board_list;

	describe_source(panel, is_verbose, root);
	board_list = put_array(root, "boards");
	for (enum link link = panel->link ?: LINK_LVDS; link <= (panel->link ?: LINK_EDP); link++) {
		const struct link_needs needs = likely_needs(panel, link);

		describe_needs(panel, &needs, put_object(needs_list, NULL));
		say_lines(board_list, panel->link_certainty == STATED ? "\nBoards:" :
			  textf("\nBoards, if the link is %s:", link_name(link)));
		for_each(board, boards)
			describe_board(panel, board, &needs, is_verbose,
				       put_object(board_list, NULL));
	}
}

void identify_command(char **arguments, struct report *report)
{
	struct input_options options = { };
	char **names = options_read(arguments, input_option_rules(&options), &report->found);
	const struct panel *panel = load_panel(names, &options, report);
	struct value *root = &report->root;

	if (!panel)
		return;

	describe_identity(panel, root);
	describe_modes(panel, root);
	describe_format(panel, root);
	describe_delays(panel, &options.delays, root);
	describe_links(panel, report->is_verbose, root);
	say_lines(root,
		  "\nThe pinout and voltages are not known: take them from the datasheet.");
}
