// SPDX-License-Identifier: GPL-2.0
/* The i.MX8MP's second LCDIF, its LDB, their clocks, its PWMs, and the EVK's GPIO expander. */

#include <linux/bitfield.h>
#include <linux/clk.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/seq_file.h>

#include "../lvds.h"
#include "../soc.h"

#define LCDIF_DISPLAY		0x010
#define   LCDIF_ON		BIT(31)
#define LCDIF_SIZE		0x014	/* lines and pixels */
#define LCDIF_HPORCHES		0x018	/* back and front */
#define LCDIF_VPORCHES		0x01c
#define LCDIF_SYNCS		0x020	/* lines and pixels */
#define LCDIF_IRQ_STATUS	0x024
#define LCDIF_IRQ_ENABLE	0x028
#define   LCDIF_IRQ_VBLANK	BIT(2)
#define LCDIF_PITCH		0x208
#define LCDIF_ADDRESS		0x20c
#define LCDIF_LAYER		0x214
#define   LCDIF_LOAD_SHADOW	BIT(30)

#define LDB_CONTROL		0x05c
#define   LDB_JEIDA		BIT(6)
#define   LDB_24_BIT		BIT(5)
#define   LDB_SPLIT		BIT(4)
#define   LDB_CHANNEL_1		BIT(2)
#define   LDB_CHANNEL_0		BIT(0)
#define LDB_PHY			0x128
#define   PHY_CHANNEL_1		BIT(1)
#define   PHY_CHANNEL_0		BIT(0)

#define VIDEO_PLL_DIVIDERS	0x02c
#define   PLL_M			GENMASK(21, 12)
#define   PLL_P			GENMASK(9, 4)
#define   PLL_S			GENMASK(2, 0)
#define VIDEO_PLL_FRACTION	0x030	/* signed, in 65536ths, added to M */

#define CCM_PIXEL		0x9300
#define   PIXEL_FROM_VIDEO_PLL	1
#define CCM_LDB			0xbf00
#define   LDB_FROM_VIDEO_PLL	7
#define   CCM_SOURCE		GENMASK(26, 24)
#define   CCM_PRE_DIVIDER	GENMASK(18, 16)
#define   CCM_POST_DIVIDER	GENMASK(5, 0)

#define PWM_CONTROL		0x000
#define   PWM_RESET		BIT(3)

#define CHANNEL_MAX_KHZ		80000

#define EXPANDER_ADDRESS	0x20

static struct soc_block lcdif, ldb, anatop, ccm, pwms[4];

/* Input, output, inversion and direction of two ports, as at reset */
static u8 expander[] = { 0, 0, 0xff, 0xff, 0, 0, 0xff, 0xff };

/* Return: the rate of a clock root, or zero unless its source is the video PLL. */
static unsigned int root_hz(unsigned int offset, unsigned int video_pll)
{
	u32 root = soc_read(&ccm, offset), pll = soc_read(&anatop, VIDEO_PLL_DIVIDERS);
	u64 m = (FIELD_GET(PLL_M, pll) << 16) + (s16)soc_read(&anatop, VIDEO_PLL_FRACTION);
	u32 divider = (FIELD_GET(CCM_PRE_DIVIDER, root) + 1) *
		      (FIELD_GET(CCM_POST_DIVIDER, root) + 1) * FIELD_GET(PLL_P, pll);

	if (FIELD_GET(CCM_SOURCE, root) != video_pll || !divider)
		return 0;

	return div_u64(24000000 * m, divider) >> (16 + FIELD_GET(PLL_S, pll));
}

static struct video_format lcdif_format(void)
{
	u32 size = soc_read(&lcdif, LCDIF_SIZE), syncs = soc_read(&lcdif, LCDIF_SYNCS);
	u32 h = soc_read(&lcdif, LCDIF_HPORCHES), v = soc_read(&lcdif, LCDIF_VPORCHES);

	return (struct video_format) {
		.clock_khz = DIV_ROUND_CLOSEST(root_hz(CCM_PIXEL, PIXEL_FROM_VIDEO_PLL), 1000),
		.hactive = size & 0xffff,
		.htotal = (size & 0xffff) + (syncs & 0xffff) + (h & 0xffff) + (h >> 16),
		.vactive = size >> 16,
		.vtotal = (size >> 16) + (syncs >> 16) + (v & 0xffff) + (v >> 16),
	};
}

/* A PWM's reset ends at once. The LCDIF loads its shadow registers at the end of a frame. */
static void imx8mp_answer(void)
{
	struct video_format format = lcdif_format();
	struct soc_block *pwm;

	for (pwm = pwms; pwm < pwms + ARRAY_SIZE(pwms); pwm++)
		soc_assign(pwm, PWM_CONTROL, PWM_RESET, false);

	soc_write(&lcdif, LCDIF_IRQ_STATUS, 0);
	if (!soc_frame_ends(&lcdif, soc_read(&lcdif, LCDIF_DISPLAY) & LCDIF_ON ? &format : NULL))
		return;

	soc_assign(&lcdif, LCDIF_LAYER, LCDIF_LOAD_SHADOW, false);
	soc_write(&lcdif, LCDIF_IRQ_STATUS, LCDIF_IRQ_VBLANK);
	if (soc_read(&lcdif, LCDIF_IRQ_ENABLE) & LCDIF_IRQ_VBLANK)
		soc_interrupt(&lcdif);
}

static bool channels_on(u32 control)
{
	u32 phy = soc_read(&ldb, LDB_PHY);

	return control & LDB_CHANNEL_0 && phy & PHY_CHANNEL_0 &&
	       (!(control & LDB_SPLIT) || (control & LDB_CHANNEL_1 && phy & PHY_CHANNEL_1));
}

static void imx8mp_sample(struct soc_output *out)
{
	u32 control = soc_read(&ldb, LDB_CONTROL);

	out->video = soc_read(&lcdif, LCDIF_DISPLAY) & LCDIF_ON && channels_on(control) &&
		     lvds_in_step(root_hz(CCM_PIXEL, PIXEL_FROM_VIDEO_PLL) / 1000,
				  root_hz(CCM_LDB, LDB_FROM_VIDEO_PLL) / 1000, control & LDB_SPLIT);
	out->format = lcdif_format();
	out->format.bits_per_pixel = control & LDB_24_BIT ? 24 : 18;
	out->format.lanes = out->format.bits_per_pixel / 6 * (control & LDB_SPLIT ? 2 : 1);
	out->frame = soc_read(&lcdif, LCDIF_ADDRESS);
	out->pitch = soc_read(&lcdif, LCDIF_PITCH) & 0xffff;
}

/* With 18 bits there is only one mapping. The ratio must be 7, or 3.5 on two channels. */
static void imx8mp_describe(struct seq_file *s)
{
	unsigned int pixel_hz = root_hz(CCM_PIXEL, PIXEL_FROM_VIDEO_PLL);
	unsigned int ldb_hz = root_hz(CCM_LDB, LDB_FROM_VIDEO_PLL);
	unsigned int ratio = DIV_ROUND_CLOSEST_ULL(1000ULL * ldb_hz, max(pixel_hz, 1U));
	u32 control = soc_read(&ldb, LDB_CONTROL);

	seq_printf(s, "LVDS %s, serializer at %u Hz, %u.%03u times the pixel clock\n",
		   !(control & LDB_24_BIT) ? "jeida-18" :
		   control & LDB_JEIDA ? "jeida-24" : "vesa-24",
		   ldb_hz, ratio / 1000, ratio % 1000);
}

/* lcdif sets the pixel clock, and then fsl-ldb the serializer's. */
static unsigned int imx8mp_try_clock(unsigned int khz)
{
	struct clk *pixel = soc_clock("fsl,imx8mp-lcdif", 1, "pix");
	struct clk *serial = soc_clock("fsl,imx8mp-ldb", 0, "ldb");
	bool dual = khz > CHANNEL_MAX_KHZ;

	if (IS_ERR(pixel) || IS_ERR(serial))
		return 0;

	clk_set_rate(pixel, khz * 1000UL);
	clk_set_rate(serial, khz * (dual ? 3500UL : 7000UL));
	clk_put(pixel);
	clk_put(serial);

	khz = lcdif_format().clock_khz;
	return lvds_in_step(khz, root_hz(CCM_LDB, LDB_FROM_VIDEO_PLL) / 1000, dual) ? khz : 0;
}

static int expander_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			     char direction, u8 reg, int size, union i2c_smbus_data *data)
{
	if (address != EXPANDER_ADDRESS || size != I2C_SMBUS_BYTE_DATA || reg >= sizeof(expander))
		return -ENXIO;

	if (direction == I2C_SMBUS_WRITE)
		expander[reg] = data->byte;
	else if (reg < 2)	/* inputs are pulled down */
		data->byte = (expander[reg + 2] & ~expander[reg + 6]) ^ expander[reg + 4];
	else
		data->byte = expander[reg];

	return 0;
}

static u32 expander_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_BYTE_DATA;
}

static const struct i2c_algorithm expander_algorithm = {
	.smbus_xfer = expander_transfer,
	.functionality = expander_functionality,
};

/* Stand in for i2c-imx on the expander's bus. As a driver, it keeps the tree's device links. */
static int bus_probe(struct platform_device *pdev)
{
	struct device_node *np = of_get_compatible_child(pdev->dev.of_node, "ti,tca6416");
	static struct i2c_adapter adapter = { .name = "expander", .algo = &expander_algorithm };

	of_node_put(np);
	if (!np || adapter.dev.parent)
		return -ENODEV;

	adapter.dev.parent = &pdev->dev;
	adapter.dev.of_node = pdev->dev.of_node;

	return i2c_add_adapter(&adapter);
}

static struct platform_driver bus_driver = {
	.probe = bus_probe,
	.driver.name = "sim-imx8mp-i2c",
	.driver.of_match_table = (const struct of_device_id[]) {
		{ .compatible = "fsl,imx8mp-i2c" }, { }
	},
	.driver.suppress_bind_attrs = true,
};

static int imx8mp_init(void)
{
	unsigned int i;

	if (soc_find(&lcdif, "fsl,imx8mp-lcdif", 1) || soc_find(&ccm, "fsl,imx8mp-ccm", 0) ||
	    soc_find(&anatop, "fsl,imx8mp-anatop", 0) ||
	    soc_find(&ldb, "laptop-panels,sim-media-blk-ctrl", 0))
		return -ENODEV;

	for (i = 0; i < ARRAY_SIZE(pwms); i++)
		if (soc_find(&pwms[i], "fsl,imx8mp-pwm", i))
			return -ENODEV;

	return platform_driver_register(&bus_driver);
}

static const struct soc_model imx8mp = {
	.init = imx8mp_init,
	.answer = imx8mp_answer,
	.sample = imx8mp_sample,
	.describe = imx8mp_describe,
	.try_clock = imx8mp_try_clock,
};

module_soc_model(imx8mp);

MODULE_DESCRIPTION("Register model of the i.MX8MP");
MODULE_LICENSE("GPL");
