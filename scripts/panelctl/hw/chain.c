// SPDX-License-Identifier: GPL-2.0
/* Pass a mode through a display chain. */

#include "chain.h"

/* Hosts and bridges use RGB888 on DSI. */
#define DSI_BITS_PER_PIXEL	24
#define DSI_LANES		4

/* @bridge may be NULL. */
struct chain *chain_of(const struct host *host, const struct host *bridge, unsigned int dsi_lanes)
{
	struct chain chain = { bridge ? clock_on_lanes(host, dsi_lanes) : host, bridge ?: host,
			       dsi_lanes };

	chain.has_two_channels = chain.last->dual_max_khz && !chain.last->dual_needs_sibling;
	return arena_copy(&chain, sizeof(chain));
}

/* Return: NULL for a link that the board lacks. */
const struct chain *board_chain(const struct board *board, enum link link)
{
	const struct board_link links[LINK_COUNT] = { { }, board->lvds, board->edp, board->dsi };
	const struct board_link *parts = &links[link];
	struct chain *chain;

	if (!parts->host)
		return NULL;

	chain = chain_of(parts->host, parts->bridge, parts->bridge ? board->dsi_lanes : 0);
	/* A fragment takes the sibling of its bridge where two channels need that. */
	chain->has_two_channels = chain->last->dual_max_khz && board->lvds_channels != 1;
	return chain;
}

/* Return: @chain, which may be NULL, with the sibling of its bridge if two channels need that. */
const struct chain *chain_for(const struct chain *chain, const struct link_needs *needs)
{
	struct chain *changed;

	if (!chain || needs->channels != 2 || !chain->has_two_channels ||
	    !chain->last->dual_needs_sibling)
		return chain;

	changed = arena_copy(chain, sizeof(*chain));
	changed->last = bridge_sibling(chain->last);
	return changed;
}

static u32 dsi_lanes(const struct chain *chain)
{
	return chain->dsi_lanes ?: host_is_bridge(chain->first) ? DSI_LANES : chain->first->lanes;
}

/* Return: what the pixel clock is a whole fraction of, or zero if the host does not raise it. */
u32 chain_clock_source_khz(const struct chain *chain)
{
	return chain->first->lane_pll_khz * dsi_lanes(chain) / DSI_BITS_PER_PIXEL;
}

/* Return: how much faster than the pixels need the host runs its lanes for the bridge. */
static struct ratio lane_ratio(const struct chain *chain)
{
	const struct host *host = chain->first;

	if (chain->last->burst && host->burst_lane_ratio.over)
		return host->burst_lane_ratio;
	return host != chain->last && host->lane_ratio.over ? host->lane_ratio :
							      (struct ratio){ 1, 1 };
}

/* Return: whether the bridge's clock follows lanes that run faster than the mode needs. */
bool chain_stretches(const struct chain *chain)
{
	return lane_ratio(chain).times != lane_ratio(chain).over;
}

/* Return: the slowest clock that a mode may ask for. */
u32 chain_min_khz(const struct chain *chain, const struct link_needs *needs)
{
	u32 khz = MAX(chain->last->min_khz, needs->channels == 2 ? chain->last->dual_min_khz : 0);

	return howmany(khz * lane_ratio(chain).over, lane_ratio(chain).times);
}

/* Return: how long the drivers of a host and its bridge take from power to video, or zero. */
u32 chain_setup_ms(const struct chain *chain)
{
	return chain->first == chain->last ? 0 : chain->first->setup_ms + chain->last->setup_ms;
}

/* Return: what the horizontal front porch must be a multiple of, or the host lengthens it. */
u32 chain_porch_step(const struct chain *chain)
{
	return chain->first->pads_hfront_porch ? dsi_lanes(chain) : 1;
}

/* Return: the LVDS mappings that can reach the panel, or NULL for all. */
char *const *chain_mappings(const struct chain *chain)
{
	return chain->last->mappings ?: chain->first->mappings;
}

/* Return: a sentence if a part of @chain, which may be NULL, is untried; or else NULL. */
const char *chain_never_run(const struct chain *chain)
{
	const struct host *host = !chain ? NULL : chain->first->never_run ? chain->first :
				  chain->last;

	if (!host || !host->never_run)
		return NULL;
	return textf("the %s has never run, not even in QEMU: %s", host->name, host->never_run);
}

/* Return: why lines of @width pixels may fail although mainline's driver takes them, or NULL. */
const char *chain_width_doubt(const struct chain *chain, u32 width)
{
	u32 step = chain->first->vendor_width_step;

	if (!step || width % step == 0)
		return NULL;
	return textf("the SoC maker's own driver widens lines of %u pixels to a multiple of %u, %s",
		     width, step, "and mainline's does not; the picture may be skewed");
}

/* Return: why the kernel's drivers cannot run this host with this bridge, or NULL. */
const char *chain_fault(const struct chain *chain)
{
	const struct host *host = chain->first, *bridge = chain->last;
	struct ratio ratio = lane_ratio(chain);

	if (!host_is_bridge(bridge))
		return NULL;
	if (host->no_bridge)
		return textf("the %s takes no bridge: %s", host->name, host->no_bridge);
	if (chain_stretches(chain) && bridge->lane_rate == LANE_RATE_EXACT)
		return textf("the %s runs its lanes %u %% faster than the %s is told", host->name,
			     100 * ratio.times / ratio.over - 100, bridge->name);
	if (bridge->input_lanes && !numbers_have(bridge->input_lanes, dsi_lanes(chain)))
		return textf("the driver of the %s needs %s DSI lanes, not %u", bridge->name,
			     numbers_text(bridge->input_lanes), dsi_lanes(chain));
	return NULL;
}

/* Return: the timing that reaches the panel when the chain is asked for @timing. */
struct laptop_panel_timing chain_real_timing(const struct chain *chain,
					     const struct laptop_panel_timing *timing)
{
	u32 source_khz = chain_clock_source_khz(chain), khz = timing->clock_khz;
	u64 htotal = laptop_panel_total(&timing->h), porch = timing->h.front_porch;
	struct ratio ratio = lane_ratio(chain);
	struct laptop_panel_timing real = *timing;

	if (!khz)
		return real;

	/* samsung-dsim means to round up to whole lanes, and adds the remainder instead. */
	porch += porch % chain_porch_step(chain);

	real.clock_khz = khz <= source_khz ? source_khz / (source_khz / khz) :
					     (u64)khz * ratio.times / ratio.over;
	real.h.front_porch = MIN(porch + htotal * real.clock_khz / khz - htotal, UINT16_MAX);
	return real;
}

/* Return: a complaint if @value is above @limit. A limit of zero is none. */
static const char *too_high(const char *what, u32 value, u32 limit, const char *unit,
			    const char *whose)
{
	if (!limit || value <= limit)
		return NULL;
	return textf("%s %u %s is above the limit of %u %s (%s)", what, value, unit, limit, unit,
		     whose);
}

/* Hold the clock against the lowest of what the last part gives and takes, and the host gives. */
static const char *too_fast(const struct chain *chain, const struct link_needs *needs, u32 khz,
			    bool is_real)
{
	const struct host *last = chain->last;
	u32 lanes = dsi_lanes(chain);
	u32 input = last->input_lane_mbps * 1000 * lanes / DSI_BITS_PER_PIXEL;
	u32 limit = needs->link == LINK_LVDS && needs->channels == 2 ? last->dual_max_khz :
								       last->max_khz;
	const char *whose = last->name;

	if (input && (!limit || input < limit)) {
		limit = input;
		whose = lanes < DSI_LANES ? textf("%s on %u lanes", last->name, lanes) : last->name;
	}
	/* A host's own limit allows for its faster lanes already. */
	if (chain->first != last && !(is_real && chain_stretches(chain)) && chain->first->max_khz &&
	    (!limit || chain->first->max_khz < limit)) {
		limit = chain->first->max_khz;
		whose = chain->first->name;
	}
	return too_high("clock", khz, limit, "kHz", whose);
}

static const char *clock_misfit(const struct chain *chain, const struct link_needs *needs, u32 khz)
{
	const struct host *last = chain->last;
	u32 lanes = needs->lanes ?: chain->edp_lanes ?: last->lanes, max_khz;

	if (khz < chain_min_khz(chain, needs))
		return textf("clock %u kHz is below the limit of %u kHz (%s%s)", khz,
			     chain_min_khz(chain, needs), last->name,
			     needs->channels == 2 ? " on two channels" : "");
	if (chain->lacks_refclk && last->khz_without_refclk &&
	    !numbers_have(last->khz_without_refclk, khz))
		return textf("without a reference clock, the %s takes only these kHz: %s",
			     last->name, numbers_text(last->khz_without_refclk));
	if (!last->edp_lane_mbps || !needs->bpc)
		return NULL;

	/* Ten bits on the wire carry eight. */
	max_khz = lanes * last->edp_lane_mbps * 800 / (3 * needs->bpc);
	if (khz <= max_khz)
		return NULL;
	return textf("clock %u kHz is above the %u kHz that fit %s (%s)", khz, max_khz,
		     textf("%u x %u Mb/s at %u bits per colour", lanes, last->edp_lane_mbps,
			   needs->bpc), last->name);
}

static const char *shape_misfit(const struct host *part, const struct laptop_panel_timing *timing)
{
	const struct laptop_panel_axis *h = &timing->h, *v = &timing->v;
	const char *name = part->name;
	u32 step = part->width_step;

	if (step && (step - h->active % step) % step > h->front_porch)
		return textf("width %u is no multiple of %u, and a front porch of %u %s (%s)",
			     h->active, step, h->front_porch, "cannot make that up", name);
	if (part->needs_porches &&
	    !(h->front_porch && h->back_porch && v->front_porch && v->back_porch))
		return textf("a porch is 0, which the %s refuses", name);
	if (part->needs_even_width && h->active % 2)
		return textf("the width is odd, which the %s refuses", name);

	return too_high("width", h->active, part->max_active, "pixels", name) ?:
	       too_high("height", v->active, part->max_active, "lines", name) ?:
	       too_high("horizontal front porch", h->front_porch, part->max_hfront_porch, "pixels",
			name) ?:
	       too_high("horizontal back porch", h->back_porch, part->max_hback_porch, "pixels",
			name) ?:
	       too_high("horizontal sync", h->sync, part->max_sync, "pixels", name) ?:
	       too_high("vertical sync", v->sync, part->max_sync, "lines", name) ?:
	       too_high("vertical front porch", v->front_porch, part->max_vporch, "lines", name) ?:
	       too_high("vertical back porch", v->back_porch, part->max_vporch, "lines", name);
}

static const char *misfit(const struct chain *chain, const struct link_needs *needs,
			  const struct laptop_panel_timing *timing, bool is_real)
{
	return too_fast(chain, needs, timing->clock_khz, is_real) ?:
	       clock_misfit(chain, needs, timing->clock_khz) ?:
	       shape_misfit(chain->first, timing) ?: shape_misfit(chain->last, timing);
}

/* Return: the limit that a mode breaks, or NULL if the chain can drive it. @chain may be NULL. */
const char *chain_objection(const struct chain *chain, const struct link_needs *needs,
			    const struct laptop_panel_timing *timing)
{
	struct laptop_panel_timing real;
	const char *why;

	if (!chain)
		return textf("the board has no %s link", link_name(needs->link));
	if (chain_fault(chain))
		return chain_fault(chain);
	if (needs->link == LINK_LVDS && needs->channels == 2 && !chain->has_two_channels)
		return textf("the panel needs two LVDS channels, and the %s has one",
			     host_is_bridge(chain->last) ? chain->last->name : "board");

	/* The drivers judge the mode as it is asked for, but the hardware gets the real one. */
	why = too_high("a link of", needs->lanes, chain->last->lanes, "lanes", chain->last->name) ?:
	      misfit(chain, needs, timing, false);
	if (why)
		return why;

	real = chain_real_timing(chain, timing);
	why = misfit(chain, needs, &real, true);
	if (why)
		append(&why,
		       ", as the host raises %u kHz to %u kHz and lengthens the front porch to match",
		       timing->clock_khz, real.clock_khz);
	return why;
}
