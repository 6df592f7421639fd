// SPDX-License-Identifier: GPL-2.0
/* The AM62's DSS with its two OLDI transmitters, and the clocks of its system firmware. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/clk-provider.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/units.h>

#include "../lvds.h"
#include "../soc.h"

#define DSS_COMPATIBLE		"ti,am625-dss"

#define DSS_PLANE_STATUS(n)	(0x058 + 4 * (n))
#define DSS_PORT_IRQ_ENABLE	0x070
#define DSS_PORT_STATUS(n)	(0x07c + 4 * (n))
#define   IRQ_VSYNC		BIT(1)
#define   IRQ_LAST_FRAME	BIT(0)

#define PLANE_ATTRIBUTES	0x020
#define   PLANE_ON		BIT(0)
#define PLANE_ADDRESS		0x028
#define PLANE_SIZE		0x20c
#define PLANE_ROW_STEP		0x21c	/* one more than the bytes between two lines */

#define OVERLAY_LAYER_0		0x020
#define   LAYER_PLANE		BIT(1)
#define   LAYER_ON		BIT(0)

#define PORT_CONTROL		0x004
#define   PORT_WIDTH		GENMASK(10, 8)
#define   PORT_18_BIT		2
#define   PORT_24_BIT		3
#define   PORT_LOAD_SHADOW	BIT(5)
#define   PORT_ON		BIT(0)
#define PORT_SIZE		0x050
#define   SIZE_LINES		GENMASK(27, 16)	/* both less one */
#define   SIZE_PIXELS		GENMASK(11, 0)
#define PORT_HTIMING		0x054		/* each field less one */
#define PORT_VTIMING		0x058		/* only the sync less one */
#define   TIMING_BACK		GENMASK(31, 20)
#define   TIMING_FRONT		GENMASK(19, 8)
#define   TIMING_SYNC		GENMASK(7, 0)
#define PORT_OLDI		0x160
#define   OLDI_OUT_OF_RESET	BIT(12)
#define   OLDI_24_BIT_INPUT	BIT(8)
#define   OLDI_DUAL		BIT(3)
#define   OLDI_MAPPING		GENMASK(2, 1)
#define   OLDI_ON		BIT(0)

#define PADS_POWER_DOWN		0x100
#define   PADS_BANDGAP		BIT(8)
#define   PADS_CHANNEL_1	BIT(1)
#define   PADS_CHANNEL_0	BIT(0)

/*
 * The firmware gives the serial clock a PLL of its own, with a fraction of 24 bits. Its oscillator
 * runs at 800 to 3200 MHz and is divided by 1 to 128. The model takes each such rate as exact.
 */
#define SERIAL_MIN_HZ		(800 * HZ_PER_MHZ / 128)
#define SERIAL_MAX_HZ		(3200 * HZ_PER_MHZ)
#define BOOT_HZ			(170 * HZ_PER_MHZ)
#define SYSTEM_HZ		(500 * HZ_PER_MHZ)

/* By the firmware's numbers for a device and for one of its clocks */
static struct firmware_clock {
	const char *name;
	u32 device, id;
	unsigned long hz;
	struct clk_hw hw;
} clocks[] = {
	{ "oldi-serial", 186, 0, BOOT_HZ },
	{ "dss-dpi", 186, 2, BOOT_HZ },
	{ "dss", 186, 6, SYSTEM_HZ / 2 },
	{ "gpio0", 77, 0, SYSTEM_HZ / 4 },
	{ "gpio1", 78, 0, SYSTEM_HZ / 4 },
	{ "ecap0", 51, 0, SYSTEM_HZ / 4 },
	{ "ecap1", 52, 0, SYSTEM_HZ / 4 },
	{ "ecap2", 53, 0, SYSTEM_HZ / 4 },
	{ "epwm0", 86, 0, SYSTEM_HZ / 2 },
	{ "epwm1", 87, 0, SYSTEM_HZ / 2 },
	{ "epwm2", 88, 0, SYSTEM_HZ / 2 },
};

static struct firmware_clock *const serial = &clocks[0];

static const char *const mappings[] = { "jeida-18", "jeida-24", "vesa-24", "reserved" };

/* The first video port is the one that feeds the transmitters. */
static struct soc_block dss, planes[2], overlay, port, pads;

static unsigned long clock_rate(struct clk_hw *hw, unsigned long parent_hz)
{
	return container_of(hw, struct firmware_clock, hw)->hz;
}

static int serial_round_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	request->rate = clamp(request->rate, SERIAL_MIN_HZ, SERIAL_MAX_HZ);
	return 0;
}

static int serial_set_rate(struct clk_hw *hw, unsigned long hz, unsigned long parent_hz)
{
	serial->hz = hz;
	return 0;
}

static const struct clk_ops fixed_ops = { .recalc_rate = clock_rate };

static const struct clk_ops serial_ops = {
	.recalc_rate = clock_rate,
	.determine_rate = serial_round_rate,
	.set_rate = serial_set_rate,
};

static struct clk_hw *find_clock(struct of_phandle_args *spec, void *unused)
{
	struct firmware_clock *clock;

	for (clock = clocks; clock < clocks + ARRAY_SIZE(clocks); clock++)
		if (clock->device == spec->args[0] && clock->id == spec->args[1])
			return &clock->hw;

	return ERR_PTR(-ENODEV);
}

static int clocks_probe(struct platform_device *pdev)
{
	struct firmware_clock *clock;
	int ret = 0;

	for (clock = clocks; !ret && clock < clocks + ARRAY_SIZE(clocks); clock++) {
		struct clk_init_data init = {
			.name = clock->name,
			.ops = clock == serial ? &serial_ops : &fixed_ops,
		};

		clock->hw.init = &init;
		ret = devm_clk_hw_register(&pdev->dev, &clock->hw);
	}

	return ret ?: devm_of_clk_add_hw_provider(&pdev->dev, find_clock, NULL);
}

static struct platform_driver clocks_driver = {
	.probe = clocks_probe,
	.driver.name = "sim-am62-clocks",
	.driver.of_match_table = (const struct of_device_id[]) {
		{ .compatible = "ti,k2g-sci-clk" }, { }
	},
	.driver.suppress_bind_attrs = true,
};

static unsigned int blanking(unsigned int offset)
{
	u32 timing = soc_read(&port, offset);

	return FIELD_GET(TIMING_BACK, timing) + FIELD_GET(TIMING_FRONT, timing) +
	       FIELD_GET(TIMING_SYNC, timing);
}

/* The port's clock is a seventh of the serial clock, on two channels too. */
static struct video_format port_format(void)
{
	u32 size = soc_read(&port, PORT_SIZE);
	struct video_format f = {
		.clock_khz = DIV_ROUND_CLOSEST(serial->hz, 1000 * LVDS_BITS_PER_CLOCK),
		.hactive = FIELD_GET(SIZE_PIXELS, size) + 1,
		.vactive = FIELD_GET(SIZE_LINES, size) + 1,
	};

	f.htotal = f.hactive + blanking(PORT_HTIMING) + 3;
	f.vtotal = f.vactive + blanking(PORT_VTIMING) + 1;
	return f;
}

/* A port that is switched off finishes its frame. */
static bool port_runs(void)
{
	return soc_read(&port, PORT_CONTROL) & PORT_ON || port.next_frame;
}

static void am62_answer(void)
{
	struct video_format format = port_format();
	u32 status = IRQ_VSYNC;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(planes); i++) {
		soc_write(&dss, DSS_PLANE_STATUS(i), 0);
		soc_write(&dss, DSS_PORT_STATUS(i), 0);
	}
	if (!soc_frame_ends(&port, port_runs() ? &format : NULL))
		return;

	if (!(soc_read(&port, PORT_CONTROL) & PORT_ON)) {
		soc_frame_ends(&port, NULL);
		status = IRQ_LAST_FRAME;
	}
	soc_assign(&port, PORT_CONTROL, PORT_LOAD_SHADOW, false);
	soc_write(&dss, DSS_PORT_STATUS(0), status);
	if (soc_read(&dss, DSS_PORT_IRQ_ENABLE) & status)
		soc_interrupt(&dss);
}

/* The transmitters must expect as many bits as the port puts out. */
static bool transmitters_run(u32 oldi)
{
	u32 needed = PADS_BANDGAP | PADS_CHANNEL_0 | (oldi & OLDI_DUAL ? PADS_CHANNEL_1 : 0);

	return oldi & OLDI_ON && oldi & OLDI_OUT_OF_RESET &&
	       !(soc_read(&pads, PADS_POWER_DOWN) & needed) &&
	       FIELD_GET(PORT_WIDTH, soc_read(&port, PORT_CONTROL)) ==
	       (oldi & OLDI_24_BIT_INPUT ? PORT_24_BIT : PORT_18_BIT);
}

static void sample_picture(struct soc_output *out)
{
	u32 layer = soc_read(&overlay, OVERLAY_LAYER_0);
	const struct soc_block *plane = &planes[FIELD_GET(LAYER_PLANE, layer)];

	if (!(layer & LAYER_ON) || !(soc_read(plane, PLANE_ATTRIBUTES) & PLANE_ON))
		return;

	out->frame = soc_read(plane, PLANE_ADDRESS);
	out->pitch = (FIELD_GET(SIZE_PIXELS, soc_read(plane, PLANE_SIZE)) + 1) * sizeof(u32) +
		     soc_read(plane, PLANE_ROW_STEP) - 1;
}

static void am62_sample(struct soc_output *out)
{
	u32 oldi = soc_read(&port, PORT_OLDI);

	out->video = port_runs() && transmitters_run(oldi);
	out->format = port_format();
	out->format.bits_per_pixel = oldi & OLDI_MAPPING ? 24 : 18;
	out->format.lanes = out->format.bits_per_pixel / 6 * (oldi & OLDI_DUAL ? 2 : 1);
	sample_picture(out);
}

static void am62_describe(struct seq_file *s)
{
	u32 oldi = soc_read(&port, PORT_OLDI);

	seq_printf(s, "LVDS %s on %s, serial clock at %lu Hz\n",
		   mappings[FIELD_GET(OLDI_MAPPING, oldi)],
		   oldi & OLDI_DUAL ? "two channels" : "one channel", serial->hz);
}

static int find_part(struct soc_block *block, const char *name)
{
	struct device_node *np = of_find_compatible_node(NULL, NULL, DSS_COMPATIBLE);

	block->regs = of_iomap(np, of_property_match_string(np, "reg-names", name));
	of_node_put(np);

	return block->regs ? 0 : -ENOMEM;
}

static int am62_init(void)
{
	return soc_find(&dss, DSS_COMPATIBLE, 0) ?: find_part(&port, "vp1") ?:
	       find_part(&overlay, "ovr1") ?: find_part(&planes[0], "vid") ?:
	       find_part(&planes[1], "vidl1") ?: soc_find(&pads, "ti,am625-dss-oldi-io-ctrl", 0) ?:
	       platform_driver_register(&clocks_driver);
}

static const struct soc_model am62 = {
	.init = am62_init,
	.answer = am62_answer,
	.sample = am62_sample,
	.describe = am62_describe,
};

module_soc_model(am62);

MODULE_DESCRIPTION("Register model of the AM62");
MODULE_LICENSE("GPL");
