// SPDX-License-Identifier: GPL-2.0
/* The i.MX93's LCDIF and LDB, with the video PLL and the two clock roots that feed them. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/clk.h>
#include <linux/device/driver.h>
#include <linux/err.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include "../blocks.h"
#include "../lvds.h"

#define CRYSTAL_HZ		24000000

#define PLL_CONTROL		0x1400
#define   PLL_BYPASS		BIT(2)
#define   PLL_OUTPUT		BIT(1)
#define   PLL_POWER		BIT(0)
#define   PLL_MODE		(PLL_BYPASS | PLL_OUTPUT | PLL_POWER)
#define PLL_NUMERATOR		0x1440
#define   PLL_FRACTION		GENMASK(31, 2)
#define PLL_DENOMINATOR		0x1450
#define PLL_DIVIDERS		0x1460
#define   PLL_MULTIPLIER	GENMASK(24, 16)
#define   PLL_IN_DIVIDER	GENMASK(15, 13)	/* 0 divides by 1 */
#define   PLL_OUT_DIVIDER	GENMASK(7, 0)	/* 0 and 1 divide by 2 and 3 */
#define PLL_STATUS		0x14f0		/* also has the numerator that is in use */
#define   PLL_LOCKED		BIT(0)

#define CCM_LDB			0x2380
#define CCM_PIXEL		0x2400
#define   ROOT_OFF		BIT(24)
#define   ROOT_SOURCE		GENMASK(9, 8)
#define   ROOT_FROM_VIDEO_PLL	2
#define   ROOT_DIVIDER		GENMASK(7, 0)
#define CCM_LDB_GATE		0x9600
#define   GATE_OPEN		BIT(0)

#define LDB_CONTROL		0x020
#define LDB_PHY			0x024
#define   PHY_OFF		BIT(1)
#define   PHY_CHANNEL_0		BIT(0)

static struct soc_block anatop, ccm, ldb;

static unsigned int pll_hz(void)
{
	u32 dividers = soc_read(&anatop, PLL_DIVIDERS), out = FIELD_GET(PLL_OUT_DIVIDER, dividers);
	u64 denominator = max(soc_read(&anatop, PLL_DENOMINATOR), 1U);
	u64 numerator = FIELD_GET(PLL_MULTIPLIER, dividers) * denominator +
			FIELD_GET(PLL_FRACTION, soc_read(&anatop, PLL_NUMERATOR));

	denominator *= FIELD_GET(PLL_IN_DIVIDER, dividers) ?: 1;
	return div64_u64(CRYSTAL_HZ * numerator, denominator * (out < 2 ? out + 2 : out));
}

/* Return: the rate of a clock root, or zero unless its source is the video PLL. */
static unsigned int root_hz(unsigned int offset)
{
	u32 root = soc_read(&ccm, offset);

	if (FIELD_GET(ROOT_SOURCE, root) != ROOT_FROM_VIDEO_PLL)
		return 0;

	return pll_hz() / (FIELD_GET(ROOT_DIVIDER, root) + 1);
}

static bool pll_runs(void)
{
	return (soc_read(&anatop, PLL_CONTROL) & PLL_MODE) == (PLL_POWER | PLL_OUTPUT);
}

static bool clocks_run(void)
{
	return pll_runs() && !((soc_read(&ccm, CCM_PIXEL) | soc_read(&ccm, CCM_LDB)) & ROOT_OFF) &&
	       soc_read(&ccm, CCM_LDB_GATE) & GATE_OPEN;
}

static struct ldb_state read_ldb(void)
{
	u32 phy = soc_read(&ldb, LDB_PHY);

	return (struct ldb_state) {
		.control = soc_read(&ldb, LDB_CONTROL),
		.pads_on[0] = phy & PHY_CHANNEL_0 && !(phy & PHY_OFF),
		.pixel_hz = root_hz(CCM_PIXEL),
		.serial_hz = root_hz(CCM_LDB),
	};
}

/*
 * The driver powers the PLL down for only 5 us, which the timer would miss. So the PLL shows
 * a lock only while the driver waits for one, with the output off or bypassed.
 */
static void imx93_answer(void)
{
	bool awaited = soc_read(&anatop, PLL_CONTROL) & PLL_POWER && !pll_runs();

	soc_write(&anatop, PLL_STATUS, awaited ? soc_read(&anatop, PLL_NUMERATOR) | PLL_LOCKED : 0);
	lcdif_answer(root_hz(CCM_PIXEL));
}

static void imx93_sample(struct soc_output *out)
{
	bool fed = lcdif_sample(out, root_hz(CCM_PIXEL));

	ldb_sample(read_ldb(), out, fed && clocks_run());
}

static void imx93_describe(struct seq_file *s)
{
	ldb_describe(read_ldb(), s);
}

/* lcdif sets the pixel clock, and then fsl-ldb the serializer's. */
static unsigned int imx93_try_clock(unsigned int khz)
{
	struct clk *pixel = soc_clock("fsl,imx93-lcdif", 0, "pix");
	struct clk *serial = soc_clock("fsl,imx93-ldb", 0, "ldb");

	if (IS_ERR(pixel) || IS_ERR(serial))
		return 0;

	clk_set_rate(pixel, khz * 1000UL);
	clk_set_rate(serial, khz * 1000UL * LVDS_BITS_PER_CLOCK);
	clk_put(pixel);
	clk_put(serial);

	khz = DIV_ROUND_CLOSEST(root_hz(CCM_PIXEL), 1000);
	return lvds_in_step(khz, root_hz(CCM_LDB) / 1000, false) ? khz : 0;
}

static int imx93_init(void)
{
	return soc_find(&anatop, "fsl,imx93-anatop", 0) ?: soc_find(&ccm, "fsl,imx93-ccm", 0) ?:
	       soc_find(&ldb, "fsl,imx93-media-blk-ctrl", 0) ?: lcdif_init("fsl,imx93-lcdif", 0);
}

static struct platform_driver anatop_driver = {
	.driver.name = "sim-imx93-anatop",
	.driver.of_match_table = (const struct of_device_id[]) {
		{ .compatible = "fsl,imx93-anatop" }, { }
	},
	.driver.suppress_bind_attrs = true,
};

/* qemu.dtsi makes the clock controller wait for that driver. */
static int imx93_release(void)
{
	int ret = platform_driver_register(&anatop_driver);

	wait_for_device_probe();
	return ret;
}

static const struct soc_model imx93 = {
	.init = imx93_init,
	.release = imx93_release,
	.answer = imx93_answer,
	.sample = imx93_sample,
	.describe = imx93_describe,
	.try_clock = imx93_try_clock,
};

module_soc_model(imx93);

MODULE_DESCRIPTION("Register model of the i.MX93");
MODULE_LICENSE("GPL");
