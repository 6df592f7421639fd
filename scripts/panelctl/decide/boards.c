// SPDX-License-Identifier: GPL-2.0
/* The limits are read from the hosts' drivers; Documentation/boards has more on each. */

#include <stdio.h>
#include <string.h>

#include "boards.h"

/* Its other porch registers feed only its test pattern, so their 8 bits are no limit. */
#define SN65DSI83				\
	.name = "SN65DSI83",			\
	.min_khz = 25000,			\
	.max_hback_porch = 255

/* Its sync registers have 15 bits, more than a line or a frame that these hosts make. */
#define SN65DSI86				\
	.name = "SN65DSI86",			\
	.lanes = 4,				\
	.lane_mbps = 5400,			\
	.max_hfront_porch = 255,		\
	.max_hback_porch = 255,			\
	.max_vporch = 255,			\
	.reads_edid = true

#define SN65DSI83_MAX_KHZ	154000
#define SN65DSI86_MAX_KHZ	250000	/* RGB888 on its four DSI lanes of 1.5 Gb/s */
#define RP1_MAX_KHZ		200000
#define VC4_SOURCE_KHZ		500000	/* 3 GHz, and 6 bits of each pixel on each lane */

static const struct board_host imx6q_lvds = {
	.name = "i.MX6 LDB",
	.max_khz = 85000,
	.max_active = 4096,
	.width_step = 8,
};

static const struct board_host imx8mp_lvds = {
	.name = "i.MX 8M Plus LDB",
	.max_khz = 80000,
	.dual_max_khz = 160000,
};

static const struct board_host rk3399_edp = {
	.name = "RK3399 eDP host",
	.lanes = 4,
	.lane_mbps = 2700,
	.max_active = 4096,
};

static const struct board_host rk3399_dsi = {
	.name = "RK3399 DSI host",
	.max_khz = 199999,
	.lanes = 4,
	.max_active = 4096,
};

static const struct board_host cm4_lvds = {
	SN65DSI83,
	.max_khz = SN65DSI83_MAX_KHZ,
	.clock_source_khz = VC4_SOURCE_KHZ,
};

static const struct board_host cm4_edp = {
	SN65DSI86,
	.max_khz = SN65DSI86_MAX_KHZ,
	.clock_source_khz = VC4_SOURCE_KHZ,
};

static const struct board_host cm4_dsi = {
	.name = "BCM2711 DSI host",
	.lanes = 4,
	.clock_source_khz = VC4_SOURCE_KHZ,
};

static const struct board_host rpi5_lvds = {
	SN65DSI83,
	.max_khz = SN65DSI83_MAX_KHZ,
};

static const struct board_host rpi5_edp = {
	SN65DSI86,
	.max_khz = RP1_MAX_KHZ,
	.max_khz_of = "RP1 DSI host",
};

static const struct board_host rpi5_dsi = {
	.name = "RP1 DSI host",
	.max_khz = RP1_MAX_KHZ,
	.lanes = 4,
};

const struct board boards[] = {
	{ "imx6q-sabrelite", "Boundary Devices SABRE Lite", .lvds = &imx6q_lvds },
	{ "imx8mp-evk", "NXP i.MX 8M Plus EVK", .lvds = &imx8mp_lvds },
	{ "rockpro64", "Pine64 ROCKPro64", .edp = &rk3399_edp, .dsi = &rk3399_dsi },
	{ "rpi-cm4", "Raspberry Pi Compute Module 4", &cm4_lvds, &cm4_edp, &cm4_dsi },
	{ "rpi5", "Raspberry Pi 5", &rpi5_lvds, &rpi5_edp, &rpi5_dsi },
};

const size_t board_count = sizeof(boards) / sizeof(*boards);

const struct board *board_by_name(const char *name)
{
	size_t i;

	for (i = 0; i < board_count; i++)
		if (!strcmp(boards[i].name, name))
			return &boards[i];

	return NULL;
}

const struct board_host *board_host(const struct board *board, enum link link)
{
	switch (link) {
	case LINK_LVDS:
		return board->lvds;
	case LINK_EDP:
		return board->edp;
	case LINK_DSI:
		return board->dsi;
	default:
		return NULL;
	}
}

struct laptop_panel_timing board_real_timing(const struct board_host *host,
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
	const struct board_host *host;
	const struct board_load *load;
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
	const struct board_host *host = trial->host;
	const struct board_load *load = trial->load;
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
	const struct board_host *host = trial->host;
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

bool board_can_drive(const struct board *board, const struct board_load *load,
		     char *why, size_t size)
{
	const struct board_host *host = board_host(board, load->link);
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

	real = board_real_timing(host, load->timing);
	if (timing_fits(&trial, &real))
		return true;

	used = strlen(why);
	snprintf(why + used, size - used,
		 ", as the host raises %u kHz to %u kHz and lengthens the front porch to match",
		 load->timing->clock_khz, real.clock_khz);
	return false;
}
