// SPDX-License-Identifier: GPL-2.0
/* Display hosts and bridges, and what they can drive. */

#include "base/arena.h"
#include "conf.h"
#include "hosts.h"

/* Hosts and bridges use RGB888 on DSI. */
#define DSI_BITS_PER_PIXEL	24

struct host *host_load(const char *conf)
{
	struct host *host = arena_alloc(sizeof(*host));
	u32 lanes = conf_number(conf, "lanes");

	*host = (struct host){
		.conf = conf,
		.link = link_by_key(conf_text(conf, "link") ?: ""),
		.name = conf_text(conf, "name"),
		.min_khz = conf_number(conf, "min-khz"),
		.max_khz = conf_number(conf, "max-khz"),
		.dual_max_khz = conf_number(conf, "dual-max-khz"),
		.clock_source_khz = conf_number(conf, "lane-pll-khz") * lanes / DSI_BITS_PER_PIXEL,
		.lanes = lanes,
		.lane_mbps = conf_number(conf, "edp-lane-mbps"),
		.max_active = conf_number(conf, "max-active"),
		.max_hfront_porch = conf_number(conf, "max-hfront-porch"),
		.max_hback_porch = conf_number(conf, "max-hback-porch"),
		.max_vporch = conf_number(conf, "max-vporch"),
		.width_step = conf_number(conf, "width-step"),
		.max_bpc = conf_number(conf, "max-bpc"),
		.ignores_timing = conf_number(conf, "ignores-timing"),
		.reads_edid = conf_number(conf, "reads-edid"),
		.needs_fragment = conf_number(conf, "needs-fragment"),
	};
	return host;
}

static void limit_clock(struct host *host, u32 khz, const char *whose)
{
	if (!khz || (host->max_khz && host->max_khz <= khz))
		return;

	host->max_khz = khz;
	host->max_khz_of = whose;
	if (host->dual_max_khz > khz)
		host->dual_max_khz = khz;
}

/* Combine the limits of a DSI host and of a bridge on @lanes of it. Zero is all lanes. */
struct host *host_chain(const struct host *dsi, const struct host *bridge, unsigned int lanes)
{
	struct host *host = memcpy(arena_alloc(sizeof(*host)), bridge, sizeof(*host));
	u32 input_mbps = conf_number(bridge->conf, "input-lane-mbps");

	lanes = lanes ?: dsi->lanes;
	host->clock_source_khz = dsi->clock_source_khz * lanes / dsi->lanes;
	limit_clock(host, input_mbps * 1000 * lanes / DSI_BITS_PER_PIXEL,
		    lanes < dsi->lanes ? arena_text("%s on %u lanes", bridge->name, lanes) : NULL);
	limit_clock(host, dsi->max_khz, dsi->name);
	return host;
}

struct laptop_panel_timing host_real_timing(const struct host *host,
					    const struct laptop_panel_timing *timing)
{
	unsigned long long htotal = laptop_panel_total(&timing->h), porch;
	struct laptop_panel_timing real = *timing;

	if (!timing->clock_khz || timing->clock_khz > host->clock_source_khz)
		return real;

	real.clock_khz = host->clock_source_khz / (host->clock_source_khz / timing->clock_khz);
	porch = timing->h.front_porch + htotal * real.clock_khz / timing->clock_khz - htotal;
	real.h.front_porch = porch > 0xffff ? 0xffff : porch;

	return real;
}

/* A timing under test, and where the verdict goes. */
struct trial {
	const struct host *host;
	const struct load *load;
	char *why;
	size_t size;
};

static bool at_most(const struct trial *trial, const char *what, u32 value, u32 limit,
		    const char *unit)
{
	if (!limit || value <= limit)
		return true;

	snprintf(trial->why, trial->size, "%s %u %s is above the limit of %u %s (%s)",
		 what, value, unit, limit, unit, trial->host->name);
	return false;
}

static bool clock_fits(const struct trial *trial, u32 khz)
{
	const struct host *host = trial->host;
	const struct load *load = trial->load;
	u32 lanes = load->lanes ?: host->lanes;
	u32 max_khz = host->max_khz;

	if (load->link == LINK_LVDS && load->channels == 2)
		max_khz = host->dual_max_khz;

	if (khz < host->min_khz) {
		snprintf(trial->why, trial->size, "clock %u kHz is below the limit of %u kHz (%s)",
			 khz, host->min_khz, host->name);
		return false;
	}
	if (max_khz && khz > max_khz) {
		snprintf(trial->why, trial->size, "clock %u kHz is above the limit of %u kHz (%s)",
			 khz, max_khz, host->max_khz_of ?: host->name);
		return false;
	}
	if (!host->lane_mbps || !load->bpc)
		return true;

	max_khz = lanes * host->lane_mbps * 800 / (3 * load->bpc);
	if (khz <= max_khz)
		return true;

	snprintf(trial->why, trial->size,
		 "clock %u kHz is above the %u kHz that fit %u x %u Mb/s at %u bits per colour (%s)",
		 khz, max_khz, lanes, host->lane_mbps, load->bpc, host->name);
	return false;
}

static bool timing_fits(const struct trial *trial, const struct laptop_panel_timing *timing)
{
	const struct laptop_panel_axis *h = &timing->h, *v = &timing->v;
	const struct host *host = trial->host;
	u32 step = host->width_step;

	if (!clock_fits(trial, timing->clock_khz))
		return false;

	if (step && (step - h->active % step) % step > h->front_porch) {
		snprintf(trial->why, trial->size,
			 "width %u is no multiple of %u, and a front porch of %u cannot make that up (%s)",
			 h->active, step, h->front_porch, host->name);
		return false;
	}

	return at_most(trial, "width", h->active, host->max_active, "pixels") &&
	       at_most(trial, "height", v->active, host->max_active, "lines") &&
	       at_most(trial, "horizontal front porch", h->front_porch, host->max_hfront_porch,
		       "pixels") &&
	       at_most(trial, "horizontal back porch", h->back_porch, host->max_hback_porch,
		       "pixels") &&
	       at_most(trial, "vertical front porch", v->front_porch, host->max_vporch, "lines") &&
	       at_most(trial, "vertical back porch", v->back_porch, host->max_vporch, "lines");
}

bool host_can_drive(const struct host *host, const struct load *load, char *why, size_t size)
{
	struct trial trial = { host, load, why, size };
	struct laptop_panel_timing real;
	size_t used;

	if (!host) {
		snprintf(why, size, "the board has no %s link", link_name(load->link));
		return false;
	}
	if (load->link == LINK_LVDS && load->channels == 2 && !host->dual_max_khz) {
		snprintf(why, size, "the panel needs two LVDS channels, and the board has one");
		return false;
	}
	if (!at_most(&trial, "a link of", load->lanes, host->lanes, "lanes"))
		return false;

	/* The drivers judge the mode as asked for, but the hardware gets the real one. */
	if (!timing_fits(&trial, load->timing))
		return false;

	real = host_real_timing(host, load->timing);
	if (timing_fits(&trial, &real))
		return true;

	used = strlen(why);
	snprintf(why + used, size - used,
		 ", as the host raises %u kHz to %u kHz and lengthens the front porch to match",
		 load->timing->clock_khz, real.clock_khz);
	return false;
}
