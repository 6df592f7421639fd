// SPDX-License-Identifier: GPL-2.0
/* Channel 0 of Allwinner's timing controller, its LVDS transmitter, and the pads that it drives. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/clk.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/seq_file.h>

#include "lvds.h"
#include "tcon.h"

#define TCON_CONTROL		0x000
#define   TCON_ON		BIT(31)	/* also of the channel, its clock and LVDS */
#define TCON_IRQ		0x004
#define   TCON_VBLANK_IRQ	BIT(15)
#define   TCON_DSI_FRAME_IRQ	BIT(11)
#define   TCON_IRQ_ON(irq)	((irq) << 16)
#define TCON_CHANNEL		0x040
#define   TCON_FEEDS_DSI	BIT(24)
#define TCON_CLOCK		0x044
#define   TCON_DIVIDER		GENMASK(6, 0)
#define TCON_SIZE		0x048
#define   TCON_WIDTH		GENMASK(27, 16)
#define   TCON_HEIGHT		GENMASK(11, 0)
#define TCON_HORIZONTAL		0x04c
#define TCON_VERTICAL		0x050	/* in half lines */
#define   TCON_TOTAL		GENMASK(28, 16)
#define TCON_LVDS		0x084
#define   TCON_LVDS_JEIDA	BIT(27)
#define   TCON_LVDS_18_BIT	BIT(26)
#define TCON_PADS_OFF		0x08c
#define   TCON_DATA_PADS	GENMASK(23, 0)
#define TCON_LVDS_PHY		0x220	/* as it is from the A31 on */
#define   TCON_PHY_POWER	GENMASK(31, 30)
#define   TCON_PHY_CLOCK_PAIR	BIT(24)
#define   TCON_PHY_DATA_PAIRS	GENMASK(23, 20)

#define PIO_PORT_D		0x06c	/* a nibble per pad */
#define   PIO_FUNCTION		GENMASK(2, 0)

struct soc_block tcon;
EXPORT_SYMBOL_GPL(tcon);

static struct soc_block pio;
static struct clk *module_clock;
static unsigned int module_khz;
static unsigned int lvds_first_pad;
static unsigned int (*lvds_serial_khz)(void);

int tcon_init(const char *compatible, const char *pin_controller)
{
	module_clock = soc_clock(compatible, 0, "tcon-ch0");

	return soc_find(&tcon, compatible, 0) ?: soc_find(&pio, pin_controller, 0) ?:
	       soc_watch_clock(compatible, 0, "tcon-ch0", &module_khz);
}
EXPORT_SYMBOL_GPL(tcon_init);

bool tcon_runs(void)
{
	return soc_read(&tcon, TCON_CONTROL) & soc_read(&tcon, TCON_CHANNEL) &
	       soc_read(&tcon, TCON_CLOCK) & TCON_ON;
}
EXPORT_SYMBOL_GPL(tcon_runs);

/* The clock before the divider. With LVDS and DSI it is the bit clock of the lanes. */
unsigned int tcon_module_khz(void)
{
	return module_khz;
}
EXPORT_SYMBOL_GPL(tcon_module_khz);

unsigned int tcon_divider(void)
{
	return (soc_read(&tcon, TCON_CLOCK) & TCON_DIVIDER) ?: 1;
}
EXPORT_SYMBOL_GPL(tcon_divider);

/* The timing of RGB or LVDS. A DSI host has its own. */
struct video_format tcon_timing(void)
{
	return (struct video_format) {
		.clock_khz = DIV_ROUND_CLOSEST(module_khz, tcon_divider()),
		.hactive = FIELD_GET(TCON_WIDTH, soc_read(&tcon, TCON_SIZE)) + 1,
		.vactive = FIELD_GET(TCON_HEIGHT, soc_read(&tcon, TCON_SIZE)) + 1,
		.htotal = FIELD_GET(TCON_TOTAL, soc_read(&tcon, TCON_HORIZONTAL)) + 1,
		.vtotal = FIELD_GET(TCON_TOTAL, soc_read(&tcon, TCON_VERTICAL)) / 2,
	};
}
EXPORT_SYMBOL_GPL(tcon_timing);

/* Whether video leaves the SoC on @count pads of port D, from @first on. */
bool tcon_drives_pads(unsigned int first, unsigned int count, enum tcon_pads function)
{
	unsigned int pad;

	for (pad = first; pad < first + count; pad++) {
		u32 functions = soc_read(&pio, PIO_PORT_D + pad / 8 * 4);

		if ((functions >> pad % 8 * 4 & PIO_FUNCTION) != function)
			return false;
	}

	return tcon_runs() && !(soc_read(&tcon, TCON_PADS_OFF) & TCON_DATA_PADS);
}
EXPORT_SYMBOL_GPL(tcon_drives_pads);

/* Raise the interrupt that ends each frame of @format, or none if that is NULL. */
void tcon_count_frames(const struct video_format *format)
{
	u32 irq = soc_read(&tcon, TCON_CHANNEL) & TCON_FEEDS_DSI ? TCON_DSI_FRAME_IRQ :
								    TCON_VBLANK_IRQ;

	if (soc_frame_ends(&tcon, format) && soc_read(&tcon, TCON_IRQ) & TCON_IRQ_ON(irq)) {
		soc_assign(&tcon, TCON_IRQ, irq, true);
		soc_interrupt(&tcon);
	}
}
EXPORT_SYMBOL_GPL(tcon_count_frames);

/* Ask the module clock for each multiple of @khz, as the TCON's driver does, and set the best. */
unsigned int tcon_try_clock(unsigned int khz, unsigned int least, unsigned int most)
{
	long hz = khz * 1000L, least_miss = LONG_MAX, best_hz = 0;
	unsigned int divider, best = least;

	for (divider = least; divider <= most && divider <= INT_MAX / hz; divider++) {
		long made = clk_round_rate(module_clock, hz * divider);
		long miss = abs(made / (long)divider - hz);

		if (miss < least_miss) {
			least_miss = miss;
			best_hz = made;
			best = divider;
		}
	}

	return clk_set_rate(module_clock, best_hz) ? 0 : DIV_ROUND_CLOSEST(module_khz, best);
}
EXPORT_SYMBOL_GPL(tcon_try_clock);

/* @serial_khz returns the rate of the serializer's PLL, or zero while that is off. */
void tcon_lvds_init(unsigned int first_pad, unsigned int (*serial_khz)(void))
{
	lvds_first_pad = first_pad;
	lvds_serial_khz = serial_khz;

	/* The TCON starts before the panel is called, so video runs until the panel has power. */
	sim.host_breaks = BIT(RULE_SIGNALS_WITHOUT_POWER);
}
EXPORT_SYMBOL_GPL(tcon_lvds_init);

void tcon_lvds_answer(void)
{
	struct video_format format = tcon_timing();

	/* Video that began before power counts too, so that its end is judged. */
	sim.checker.had_video |= sim_high(SIG_VIDEO);
	tcon_count_frames(tcon_runs() ? &format : NULL);
}
EXPORT_SYMBOL_GPL(tcon_lvds_answer);

/* Fill in all but the picture. */
void tcon_lvds_sample(struct soc_output *out)
{
	u32 lvds = soc_read(&tcon, TCON_LVDS);
	struct video_format *f = &out->format;

	*f = tcon_timing();
	f->clock_khz = DIV_ROUND_CLOSEST(lvds_serial_khz(), tcon_divider());
	f->bits_per_pixel = lvds & TCON_LVDS_18_BIT ? 18 : 24;
	f->lanes = f->bits_per_pixel / 6;
	/* Two pads for each lane, and two for the clock */
	out->video = lvds & TCON_ON && f->clock_khz &&
		     tcon_drives_pads(lvds_first_pad, 2 * f->lanes + 2, TCON_PADS_LVDS) &&
		     lvds_in_step(f->clock_khz, lvds_serial_khz(), false);
}
EXPORT_SYMBOL_GPL(tcon_lvds_sample);

/* Whether the PHY drives the clock and just @lanes of data. The A20 has another PHY. */
bool tcon_lvds_phy_drives(unsigned int lanes)
{
	u32 phy = soc_read(&tcon, TCON_LVDS_PHY);

	return (phy & TCON_PHY_POWER) == TCON_PHY_POWER && phy & TCON_PHY_CLOCK_PAIR &&
	       FIELD_GET(TCON_PHY_DATA_PAIRS, phy) == GENMASK(lanes - 1, 0);
}
EXPORT_SYMBOL_GPL(tcon_lvds_phy_drives);

void tcon_lvds_describe(struct seq_file *s)
{
	u32 lvds = soc_read(&tcon, TCON_LVDS);
	const char *wide = lvds & TCON_LVDS_JEIDA ? "jeida-24" : "vesa-24";

	seq_printf(s, "LVDS %s, serializer at %u kHz\n",
		   lvds & TCON_LVDS_18_BIT ? "jeida-18" : wide, lvds_serial_khz());
}
EXPORT_SYMBOL_GPL(tcon_lvds_describe);

unsigned int tcon_lvds_try_clock(unsigned int khz)
{
	return tcon_try_clock(khz, LVDS_BITS_PER_CLOCK, LVDS_BITS_PER_CLOCK);
}
EXPORT_SYMBOL_GPL(tcon_lvds_try_clock);
