/* SPDX-License-Identifier: GPL-2.0 */
/* What the models of LVDS serializers share. */
#ifndef SOC_LVDS_H
#define SOC_LVDS_H

#include <linux/math.h>
#include <linux/printk.h>

#define LVDS_BITS_PER_CLOCK	7

/*
 * A serializer sends seven bits a pixel on each pair, and two channels take turns at the
 * pixels. At any other ratio the cable carries no video. Each rate may be a kilohertz off.
 */
static inline bool lvds_in_step(int pixel_khz, int serial_khz, bool dual)
{
	int miss = serial_khz * (dual ? 2 : 1) - pixel_khz * LVDS_BITS_PER_CLOCK;

	if (abs(miss) <= LVDS_BITS_PER_CLOCK + 2)
		return true;

	pr_err_once("panel-sim: no video: the serializer runs at %d kHz, which is not %s times the pixel clock of %d kHz\n",
		    serial_khz, dual ? "3.5" : "7", pixel_khz);
	return false;
}

#endif
