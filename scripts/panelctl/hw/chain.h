/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display chain: a SoC's controller and host, perhaps a bridge, and the panel. Each part states
 * what it takes and gives, and a mode must pass them all.
 */
#ifndef PANELCTL_CHAIN_H
#define PANELCTL_CHAIN_H

#include "catalogue.h"

#define LVDS_BITS_PER_CLOCK	7
#define EDP_USUAL_MBPS		2700

/*
 * Linux changes only the fraction of an i.MX8M's PLL if that reaches the new rate, and is then
 * seldom exact. Coming from this rate, which no panel is near, it searches all settings.
 */
#define PLL_DETOUR_HZ	120000000

/**
 * struct chain - what drives a panel
 * @first: the SoC's host; or the bridge, if what feeds that is not known
 * @last: what the panel is wired to; @first again if there is only one part
 * @dsi_lanes: between the two; zero for all that the host has
 * @edp_lanes: those that are wired to the panel; zero if that is not known
 * @has_two_channels: two LVDS channels can reach the panel
 * @lacks_refclk: the bridge is given no reference clock
 */
struct chain {
	const struct host *first;
	const struct host *last;
	unsigned int dsi_lanes;
	unsigned int edp_lanes;
	bool has_two_channels;
	bool lacks_refclk;
};

/* What a panel asks of a link */
struct link_needs {
	enum link link;
	unsigned int bpc;	/* bits per colour on the link */
	unsigned int channels;	/* LVDS: 1 or 2 */
	unsigned int lanes;	/* eDP and DSI: the panel's, or 0 for all that the host has */
};

/* chain.c */
struct chain *chain_of(const struct host *host, const struct host *bridge, unsigned int dsi_lanes);
const struct chain *board_chain(const struct board *board, enum link link);
const struct chain *chain_for(const struct chain *chain, const struct link_needs *needs);
u32 chain_min_khz(const struct chain *chain, const struct link_needs *needs);
u32 chain_clock_source_khz(const struct chain *chain);
bool chain_stretches(const struct chain *chain);
u32 chain_setup_ms(const struct chain *chain);
u32 chain_porch_step(const struct chain *chain);
char *const *chain_mappings(const struct chain *chain);
const char *chain_never_run(const struct chain *chain);
const char *chain_width_doubt(const struct chain *chain, u32 width);
const char *chain_fault(const struct chain *chain);
struct laptop_panel_timing chain_real_timing(const struct chain *chain,
					     const struct laptop_panel_timing *timing);
const char *chain_objection(const struct chain *chain, const struct link_needs *needs,
			    const struct laptop_panel_timing *timing);

/* bridge-rules.c */
struct laptop_panel_timing bridge_aligned(const struct chain *chain, const struct link_needs *needs,
					  struct laptop_panel_timing timing);
const char *bridge_alignment_fault(const struct chain *chain, const struct link_needs *needs,
				   const struct laptop_panel_timing *timing);
const char *bridge_lane_doubt(const struct chain *chain, const struct link_needs *needs, u32 khz);
void bridge_check_kernel(const struct host *bridge, const char *release, enum level if_old,
			 struct findings *found);
const struct node *bridge_dead_supply(const struct node *bridge, const char *name);

/* Return: whether only some of the divisors that the host's driver accepts give a clean picture. */
static inline bool clock_must_match(const struct host *host)
{
	return host->clock_dividers.step;
}

/* rates.c */
const struct host *clock_on_lanes(const struct host *host, unsigned int lanes);
bool clock_is_close(const struct host *host, u32 made_khz, u32 khz);
bool clock_is_near(u32 made_khz, u32 khz);
bool clock_has_source(const struct host *host, u64 source_hz);
u64 clock_best_source(const struct host *host, u32 khz);
u32 clock_divided_khz(const struct host *host, u64 source_hz, u32 khz);
u32 clock_made_khz(const struct host *host, u32 khz);
const char *clock_objection(const struct host *host, const struct laptop_panel_desc *desc,
			    const struct laptop_panel_timing *timing, u32 made_khz);

#endif
