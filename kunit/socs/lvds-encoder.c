// SPDX-License-Identifier: GPL-2.0
/*
 * An LVDS transmitter of three pairs on a parallel output, such as a DS90C365A. It has no
 * registers: only a power-down pin, and a PLL that must lock to the pixel clock. It is wired as
 * Documentation/boards/rpi-dpi.md says, and samples on the falling edge.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/printk.h>

#include "blocks.h"

#define LOCK_MS		10
#define MIN_KHZ		18000
#define MAX_KHZ		85000

static bool is_powered_down;
static ktime_t locked_at;	/* zero while the PLL has no clock, or no power */

/* The chip runs while the pin is high, whatever the tree's flag says. */
void lvds_encoder_set_pin(bool high)
{
	is_powered_down = !high;
}

bool lvds_encoder_is_locking(void)
{
	return ktime_get() < locked_at;
}

static const char *misfit(const struct parallel_bus *bus, unsigned int khz)
{
	if (bus->red != GENMASK(21, 16) || bus->green != GENMASK(13, 8) ||
	    bus->blue != GENMASK(5, 0))
		return "the colours are not on the lines that are wired";
	if (bus->pads != DPI_WIRED_PADS)
		return "a wired pad does not have the DPI function";
	if (bus->changes_on_falling_edge)
		return "the data changes on the edge that samples it";
	if (bus->de_low)
		return "data enable is inverted";
	if (khz < MIN_KHZ || khz > MAX_KHZ)
		return "the clock is outside the transmitter's range";

	return NULL;
}

/* @out has the timing of the parallel output, which runs if @fed. */
void lvds_encoder_sample(struct soc_output *out, const struct parallel_bus *bus, bool fed)
{
	const char *fault = misfit(bus, out->format.clock_khz);

	out->format.bits_per_pixel = 18;
	out->format.lanes = 3;
	if (!fed || is_powered_down) {
		locked_at = 0;
		return;
	}

	locked_at = locked_at ?: ktime_add_ms(ktime_get(), LOCK_MS);
	if (lvds_encoder_is_locking())
		return;

	out->video = !fault;
	if (fault)
		pr_err_once("panel-sim: no video: %s\n", fault);
}
EXPORT_SYMBOL_GPL(lvds_encoder_sample);
