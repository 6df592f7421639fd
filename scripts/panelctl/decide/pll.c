// SPDX-License-Identifier: GPL-2.0
/*
 * The i.MX8M's fractional PLL makes reference * (M + K / 65536) / P / 2^S. Linux tries
 * each P and S with the nearest M and K, and takes the result as rounded down.
 */

#include "pll.h"

#define MAX_P		63
#define MAX_S		6
#define MIN_M		64
#define MAX_M		1023
#define FRACTION	65536

bool pll_is_exact(u64 reference, u64 hz)
{
	if (hz > reference * MAX_M)
		return false;

	for (u64 p = 1; p <= MAX_P; p++) {
		for (unsigned int s = 0; s <= MAX_S; s++) {
			u64 m = (hz * (p << s) + reference / 2) / reference;
			u64 divider = (p << s) * FRACTION, steps;

			if (m < MIN_M || m > MAX_M)
				continue;

			/* K is signed and has 16 bits, so it ends just short of a half. */
			steps = (hz * divider + reference / 2) / reference;
			if (steps < m * FRACTION + FRACTION / 2 &&
			    reference * steps / divider == hz)
				return true;
		}
	}
	return false;
}
