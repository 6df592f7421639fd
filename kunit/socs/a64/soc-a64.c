// SPDX-License-Identifier: GPL-2.0
/* The Allwinner A64's first mixer and TCON, with its DSI host, with LVDS or with an ANX6345. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/seq_file.h>

#include <video/mipi_display.h>

#include "../anx6345.h"
#include "../mixer.h"
#include "../pmic.h"
#include "../tcon.h"

#define TCON_COMPATIBLE		"allwinner,sun50i-a64-tcon-lcd"
#define RGB666_PADS		22
#define FIRST_LVDS_PAD		12

#define OSCILLATOR_KHZ		24000
#define CCU_PLL_VIDEO0		0x010
#define   CCU_PLL_ON		BIT(31)
#define   CCU_VIDEO_297_MHZ	BIT(25)	/* or else 270, if it is not an integer PLL */
#define   CCU_VIDEO_INTEGER	BIT(24)
#define   CCU_VIDEO_N		GENMASK(14, 8)	/* each factor is one short */
#define   CCU_VIDEO_M		GENMASK(3, 0)
#define CCU_PLL_MIPI		0x040
#define   CCU_PLL_LOCKED	BIT(28)
#define CCU_TCON		0x118
#define   CCU_TCON_PARENT	GENMASK(26, 24)
#define   CCU_FROM_PLL_MIPI	0
#define   CCU_FROM_PLL_VIDEO	2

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

static struct soc_block ccu, dsi, dphy;

/* The clock driver says that the screen stays blank if an output has the other one's parent. */
static bool tcon_runs_from(unsigned int parent)
{
	return tcon_runs() && FIELD_GET(CCU_TCON_PARENT, soc_read(&ccu, CCU_TCON)) == parent;
}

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
static void dsi_sample(struct soc_output *out)
{
	u32 phy = soc_read(&dphy, DPHY_CONTROL), line = soc_read(&tcon, TCON_LINE);
	struct video_format *f = &out->format;
	unsigned int line_clocks;

	out->lp11 = phy & DPHY_ON;
	out->video = out->lp11 && tcon_runs_from(CCU_FROM_PLL_MIPI) &&
		     soc_read(&dsi, DSI_SEQUENCER) & DSI_RUNNING && dsi_loops();
	if (!out->video)
		return;

	line_clocks = FIELD_GET(TCON_LINE_GAP, line) + FIELD_GET(TCON_LINE_PIXELS, line) +
		      TCON_LINE_OVERHEAD;
	f->bits_per_pixel = dsi_bits_per_pixel();
	f->lanes = FIELD_GET(DPHY_LANES, phy) + 1;
	f->clock_khz = tcon_module_khz() * f->lanes / f->bits_per_pixel;
	f->hactive = FIELD_GET(TCON_LINE_PIXELS, line) + 1;
	f->htotal = DIV_ROUND_UP(line_clocks * tcon_divider() * f->lanes, f->bits_per_pixel);
	f->vactive = FIELD_GET(DSI_VACTIVE, soc_read(&dsi, DSI_LINES));
	f->vtotal = FIELD_GET(DSI_VTOTAL, soc_read(&dsi, DSI_LINES));
	mixer_sample(out);
}

/* Take any command, and end its sequence. A command reaches the panel only if the PHY is on. */
static void dsi_take_command(bool lp11)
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
static void dsi_answer(void)
{
	struct soc_output out = { };

	dsi_sample(&out);
	dsi_take_command(out.lp11);
	tcon_count_frames(out.video ? &out.format : NULL);
}

static void dsi_describe(struct seq_file *s)
{
	seq_printf(s, "DSI %s, %u Mb/s per lane\n",
		   soc_read(&dsi, DSI_VIDEO_MODE) & DSI_BURST ? "burst" : "sync pulses",
		   tcon_module_khz() / 1000);
}

static int a64_init(void)
{
	if (soc_find(&ccu, "allwinner,sun50i-a64-ccu", 0))
		return -ENODEV;

	/* This lock bit cannot be preset: the clock driver's probe overwrites the register. */
	soc_assign(&ccu, CCU_PLL_MIPI, CCU_PLL_LOCKED, true);

	return mixer_init("allwinner,sun50i-a64-de2-mixer-0") ?:
	       tcon_init(TCON_COMPATIBLE, "allwinner,sun50i-a64-pinctrl");
}

static int dsi_init(void)
{
	if (a64_init() || soc_find(&dsi, "allwinner,sun50i-a64-mipi-dsi", 0) ||
	    soc_find(&dphy, "allwinner,sun50i-a64-mipi-dphy", 0))
		return -ENODEV;

	/*
	 * sun6i_mipi_dsi starts its PHY before it calls the panel.
	 * PLL_MIPI does not go below 500 MHz, or 83.3 MHz in pixels.
	 */
	sim.host_breaks = BIT(RULE_POWER_TO_LP11) | BIT(RULE_CLOCK_KHZ);

	return 0;
}

static const struct soc_model with_dsi = {
	.init = dsi_init,
	.answer = dsi_answer,
	.sample = dsi_sample,
	.describe = dsi_describe,
};

static unsigned int pll_video0_2x_khz(void)
{
	u32 pll = soc_read(&ccu, CCU_PLL_VIDEO0);

	if (!(pll & CCU_PLL_ON))
		return 0;
	if (!(pll & CCU_VIDEO_INTEGER))
		return 2 * (pll & CCU_VIDEO_297_MHZ ? 297000 : 270000);

	return DIV_ROUND_CLOSEST(2 * OSCILLATOR_KHZ * (FIELD_GET(CCU_VIDEO_N, pll) + 1),
				 FIELD_GET(CCU_VIDEO_M, pll) + 1);
}

static void lvds_sample(struct soc_output *out)
{
	tcon_lvds_sample(out);
	out->video &= tcon_runs_from(CCU_FROM_PLL_VIDEO) && tcon_lvds_phy_drives(out->format.lanes);
	mixer_sample(out);
}

static int lvds_init(void)
{
	tcon_lvds_init(FIRST_LVDS_PAD, pll_video0_2x_khz);

	return a64_init();
}

static const struct soc_model with_lvds = {
	.init = lvds_init,
	.answer = tcon_lvds_answer,
	.sample = lvds_sample,
	.describe = tcon_lvds_describe,
	.try_clock = tcon_lvds_try_clock,
};

static struct device_node *bridge;

static void edp_sample(struct soc_output *out)
{
	out->format = tcon_timing();
	out->video = tcon_runs_from(CCU_FROM_PLL_VIDEO) &&
		     tcon_drives_pads(0, RGB666_PADS, TCON_PADS_RGB) &&
		     anx6345_sends(&out->format);
	mixer_sample(out);
}

static void edp_answer(void)
{
	struct video_format format = tcon_timing();

	tcon_count_frames(tcon_runs() ? &format : NULL);
}

/* These are the dividers with which the driver judges a mode for a bridge. */
static unsigned int edp_try_clock(unsigned int khz)
{
	return tcon_try_clock(khz, 6, 127);
}

/* On the Pinebook, the PMIC switches the panel's logic supply. */
static int edp_init(void)
{
	struct device_node *panel = of_graph_get_remote_node(bridge, 1, 0);
	int ret = a64_init() ?: pmic_add_rail(panel, "power-supply", sim_power) ?:
		  anx6345_init(bridge);

	of_node_put(panel);

	return ret;
}

static const struct soc_model with_anx6345 = {
	.init = edp_init,
	.answer = edp_answer,
	.sample = edp_sample,
	.describe = anx6345_describe,
	.try_clock = edp_try_clock,
};

static int __init a64_module_init(void)
{
	bridge = of_find_compatible_node(NULL, NULL, "analogix,anx6345");
	if (sim.sheet && sim.sheet->link == SIM_LVDS)
		return soc_start(&with_lvds);

	return soc_start(bridge ? &with_anx6345 : &with_dsi);
}
module_init(a64_module_init);

MODULE_DESCRIPTION("Register model of the Allwinner A64");
MODULE_LICENSE("GPL");
