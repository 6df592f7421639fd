// SPDX-License-Identifier: GPL-2.0
/* The pixel clocks that a host can make. Without the keys for that, it makes any. */

#include "chain.h"

/* The i.MX8M's fractional PLL makes reference * (M + K / 65536) / P / 2^S. */
#define PLL_MAX_P	63
#define PLL_MAX_S	6
#define PLL_MIN_M	64
#define PLL_MAX_M	1023
#define PLL_FRACTION	65536

/* Linux tries each P and S with the nearest M and K, and takes the result as rounded down. */
static bool pll_is_exact(u64 reference, u64 hz)
{
	for (u64 p = 1; p <= PLL_MAX_P && hz <= reference * PLL_MAX_M; p++) {
		for (unsigned int s = 0; s <= PLL_MAX_S; s++) {
			u64 m = (hz * (p << s) + reference / 2) / reference;
			u64 divider = (p << s) * PLL_FRACTION, steps;

			if (m < PLL_MIN_M || m > PLL_MAX_M)
				continue;

			/* K is signed and has 16 bits, so it ends just short of a half. */
			steps = (hz * divider + reference / 2) / reference;
			if (steps < m * PLL_FRACTION + PLL_FRACTION / 2 &&
			    reference * steps / divider == hz)
				return true;
		}
	}
	return false;
}

/* The keys of a DSI host are for all its lanes. Return: its description for @lanes of them. */
const struct host *clock_on_lanes(const struct host *host, unsigned int lanes)
{
	struct host scaled = *host;

	if (!host->clock_follows_lanes || !lanes || lanes >= host->lanes)
		return host;

	scaled.clock_sources = NULL;
	for_each(source, host->clock_sources) {
		const struct clock_source slower = {
			(u64)source->first_hz * lanes / host->lanes,
			(u64)source->step_hz * lanes / host->lanes,
			(u64)source->last_hz * lanes / host->lanes, scaled.clock_sources
		};

		scaled.clock_sources = arena_copy(&slower, sizeof(slower));
	}
	scaled.min_khz = howmany(host->min_khz * lanes, host->lanes);
	return arena_copy(&scaled, sizeof(scaled));
}

/* Return: the least rate of "clock-sources" above @hz, or zero. */
static u64 next_source(const struct host *host, u64 hz)
{
	u64 least = 0;

	for_each(source, host->clock_sources) {
		u64 step = source->step_hz ?: 1, next = source->first_hz;

		if (hz >= next)
			next += ((hz - next) / step + 1) * step;
		if (next <= MAX(source->first_hz, source->last_hz) && (!least || next < least))
			least = next;
	}
	return least;
}

/* The result is rounded up, as the kernel's dividers report their rates. */
static u64 divided_hz(const struct host *host, u64 source_hz, u64 hz)
{
	const struct range *range = &host->clock_dividers;
	u64 step = range->step;
	u64 by = step ? (source_hz / step + hz / 2) / hz * step : howmany(source_hz, hz);

	return howmany(source_hz, MIN(MAX(by, range->least ?: 1), range->most ?: 1));
}

/* DMT allows 0.5 %. A driver that takes the nearest rate has a limit of its own. */
bool clock_is_close(const struct host *host, u32 made_khz, u32 khz)
{
	return (host->clock_nearest ?: 200) * llabs((long long)made_khz - khz) <= khz;
}

/* Boards ship panels this far from their nominal clock: Linux's Veyron trees are 2.8 % below it. */
bool clock_is_near(u32 made_khz, u32 khz)
{
	return 20 * llabs((long long)made_khz - khz) <= khz;
}

/* Return: zero if even the nearest rate misses by more than the driver allows. */
static u32 nearest_khz(const struct host *host, u32 khz)
{
	long long hz = khz * 1000LL, best = 0;

	for (long long source = 0; (source = next_source(host, source));)
		for (u32 by = host->clock_dividers.least ?: 1; by <= host->clock_dividers.most;
		     by++)
			if (llabs(source / by - hz) < llabs(best - hz))
				best = source / by;
	return llabs(best - hz) * host->clock_nearest < hz ? (best + 500) / 1000 : 0;
}

bool clock_has_source(const struct host *host, u64 source_hz)
{
	for (u64 source = 0; (source = next_source(host, source));)
		if (source == source_hz)
			return true;
	return false;
}

/* Return: the rate of "clock-sources" that serves a mode of @khz best; zero if there are none. */
u64 clock_best_source(const struct host *host, u32 khz)
{
	u64 hz = khz * 1000ULL, best = 0, least_miss = UINT64_MAX;

	for (u64 source = 0; hz && (source = next_source(host, source));) {
		u64 made = divided_hz(host, source, hz);
		/* The divider rounds down, so it goes above the mode only if it cannot go below. */
		u64 miss = made <= hz ? hz - made : clock_must_match(host) ? made - hz : made;

		if (miss < least_miss) {
			least_miss = miss;
			best = source;
		}
	}
	return best;
}

/* Return: the kHz that the host's divider makes of @source_hz for a mode of @khz. */
u32 clock_divided_khz(const struct host *host, u64 source_hz, u32 khz)
{
	/* A fractional divider takes a whole divisor only for a mode that is not above its rate. */
	u32 rounding = clock_must_match(host) ? 0 : 500;

	return khz ? (divided_hz(host, source_hz, khz * 1000ULL) + rounding) / 1000 : 0;
}

/* Return: the kHz that the panel gets for a mode of @khz, or zero if it gets no proper signal. */
u32 clock_made_khz(const struct host *host, u32 khz)
{
	u64 reference_hz = host->serializer_pll_reference_hz;

	if (host->clock_nearest)
		return nearest_khz(host, khz);

	/* If the PLL misses by a hertz, a mode set retunes it to the pixel clock itself. */
	if (reference_hz && !pll_is_exact(reference_hz, LVDS_BITS_PER_CLOCK * 1000ULL * khz))
		return 0;

	return host->clock_sources ? clock_divided_khz(host, clock_best_source(host, khz), khz) :
	       khz;
}

/* Return: why a clock of @made_khz will not do for @timing, or NULL. @desc may be NULL. */
const char *clock_objection(const struct host *host, const struct laptop_panel_desc *desc,
			    const struct laptop_panel_timing *timing, u32 made_khz)
{
	struct laptop_panel_timing made = *timing;

	made.clock_khz = made_khz;
	if (made_khz == timing->clock_khz)
		return NULL;
	if (!made_khz)
		return textf("the host cannot make %u kHz", timing->clock_khz);
	if (!clock_is_close(host, made_khz, timing->clock_khz))
		return textf("the host makes %u kHz for a mode of %u kHz", made_khz,
			     timing->clock_khz);
	if (desc && timing_objection(desc, &made))
		return textf("as the host makes it, %s", timing_objection(desc, &made));
	return NULL;
}
