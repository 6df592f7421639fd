// SPDX-License-Identifier: GPL-2.0
/* The Allwinner A83T's first mixer, and its first TCON with the LVDS transmitter. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/module.h>

#include "../mixer.h"
#include "../tcon.h"

#define FIRST_LVDS_PAD		18

#define OSCILLATOR_KHZ		24000
#define CCU_PLL_VIDEO0		0x010
#define   PLL_ON		BIT(31)
#define   PLL_HALVES_INPUT	BIT(16)
#define   PLL_FACTOR		GENMASK(15, 8)
#define   PLL_OUTPUT_SHIFT	GENMASK(1, 0)

static struct soc_block ccu;

/* PLL_VIDEO0 is the TCON's only parent. */
static unsigned int a83t_serial_khz(void)
{
	u32 pll = soc_read(&ccu, CCU_PLL_VIDEO0);
	unsigned int input_khz = OSCILLATOR_KHZ / (pll & PLL_HALVES_INPUT ? 2 : 1);

	if (!(pll & PLL_ON))
		return 0;

	return input_khz * FIELD_GET(PLL_FACTOR, pll) >> FIELD_GET(PLL_OUTPUT_SHIFT, pll);
}

static void a83t_sample(struct soc_output *out)
{
	tcon_lvds_sample(out);
	out->video &= tcon_lvds_phy_drives(out->format.lanes);
	mixer_sample(out);
}

static int a83t_init(void)
{
	tcon_lvds_init(FIRST_LVDS_PAD, a83t_serial_khz);

	return soc_find(&ccu, "allwinner,sun8i-a83t-ccu", 0) ?:
	       mixer_init("allwinner,sun8i-a83t-de2-mixer-0") ?:
	       tcon_init("allwinner,sun8i-a83t-tcon-lcd", "allwinner,sun8i-a83t-pinctrl");
}

static const struct soc_model a83t = {
	.init = a83t_init,
	.answer = tcon_lvds_answer,
	.sample = a83t_sample,
	.describe = tcon_lvds_describe,
	.try_clock = tcon_lvds_try_clock,
};

module_soc_model(a83t);

MODULE_DESCRIPTION("Register model of the Allwinner A83T");
MODULE_LICENSE("GPL");
