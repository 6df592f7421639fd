// SPDX-License-Identifier: GPL-2.0
/* Settle the panel's link, and the format of the pixels on it. */

#include "plan.h"

#define EDP_LANES	4

enum link choose_link(const struct plan *plan, struct findings *found)
{
	enum link asked = link_by_key(plan->request->link);
	const struct panel *panel = plan->panel;
	/* Vendors describe a bridge that needs no driver as a DSI panel. */
	bool is_bridged = !panel->known && panel->link == LINK_DSI && asked;
	enum link stated = panel->link_certainty == STATED && !is_bridged ? panel->link :
			   LINK_UNKNOWN;

	if (stated && asked && asked != stated && panel->known) {
		refuse(found, "the %s is an %s panel: leave out --link %s", panel->known->desc.name,
		       link_name(stated), link_key(asked));
	} else if (stated && asked && asked != stated) {
		refuse(found, "%s states %s, so --link %s cannot be right", panel_origin(panel),
		       link_name(stated), link_key(asked));
	} else if (!stated && !asked && starts_with(panel->link_reason, LINK_IS_PARALLEL)) {
		refuse(found, "%s. Is this panel LVDS or eDP? Pass --link", panel->link_reason);
	} else if (!stated && !asked) {
		refuse(found, "is this panel LVDS or eDP? Pass --link%s",
		       panel->link ? textf("; %s is likely", link_key(panel->link)) : "");
		finding_detail(found, "%s", panel->link_reason);
	} else if (stated == LINK_DSI && !panel->known) {
		refuse(found,
		       "there is no generic driver for DSI panels; if that node is a bridge, pass --link");
	} else if (is_bridged) {
		warning(found, "the input's DSI node is taken to be a bridge to this panel");
	}
	return stated ?: asked;
}

static bool options_suit_link(const struct plan *plan, struct findings *found)
{
	const struct request *request = plan->request;
	const struct host *host = plan->pipeline.host;

	if (plan->link != LINK_LVDS && (request->mapping || request->channels))
		return usage_error(found, "%s is for LVDS, and this panel is %s",
				   request->mapping ? "--data-mapping" : "--channels",
				   link_name(plan->link));
	if (plan->link != LINK_EDP && request->bpc)
		return usage_error(found, "--bits-per-color is for eDP, and this panel is %s",
				   link_name(plan->link));
	if (host->max_bpc && request->bpc > host->max_bpc)
		return refuse(found, "the %s sends %u bits per colour: leave out --bits-per-color",
			      host->name, host->max_bpc);
	if (plan->panel->known || !request->no_timing)
		return true;

	if (!plan->panel->edid.data)
		return usage_error(found, "--no-timing would leave out all that this input gives");
	return plan_reads_edid(plan) ||
	       refuse(found,
		      "on %s the driver cannot read an %s panel's EDID, and would have no mode: leave out --no-timing",
		      plan->pipeline.name, link_name(plan->link));
}

static struct format known_format(const struct plan *plan, struct findings *found)
{
	const struct laptop_panel_desc *desc = plan->desc;
	const struct request *request = plan->request;
	struct format format = {
		.needs = { plan->link, desc->bpc, desc->channels ?: 1,
			   plan->link == LINK_LVDS ? 0 : desc->lanes },
		.mapping = panel_mapping(desc),
	};

	if (plan->link == LINK_LVDS && !format.mapping)
		refuse(found,
		       "the driver's table has no LVDS mapping for the %s: give its entry a bus_format",
		       desc->name);
	else if (request->mapping && !mapping_serves(request->mapping, format.mapping))
		refuse(found, "the %s takes %s: leave out --data-mapping", desc->name,
		       format.mapping);
	format.mapping = request->mapping ?: format.mapping;
	if (request->channels && request->channels != format.needs.channels)
		refuse(found, "the %s has %s: leave out --channels", desc->name,
		       format.needs.channels == 2 ? "two channels" : "one channel");
	if (request->bpc && request->bpc != desc->bpc)
		refuse(found, "the %s takes %u bits per colour: leave out --bits-per-color",
		       desc->name,
		       desc->bpc);
	return format;
}

static enum pixel_order even_first_order(const struct pipeline *pipeline, struct findings *found)
{
	bool can_swap = pipeline->host->swaps_pixels;

	if (pipeline->old_panel)
		warning(found,
			"the input has even pixels on port 0; check that against the old panel's wiring");
	else if (!can_swap)
		warning(found,
			"the panel's port 0 takes even pixels: wire it to the board's second channel");
	return can_swap ? EVEN_FIRST : EVEN_FIRST_CROSSED;
}

static unsigned int stated_bpc(const struct panel *panel)
{
	return panel->bpc_certainty == STATED ? panel->bpc : 0;
}

static void ask_for_lvds_format(const struct panel *panel, const struct format *format,
				struct findings *found)
{
	const struct laptop_panel_timing *native = &panel->modes[panel->amended_from];

	if (!format->mapping && panel->bit_order) {
		refuse(found,
		       "the input states %s, but not the width: pass --data-mapping %s-24 for 4 data pairs, or jeida-18 for 3",
		       *panel->bit_order == 'v' ? "VESA" : "JEIDA", panel->bit_order);
	} else if (!format->mapping) {
		refuse(found,
		       "which LVDS mapping? Pass --data-mapping %sjeida-24 or vesa-24 for 4 data pairs%s",
		       stated_bpc(panel) ? "" : "jeida-18 for 3 data pairs, or ",
		       format->needs.channels ? "" : ", and --channels 1 or 2");
	} else if (!format->needs.channels) {
		refuse(found,
		       "has the panel one clock pair or two? Pass --channels 1 or --channels 2; two are usual");
		finding_detail(found, "it has %ux%u at %u kHz", native->h.active, native->v.active,
			       native->clock_khz);
	}
}

static struct format lvds_format(const struct plan *plan, struct findings *found)
{
	const struct panel *panel = plan->panel;
	const struct laptop_panel_timing *native = &panel->modes[panel->amended_from];
	unsigned int bpc = stated_bpc(panel), channels = plan->request->channels ?: panel->channels;
	/* Six bits have a single mapping, and eight have two. */
	const char *mapping = plan->request->mapping ?: panel->mapping ?: bpc == 6 ? "jeida-18" :
			      NULL;
	struct format format = {
		.needs = { LINK_LVDS, equal(mapping, "jeida-18") ? 6 : 8,
			   channels ?: lvds_has_one_channel(native) },
		.mapping = mapping,
	};

	ask_for_lvds_format(panel, &format, found);
	if (!channels)
		remark(found,
		       "a mode this small takes one LVDS channel; should the plug have two clock pairs, pass --channels 2");
	if (channels == 2 && panel->is_even_first)
		format.pixel_order = even_first_order(&plan->pipeline, found);
	if (channels == 2 && native->h.active < native->v.active * 5 / 4)
		warning(found,
			"%u pixels a line is narrow for two channels; if the datasheet counts one, double the clock and each horizontal number",
			native->h.active);
	if (mapping && bpc && bpc != format.needs.bpc)
		warning(found, "%s states %u bits per colour, but %s sends %u", panel_origin(panel),
			bpc, mapping, format.needs.bpc);
	return format;
}

static struct format edp_format(const struct plan *plan, struct findings *found)
{
	const struct panel *panel = plan->panel;
	unsigned int stated = stated_bpc(panel), bpc = plan->request->bpc ?: stated >= 8 ? 8 : 6;
	const struct format format = {
		.needs = { LINK_EDP, MIN(bpc, plan->pipeline.host->max_bpc ?: bpc) },
		.bpc_is_known = plan->request->bpc || stated,
	};

	if (stated && stated != format.needs.bpc)
		warning(found, "%s states %u bits per colour, and the panel gets %u",
			panel_origin(panel), stated, format.needs.bpc);
	if (!format.bpc_is_known)
		warning(found,
			"%s states no depth, so the panel gets 6 bits%s; --bits-per-color 8 is the other choice",
			panel_origin(panel),
			!panel->edid.data && plan_reads_edid(plan) ?
			", or those of its EDID" : "");
	return format;
}

/* Return: how many digits up to @most a list has, with commas between them; zero if it is none. */
static unsigned int count_digits(const char *list, char most, bool may_repeat)
{
	for (unsigned int i = 0; i < EDP_LANES; i++, list += 2) {
		if (*list < '0' || *list > most || (list[1] && list[1] != ',') ||
		    (!may_repeat && strchr(list + 1, *list)))
			break;
		if (!list[1])
			return i + 1;
	}
	return 0;
}

/* Return: the lanes to allow for, if the panel needs @needed and the options map some. */
static unsigned int mapped_lanes(const struct plan *plan, unsigned int needed,
				 struct findings *found)
{
	const struct bridge_request *bridge = &plan->request->bridge;
	unsigned int lanes = count_digits(bridge->lane_order ?: "0,1,2,3", '3', false);

	if (!bridge->lane_order && !bridge->lane_polarity)
		return needed;

	if (!plan->pipeline.host->maps_lanes)
		usage_error(found, "the driver of the %s cannot reorder or invert its lanes",
			    plan->pipeline.host->name);
	else if (!lanes || lanes == 3)
		usage_error(found,
			    "--bridge-lane-order takes 1, 2 or 4 of the pairs 0 to 3, as in 3,2,1,0");
	else if (lanes < EDP_LANES && strpbrk(bridge->lane_order, "23"))
		usage_error(found,
			    "--bridge-lane-order: one or two lanes can use only pairs 0 and 1; for other pairs, list all four, as in 3,2,1,0");
	else if (bridge->lane_polarity && count_digits(bridge->lane_polarity, '1', true) != lanes)
		usage_error(found,
			    "--bridge-lane-polarity takes 0 or 1 for each of the %u lanes, with commas",
			    lanes);
	else if (lanes < needed)
		refuse(found, "--bridge-lane-order: this panel needs %u lanes", needed);
	return needed ?: lanes;
}

/* Other drivers ignore the marks on the panel's ports, or fail to probe if they are swapped. */
static enum pixel_order swapped_order(const struct plan *plan, const struct format *format,
				      struct findings *found)
{
	const struct host *host = plan->pipeline.host;

	if (format->needs.channels != 2)
		usage_error(found, "--swap-channels is for two LVDS channels, and this panel %s",
			    plan->link == LINK_LVDS ? "has one" :
			    textf("is %s", link_name(plan->link)));
	else if (!host->swaps_pixels)
		refuse(found, "--swap-channels: %s; exchange the two channels in the cable",
		       host->name ? textf("the driver of the %s cannot swap them", host->name) :
		       textf("it is not known whether %s can swap them", plan->pipeline.name));
	return format->pixel_order == EVEN_FIRST ? ODD_FIRST : EVEN_FIRST;
}

/* Return: the mapping that the host must send to a panel that takes @wanted. */
static const char *hosts_mapping(const struct plan *plan, const char *wanted,
				 struct findings *found)
{
	const struct pipeline *pipeline = &plan->pipeline;
	char *const *mappings = pipeline->chain ? chain_mappings(pipeline->chain) :
						  pipeline->host->mappings;

	if (!wanted || !mappings || words_have(mappings, wanted))
		return wanted;

	for_each_word(mapping, mappings) {
		if (mapping_serves(mapping, wanted)) {
			warning(found,
				"this host does not send %s, so the panel gets the first three pairs of %s",
				wanted, mapping);
			return mapping;
		}
	}
	refuse(found, "%s cannot drive this panel: it does not send %s", pipeline->name, wanted);
	return wanted;
}

struct format choose_format(const struct plan *plan, struct findings *found)
{
	struct format format = { };

	if (!options_suit_link(plan, found))
		return format;

	format = plan->panel->known ? known_format(plan, found) :
		 plan->link == LINK_LVDS ? lvds_format(plan, found) : edp_format(plan, found);
	format.mapping = hosts_mapping(plan, format.mapping, found);
	format.needs.lanes = mapped_lanes(plan, format.needs.lanes, found);
	if (plan->request->swaps_channels && !failed(found))
		format.pixel_order = swapped_order(plan, &format, found);
	return format;
}
