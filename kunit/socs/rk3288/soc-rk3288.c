// SPDX-License-Identifier: GPL-2.0
/* The RK3288's two VOPs, with its Analogix eDP transmitter or with its LVDS PHY. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/module.h>
#include <linux/printk.h>
#include <linux/seq_file.h>

#include "../blocks.h"
#include "../lvds.h"

#define VOP_IRQ_STATUS		0x020
#define   VOP_IRQ_FRAME		BIT(1)
#define   VOP_IRQ_HOLD		BIT(0)

/* RAM has no write masks, but the driver writes all that counts here at once. */
#define GRF_SOURCES		0x25c
#define   GRF_LVDS_VOP		BIT(3)
#define GRF_LVDS		0x260
#define   GRF_LVDS_OFF		BIT(15)
#define   GRF_LVDS_CHANNEL(n)	BIT(11 + (n))
#define   GRF_LVDS_PARALLEL	BIT(6)
#define   GRF_LVDS_DUAL		BIT(4)
#define   GRF_LVDS_FORMAT	GENMASK(1, 0)

#define PHY_CHANNEL(n)		(0x100 * (n))
#define PHY_PADS		0x00
#define   PHY_PADS_LVDS		BIT(7)
#define   PHY_PAIRS		GENMASK(5, 0)
#define PHY_PLL_FACTOR		0x0c
#define PHY_PLL_OFF		0x30
#define PHY_PLL_DIVIDER		0x34
#define PHY_TRANSMITTER		0x84
#define   PHY_TRANSMITS		0x92

/* By Rockchip's table, the first three pairs have the lower or the upper six bits of a colour. */
enum lvds_format { VESA_24, JEIDA_24, UPPER_18, LOWER_18 };

static const char *const format_names[] = {
	[VESA_24] = "vesa-24",
	[JEIDA_24] = "jeida-24",
	[UPPER_18] = "jeida-18",
};

static struct soc_block grf, phy;

static struct vop vops[] = {
	{ "rockchip,rk3288-vop", 0, VOP_IRQ_STATUS, VOP_IRQ_HOLD, VOP_IRQ_FRAME },
	{ "rockchip,rk3288-vop", 1, VOP_IRQ_STATUS, VOP_IRQ_HOLD, VOP_IRQ_FRAME },
};

static void vops_answer(void)
{
	vop_answer(&vops[0]);
	vop_answer(&vops[1]);
}

static unsigned int vops_try_clock(unsigned int khz)
{
	return vop_try_clock(&vops[0], khz);
}

static int vops_init(void)
{
	return vop_init(&vops[0]) ?: vop_init(&vops[1]);
}

static void edp_answer(void)
{
	vops_answer();
	analogix_answer(vop_feeds(&vops[0], VOP_TO_EDP) || vop_feeds(&vops[1], VOP_TO_EDP));
}

static void edp_sample(struct soc_output *out)
{
	bool fed = vop_sample(&vops[0], VOP_TO_EDP, out) || vop_sample(&vops[1], VOP_TO_EDP, out);

	analogix_sample(out, fed);
}

static int edp_init(void)
{
	return vops_init() ?: analogix_init("rockchip,rk3288-dp", 0);
}

static const struct soc_model with_edp = {
	.init = edp_init,
	.answer = edp_answer,
	.sample = edp_sample,
	.describe = analogix_describe,
	.try_clock = vops_try_clock,
};

static unsigned int lvds_vop(void)
{
	return FIELD_GET(GRF_LVDS_VOP, soc_read(&grf, GRF_SOURCES));
}

static unsigned int lvds_channels(void)
{
	return soc_read(&grf, GRF_LVDS) & GRF_LVDS_DUAL ? 2 : 1;
}

static enum lvds_format lvds_format(void)
{
	return FIELD_GET(GRF_LVDS_FORMAT, soc_read(&grf, GRF_LVDS));
}

/* Each channel's PLL multiplies the clock of the pixels that the channel gets. */
static bool channel_sends(unsigned int channel)
{
	const struct soc_block block = { .regs = phy.regs + PHY_CHANNEL(channel) };
	u32 factor = soc_read(&block, PHY_PLL_FACTOR);

	return soc_read(&grf, GRF_LVDS) & GRF_LVDS_CHANNEL(channel) &&
	       soc_read(&block, PHY_PADS) == (PHY_PADS_LVDS | PHY_PAIRS) &&
	       soc_read(&block, PHY_TRANSMITTER) == PHY_TRANSMITS &&
	       !soc_read(&block, PHY_PLL_OFF) && factor &&
	       factor == LVDS_BITS_PER_CLOCK * soc_read(&block, PHY_PLL_DIVIDER);
}

/* Return: the pairs of a channel that reach the panel. It may leave out the fourth of JEIDA. */
static unsigned int lvds_pairs(void)
{
	if (lvds_format() == JEIDA_24)
		return sim.sheet->limits[RULE_BITS_PER_PIXEL].max == 18 ? 3 : 4;

	return lvds_format() == VESA_24 ? 4 : 3;
}

static void lvds_sample(struct soc_output *out)
{
	if (soc_read(&grf, GRF_LVDS) & (GRF_LVDS_OFF | GRF_LVDS_PARALLEL) ||
	    !channel_sends(0) || !channel_sends(lvds_channels() - 1))
		return;

	if (lvds_format() == LOWER_18) {
		pr_err_once("panel-sim: no video: this LVDS format drops each colour's top bits\n");
		return;
	}

	out->video = vop_sample(&vops[lvds_vop()], VOP_TO_LVDS, out);
	out->format.bits_per_pixel = 6 * lvds_pairs();
	out->format.lanes = lvds_channels() * lvds_pairs();
}

static void lvds_describe(struct seq_file *s)
{
	seq_printf(s, "LVDS %s from the %s VOP, %s\n", format_names[lvds_format()],
		   lvds_vop() ? "little" : "big",
		   lvds_channels() == 2 ? "two channels" : "one channel");
}

static int lvds_init(void)
{
	return vops_init() ?: soc_find(&grf, "rockchip,rk3288-grf", 0) ?:
	       soc_find(&phy, "rockchip,rk3288-lvds", 0);
}

static const struct soc_model with_lvds = {
	.init = lvds_init,
	.answer = vops_answer,
	.sample = lvds_sample,
	.describe = lvds_describe,
	.try_clock = vops_try_clock,
};

static int __init rk3288_module_init(void)
{
	return soc_start(sim.sheet && sim.sheet->link == SIM_LVDS ? &with_lvds : &with_edp);
}
module_init(rk3288_module_init);

MODULE_DESCRIPTION("Register model of the RK3288");
MODULE_LICENSE("GPL");
