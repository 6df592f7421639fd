// SPDX-License-Identifier: GPL-2.0
/* Pass a mode through a display chain. */

#include "base/arena.h"
#include "chain.h"
#include "conf.h"

/* Hosts and bridges use RGB888 on DSI. */
#define DSI_BITS_PER_PIXEL	24
#define DSI_LANES		4

struct chain *chain_of(const struct host *host, const struct host *bridge, unsigned int dsi_lanes)
{
	struct chain *chain = arena_alloc(sizeof(*chain));

	*chain = (struct chain){ .first = host, .last = bridge ?: host, .dsi_lanes = dsi_lanes };
	chain->has_one_channel = conf_number(chain->last->conf, "dual-needs-sibling");
	return chain;
}

static u32 dsi_lanes(const struct chain *chain)
{
	return chain->dsi_lanes ?: host_is_bridge(chain->first) ? DSI_LANES : chain->first->lanes;
}

u32 chain_clock_source_khz(const struct chain *chain)
{
	return chain->first->lane_pll_khz * dsi_lanes(chain) / DSI_BITS_PER_PIXEL;
}

/* How much faster than the pixels need the host runs its lanes for the bridge */
static struct ratio {
	unsigned int times, over;
} lane_ratio(const struct chain *chain)
{
	const char *conf = chain->first->conf, *text = NULL;
	struct ratio ratio;

	if (conf_number(chain->last->conf, "burst"))
		text = conf_text(conf, "burst-lane-ratio");
	text = text ?: conf_text(conf, "lane-ratio");
	if (chain->first == chain->last || !text ||
	    sscanf(text, "%u/%u", &ratio.times, &ratio.over) != 2)
		return (struct ratio){ 1, 1 };
	return ratio;
}

bool chain_stretches(const struct chain *chain)
{
	return lane_ratio(chain).times != lane_ratio(chain).over;
}

u32 chain_setup_ms(const struct chain *chain)
{
	if (chain->first == chain->last)
		return 0;
	return conf_number(chain->first->conf, "setup-ms") +
	       conf_number(chain->last->conf, "setup-ms");
}

const char *chain_fault(const struct chain *chain)
{
	const struct host *host = chain->first, *bridge = chain->last;
	const char *lanes = conf_text(bridge->conf, "input-lanes");
	struct ratio ratio = lane_ratio(chain);

	if (!host_is_bridge(bridge))
		return NULL;
	if (conf_text(host->conf, "no-bridge"))
		return arena_text("the %s takes no bridge: %s", host->name,
				  conf_text(host->conf, "no-bridge"));
	if (chain_stretches(chain) && conf_lists(bridge->conf, "lane-rate", "exact"))
		return arena_text("the %s runs its lanes %u %% faster than the %s is told",
				  host->name, 100 * ratio.times / ratio.over - 100, bridge->name);
	if (lanes && !conf_lists(bridge->conf, "input-lanes", arena_text("%u", dsi_lanes(chain))))
		return arena_text("the driver of the %s needs %s DSI lanes, not %u", bridge->name,
				  lanes, dsi_lanes(chain));
	return NULL;
}

u32 chain_porch_step(const struct chain *chain)
{
	return conf_number(chain->first->conf, "pads-hfront-porch") ? dsi_lanes(chain) : 1;
}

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
	porch += htotal * real.clock_khz / khz - htotal;
	real.h.front_porch = porch > 0xffff ? 0xffff : porch;
	return real;
}

/* A timing under test, and where the verdict goes. */
struct trial {
	const struct chain *chain;
	const struct load *load;
	char *why;
	size_t size;
	bool is_real;	/* as the host has changed it */
};

struct limit {
	u32 khz;
	const char *whose;
};

static bool at_most(const struct trial *trial, const struct host *part, const char *what,
		    u32 value, u32 limit, const char *unit)
{
	if (!limit || value <= limit)
		return true;

	snprintf(trial->why, trial->size, "%s %u %s is above the limit of %u %s (%s)",
		 what, value, unit, limit, unit, part->name);
	return false;
}

static struct limit lower(struct limit limit, u32 khz, const char *whose)
{
	return khz && (!limit.khz || khz < limit.khz) ? (struct limit){ khz, whose } : limit;
}

/* The least of what the last part gives, what it takes, and what the host gives */
static struct limit fastest(const struct trial *trial)
{
	const struct chain *chain = trial->chain;
	const struct host *last = chain->last;
	bool is_dual = trial->load->link == LINK_LVDS && trial->load->channels == 2;
	struct limit limit = { is_dual ? last->dual_max_khz : last->max_khz, last->name };
	u32 lanes = dsi_lanes(chain);

	limit = lower(limit, last->input_lane_mbps * 1000 * lanes / DSI_BITS_PER_PIXEL,
		      lanes < DSI_LANES ?
		      arena_text("%s on %u lanes", last->name, lanes) : last->name);

	/* A host's own limit allows for its faster lanes already. */
	if (chain->first == last || (trial->is_real && chain_stretches(chain)))
		return limit;
	return lower(limit, chain->first->max_khz, chain->first->name);
}

static bool clock_fits(const struct trial *trial, u32 khz)
{
	const struct host *last = trial->chain->last;
	const struct load *load = trial->load;
	u32 lanes = load->lanes ?: last->lanes, max_khz;
	const char *clocks = conf_text(last->conf, "khz-without-refclk");
	struct limit limit = fastest(trial);

	if (khz < last->min_khz) {
		snprintf(trial->why, trial->size, "clock %u kHz is below the limit of %u kHz (%s)",
			 khz, last->min_khz, last->name);
		return false;
	}
	if (limit.khz && khz > limit.khz) {
		snprintf(trial->why, trial->size, "clock %u kHz is above the limit of %u kHz (%s)",
			 khz, limit.khz, limit.whose);
		return false;
	}
	if (trial->chain->lacks_refclk && clocks &&
	    !conf_lists(last->conf, "khz-without-refclk", arena_text("%u", khz))) {
		snprintf(trial->why, trial->size,
			 "without a reference clock, the %s takes only these kHz: %s", last->name,
			 clocks);
		return false;
	}
	if (!last->lane_mbps || !load->bpc)
		return true;

	max_khz = lanes * last->lane_mbps * 800 / (3 * load->bpc);
	if (khz <= max_khz)
		return true;

	snprintf(trial->why, trial->size,
		 "clock %u kHz is above the %u kHz that fit %u x %u Mb/s at %u bits per colour (%s)",
		 khz, max_khz, lanes, last->lane_mbps, load->bpc, last->name);
	return false;
}

static bool shape_fits(const struct trial *trial, const struct host *part,
		       const struct laptop_panel_timing *timing)
{
	const struct laptop_panel_axis *h = &timing->h, *v = &timing->v;
	u32 step = part->width_step;

	if (step && (step - h->active % step) % step > h->front_porch) {
		snprintf(trial->why, trial->size,
			 "width %u is no multiple of %u, and a front porch of %u cannot make that up (%s)",
			 h->active, step, h->front_porch, part->name);
		return false;
	}

	if (conf_number(part->conf, "needs-porches") &&
	    !(h->front_porch && h->back_porch && v->front_porch && v->back_porch)) {
		snprintf(trial->why, trial->size, "a porch is 0, which the %s refuses", part->name);
		return false;
	}
	return at_most(trial, part, "width", h->active, part->max_active, "pixels") &&
	       at_most(trial, part, "height", v->active, part->max_active, "lines") &&
	       at_most(trial, part, "horizontal front porch", h->front_porch,
		       part->max_hfront_porch, "pixels") &&
	       at_most(trial, part, "horizontal back porch", h->back_porch, part->max_hback_porch,
		       "pixels") &&
	       at_most(trial, part, "vertical front porch", v->front_porch, part->max_vporch,
		       "lines") &&
	       at_most(trial, part, "vertical back porch", v->back_porch, part->max_vporch,
		       "lines");
}

static bool timing_fits(const struct trial *trial, const struct laptop_panel_timing *timing)
{
	return clock_fits(trial, timing->clock_khz) &&
	       shape_fits(trial, trial->chain->first, timing) &&
	       shape_fits(trial, trial->chain->last, timing);
}

bool chain_can_drive(const struct chain *chain, const struct load *load, char *why, size_t size)
{
	struct trial trial = { chain, load, why, size, false };
	struct laptop_panel_timing real;
	size_t used;

	if (!chain) {
		snprintf(why, size, "the board has no %s link", link_name(load->link));
		return false;
	}
	if (chain_fault(chain)) {
		snprintf(why, size, "%s", chain_fault(chain));
		return false;
	}
	if (load->link == LINK_LVDS && load->channels == 2 && !chain_has_two_channels(chain)) {
		snprintf(why, size, "the panel needs two LVDS channels, and the %s has one",
			 host_is_bridge(chain->last) ? chain->last->name : "board");
		return false;
	}
	if (!at_most(&trial, chain->last, "a link of", load->lanes, chain->last->lanes, "lanes"))
		return false;

	/* The drivers judge the mode as asked for, but the hardware gets the real one. */
	if (!timing_fits(&trial, load->timing))
		return false;

	real = chain_real_timing(chain, load->timing);
	trial.is_real = true;
	if (timing_fits(&trial, &real))
		return true;

	used = strlen(why);
	snprintf(why + used, size - used,
		 ", as the host raises %u kHz to %u kHz and lengthens the front porch to match",
		 load->timing->clock_khz, real.clock_khz);
	return false;
}
