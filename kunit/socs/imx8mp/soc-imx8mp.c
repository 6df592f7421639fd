// SPDX-License-Identifier: GPL-2.0
/* The i.MX8MP's LCDIFs, the DSI host or LDB behind them, and the EVK's GPIO expander. */

#include <linux/bits.h>
#include <linux/clk.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include "../blocks.h"
#include "../lvds.h"

#define LDB_CONTROL		0x05c
#define LDB_PHY			0x128
#define   PHY_CHANNEL_1		BIT(1)
#define   PHY_CHANNEL_0		BIT(0)

#define CCM_DSI_PIXEL		0xbe00
#define CCM_LDB_PIXEL		0x9300
#define   PIXEL_FROM_VIDEO_PLL	1
#define CCM_LDB			0xbf00
#define   LDB_FROM_VIDEO_PLL	7

#define CHANNEL_MAX_KHZ		80000

#define EXPANDER_ADDRESS	0x20

static struct soc_block ldb;

/* Input, output, inversion and direction of two ports, as at reset */
static u8 expander[] = { 0, 0, 0xff, 0xff, 0, 0, 0xff, 0xff };

static unsigned int pixel_hz(void)
{
	return imx8m_root_hz(soc_uses_dsi() ? CCM_DSI_PIXEL : CCM_LDB_PIXEL, PIXEL_FROM_VIDEO_PLL);
}

static unsigned int ldb_hz(void)
{
	return imx8m_root_hz(CCM_LDB, LDB_FROM_VIDEO_PLL);
}

static struct ldb_state read_ldb(void)
{
	u32 phy = soc_read(&ldb, LDB_PHY);

	return (struct ldb_state) {
		.control = soc_read(&ldb, LDB_CONTROL),
		.pads_on = { phy & PHY_CHANNEL_0, phy & PHY_CHANNEL_1 },
		.pixel_hz = pixel_hz(),
		.serial_hz = ldb_hz(),
	};
}

static void imx8mp_answer(void)
{
	imx8m_answer();
	if (soc_uses_dsi())
		dsim_answer();
	lcdif_answer(pixel_hz());
}

static void imx8mp_sample(struct soc_output *out)
{
	bool fed = lcdif_sample(out, pixel_hz());

	if (soc_uses_dsi())
		dsim_sample(out, fed);
	else
		ldb_sample(read_ldb(), out, fed);
}

static void imx8mp_describe(struct seq_file *s)
{
	if (soc_uses_dsi())
		dsim_describe(s);
	else
		ldb_describe(read_ldb(), s);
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

	khz = DIV_ROUND_CLOSEST(pixel_hz(), 1000);
	return lvds_in_step(khz, ldb_hz() / 1000, dual) ? khz : 0;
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

/* The first LCDIF feeds the DSI host, and the second the LDB. */
static int imx8mp_init(void)
{
	int ret = imx8m_init("fsl,imx8mp-ccm") ?:
		  lcdif_init("fsl,imx8mp-lcdif", soc_uses_dsi() ? 0 : 1);

	if (ret)
		return ret;
	if (soc_uses_dsi())
		return dsim_init("fsl,imx8mp-mipi-dsim");

	return soc_find(&ldb, "laptop-panels,sim-media-blk-ctrl", 0) ?:
	       platform_driver_register(&bus_driver);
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
