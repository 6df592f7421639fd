/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display chain: a SoC's controller and host, perhaps a bridge, and the panel. Each part
 * states what it takes and gives, and a mode must pass them all.
 */
#ifndef PANELCTL_CHAIN_H
#define PANELCTL_CHAIN_H

#include "hosts.h"

/**
 * struct chain - what drives a panel
 * @first: the SoC's host; or the bridge, if what feeds that is not known
 * @last: what the panel is wired to; @first again if there is only one part
 * @dsi_lanes: between the two; zero for all that the host has
 * @has_one_channel: only one LVDS channel reaches the panel
 * @lacks_refclk: the bridge is given no reference clock
 */
struct chain {
	const struct host *first;
	const struct host *last;
	unsigned int dsi_lanes;
	bool has_one_channel;
	bool lacks_refclk;
};

/* What a panel asks of a chain. */
struct load {
	enum link link;
	const struct laptop_panel_timing *timing;
	unsigned int bpc;	/* bits per colour on the link */
	unsigned int channels;	/* LVDS: 1 or 2 */
	unsigned int lanes;	/* eDP and DSI: the panel's, or 0 for all that the host has */
};

/* @bridge may be NULL. */
struct chain *chain_of(const struct host *host, const struct host *bridge, unsigned int dsi_lanes);

static inline bool chain_has_two_channels(const struct chain *chain)
{
	return chain->last->dual_max_khz && !chain->has_one_channel;
}

/* Return: what the pixel clock is a whole fraction of, or zero if the host does not raise it. */
u32 chain_clock_source_khz(const struct chain *chain);

/* Return: whether the bridge's clock follows lanes that run faster than the mode needs. */
bool chain_stretches(const struct chain *chain);

/* Return: how long the drivers of a host and its bridge take from power to video, or zero. */
u32 chain_setup_ms(const struct chain *chain);

/* Return: why the kernel's drivers cannot run this host with this bridge, or NULL. */
const char *chain_fault(const struct chain *chain);

/* Return: what the horizontal front porch must be a multiple of, or the host lengthens it. */
u32 chain_porch_step(const struct chain *chain);

/* Return: the timing that reaches the panel when the chain is asked for @timing. */
struct laptop_panel_timing chain_real_timing(const struct chain *chain,
					     const struct laptop_panel_timing *timing);

/* If not, @why names the limit that @load breaks. @chain may be NULL. */
bool chain_can_drive(const struct chain *chain, const struct load *load, char *why, size_t size);

#endif
