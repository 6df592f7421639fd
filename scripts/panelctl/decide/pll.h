/* SPDX-License-Identifier: GPL-2.0 */
/* The rates that the i.MX8M's fractional PLL makes to the hertz. */
#ifndef PANELCTL_PLL_H
#define PANELCTL_PLL_H

#include <linux/types.h>

/*
 * Linux changes only the fraction if that reaches the new rate, and is then seldom exact.
 * Coming from this rate, which no panel is near, it searches all settings.
 */
#define PLL_DETOUR_HZ	120000000

bool pll_is_exact(u64 reference, u64 hz);

#endif
