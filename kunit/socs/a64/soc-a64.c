// SPDX-License-Identifier: GPL-2.0
/* The Allwinner A64's first mixer and TCON, its DSI host and its D-PHY. */

#include <linux/bitfield.h>
#include <linux/seq_file.h>

#include <video/mipi_display.h>

#include "../soc.h"

#define CCU_PLL_MIPI		0x040
#define   CCU_PLL_LOCKED	BIT(28)

#define MIXER_UI_PITCH		0x300c	/* of the primary plane */
#define MIXER_UI_ADDRESS	0x3010

#define TCON_CONTROL		0x000
#define   TCON_ON		BIT(31)
#define TCON_IRQ		0x004
#define   TCON_FRAME_IRQ_ON	BIT(27)
#define   TCON_FRAME_IRQ	BIT(11)
#define TCON_CLOCK		0x044
#define   TCON_DIVIDER		GENMASK(6, 0)
#define TCON_LINE		0x160
#define   TCON_LINE_GAP		GENMASK(27, 16)
#define   TCON_LINE_PIXELS	GENMASK(11, 0)
#define   TCON_LINE_OVERHEAD	42	/* 40 clocks, and both fields are one short */

#define DSI_VIDEO_MODE		0x00c
#define   DSI_BURST		BIT(0)
#define DSI_SEQUENCER		0x010
#define   DSI_RUNNING		BIT(0)
#define DSI_LINES		0x01c
#define   DSI_VTOTAL		GENMASK(27, 16)
#define   DSI_VACTIVE		GENMASK(11, 0)
#define DSI_JUMPS		0x048	/* a nibble per instruction, which names the next */
#define   DSI_AFTER_NOP		GENMASK(27, 24)
#define   DSI_HS_DATA		3
#define DSI_PIXEL_HEADER	0x090
#define   DSI_DATA_TYPE		GENMASK(5, 0)
#define DSI_COMMAND		0x300	/* the header, then any payload */

#define DPHY_CONTROL		0x000
#define   DPHY_LANES		GENMASK(5, 4)
#define   DPHY_ON		BIT(0)

static struct soc_block mixer, tcon, dsi, dphy;
static unsigned int tcon_khz;

/* Video is a loop through the high-speed data instruction. Every other sequence ends by itself. */
static bool dsi_loops(void)
{
	return FIELD_GET(DSI_AFTER_NOP, soc_read(&dsi, DSI_JUMPS)) == DSI_HS_DATA;
}

static unsigned int dsi_bits_per_pixel(void)
{
	switch (soc_read(&dsi, DSI_PIXEL_HEADER) & DSI_DATA_TYPE) {
	case MIPI_DSI_PACKED_PIXEL_STREAM_24:
		return 24;
	case MIPI_DSI_PACKED_PIXEL_STREAM_16:
		return 16;
	default:
		return 18;
	}
}

/* The TCON's module clock is the bit clock of the lanes, so it decides the pixel rate. */
static void a64_sample(struct soc_output *out)
{
	u32 phy = soc_read(&dphy, DPHY_CONTROL), line = soc_read(&tcon, TCON_LINE);
	unsigned int divider = soc_read(&tcon, TCON_CLOCK) & TCON_DIVIDER;
	struct video_format *f = &out->format;
	unsigned int line_clocks;

	out->lp11 = phy & DPHY_ON;
	out->video = out->lp11 && soc_read(&tcon, TCON_CONTROL) & TCON_ON &&
		     soc_read(&dsi, DSI_SEQUENCER) & DSI_RUNNING && dsi_loops();
	if (!out->video)
		return;

	line_clocks = FIELD_GET(TCON_LINE_GAP, line) + FIELD_GET(TCON_LINE_PIXELS, line) +
		      TCON_LINE_OVERHEAD;
	f->bits_per_pixel = dsi_bits_per_pixel();
	f->lanes = FIELD_GET(DPHY_LANES, phy) + 1;
	f->clock_khz = tcon_khz * f->lanes / f->bits_per_pixel;
	f->hactive = FIELD_GET(TCON_LINE_PIXELS, line) + 1;
	f->htotal = DIV_ROUND_UP(line_clocks * divider * f->lanes, f->bits_per_pixel);
	f->vactive = FIELD_GET(DSI_VACTIVE, soc_read(&dsi, DSI_LINES));
	f->vtotal = FIELD_GET(DSI_VTOTAL, soc_read(&dsi, DSI_LINES));
	out->frame = soc_read(&mixer, MIXER_UI_ADDRESS);
	out->pitch = soc_read(&mixer, MIXER_UI_PITCH);
}

/* Take any command, and end its sequence. A command reaches the panel only if the PHY is on. */
static void dsi_answer(bool lp11)
{
	u32 header = soc_read(&dsi, DSI_COMMAND);
	bool is_long = (header & DSI_DATA_TYPE) == MIPI_DSI_DCS_LONG_WRITE;

	if (!(soc_read(&dsi, DSI_SEQUENCER) & DSI_RUNNING) || dsi_loops())
		return;

	if (header && lp11)
		sim_dsi_command(is_long ? soc_read(&dsi, DSI_COMMAND + 4) : header >> 8);
	soc_write(&dsi, DSI_COMMAND, 0);
	soc_assign(&dsi, DSI_SEQUENCER, DSI_RUNNING, false);
}

/* The DSI host triggers each frame of the TCON, so there is no vblank without video. */
static void a64_answer(void)
{
	struct soc_output out = { };

	a64_sample(&out);
	dsi_answer(out.lp11);
	if (soc_frame_ends(&tcon, out.video ? &out.format : NULL) &&
	    soc_read(&tcon, TCON_IRQ) & TCON_FRAME_IRQ_ON) {
		soc_assign(&tcon, TCON_IRQ, TCON_FRAME_IRQ, true);
		soc_interrupt(&tcon);
	}
}

static void a64_describe(struct seq_file *s)
{
	seq_printf(s, "DSI %s, %u Mb/s per lane\n",
		   soc_read(&dsi, DSI_VIDEO_MODE) & DSI_BURST ? "burst" : "sync pulses",
		   tcon_khz / 1000);
}

static int a64_init(void)
{
	struct soc_block ccu;

	if (soc_find(&ccu, "allwinner,sun50i-a64-ccu", 0) ||
	    soc_find(&mixer, "allwinner,sun50i-a64-de2-mixer-0", 0) ||
	    soc_find(&tcon, "allwinner,sun50i-a64-tcon-lcd", 0) ||
	    soc_find(&dsi, "allwinner,sun50i-a64-mipi-dsi", 0) ||
	    soc_find(&dphy, "allwinner,sun50i-a64-mipi-dphy", 0))
		return -ENODEV;

	/* This lock bit cannot be preset: the clock driver's probe overwrites the register. */
	soc_assign(&ccu, CCU_PLL_MIPI, CCU_PLL_LOCKED, true);
	iounmap(ccu.regs);

	/*
	 * sun6i_mipi_dsi starts its PHY before it calls the panel.
	 * PLL_MIPI does not go below 500 MHz, or 83.3 MHz in pixels.
	 */
	sim.host_breaks = BIT(RULE_POWER_TO_LP11) | BIT(RULE_CLOCK_KHZ);
	/* Under the kernel's checkers, it starts video over 3 ms after enable, in place of 1 ms. */
	if (IS_ENABLED(CONFIG_KASAN))
		sim.host_breaks |= BIT(RULE_VIDEO_TO_LIGHT);

	return soc_watch_clock("allwinner,sun50i-a64-tcon-lcd", 0, "tcon-ch0", &tcon_khz);
}

static const struct soc_model a64 = {
	.init = a64_init,
	.answer = a64_answer,
	.sample = a64_sample,
	.describe = a64_describe,
};

static int __init a64_module_init(void)
{
	return soc_start(&a64);
}
module_init(a64_module_init);

MODULE_DESCRIPTION("Register model of the Allwinner A64");
MODULE_LICENSE("GPL");
