// SPDX-License-Identifier: GPL-2.0
/*
 * An output of the RP1, the Raspberry Pi 5's I/O chip. Each has the same DMA block, which feeds a
 * DesignWare DSI host or the DPI pads.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/seq_file.h>

#include "../blocks.h"

#define DSI_HOST		"raspberrypi,rp1dsi"
#define DPI_HOST		"raspberrypi,rp1dpi"

#define DMA_CONTROL		0x00
#define   DMA_AUTO_REPEAT	BIT(1)
#define   DMA_DE_INVERTED	BIT(12)
#define DMA_IRQ_ENABLE		0x04
#define DMA_IRQ_FLAGS		0x08
#define   DMA_IRQ_FRAME		BIT(0)
#define   DMA_IRQ_IDLE		BIT(3)
#define DMA_ADDRESS		0x10
#define DMA_STRIDE		0x14
/* Each of these has pixels in its upper half and lines in its lower, both less one. */
#define DMA_ACTIVE		0x18
#define DMA_BACK_PORCH		0x20	/* with the sync */
#define DMA_FRONT_PORCH		0x24
#define DMA_SHIFTS		0x28	/* the top bit of each colour, on a bus of 30 */
#define   DMA_RED_SHIFT		GENMASK(19, 15)
#define   DMA_GREEN_SHIFT	GENMASK(24, 20)
#define   DMA_BLUE_SHIFT	GENMASK(29, 25)
#define DMA_OUTPUT_MASKS	0x30	/* ten bits for each colour */
#define   DMA_TOP_SIX_BITS	(GENMASK(29, 24) | GENMASK(19, 14) | GENMASK(9, 4))

#define VIDEO_SELECT		0x00
#define   VIDEO_CLOCK_INVERTED	BIT(4)

#define GPIO_CONTROL(line)	(8 * (line) + 4)
#define   GPIO_FUNCTION		GENMASK(4, 0)
#define   GPIO_FUNCTION_DPI	1
#define GPIO_LINES		28

static struct soc_block dma, video, gpio;
static unsigned int pixel_khz, byte_khz;
static bool scanning;

static unsigned int pixels(unsigned int offset)
{
	return (soc_read(&dma, offset) >> 16 & 0xfff) + 1;
}

static unsigned int lines(unsigned int offset)
{
	return (soc_read(&dma, offset) & 0xfff) + 1;
}

static void read_format(struct video_format *format)
{
	format->clock_khz = pixel_khz;
	format->hactive = pixels(DMA_ACTIVE);
	format->htotal = format->hactive + pixels(DMA_FRONT_PORCH) + pixels(DMA_BACK_PORCH);
	format->vactive = lines(DMA_ACTIVE);
	format->vtotal = format->vactive + lines(DMA_FRONT_PORCH) + lines(DMA_BACK_PORCH);
}

/* When auto-repeat is cleared, the block finishes its frame and then reports that it is idle. */
static void rp1_answer(void)
{
	bool repeats = soc_read(&dma, DMA_CONTROL) & DMA_AUTO_REPEAT;
	struct video_format format;
	u32 flags;

	if (soc_uses_dsi())
		dw_dsi_answer();
	soc_write(&dma, DMA_IRQ_FLAGS, 0);
	read_format(&format);
	scanning |= repeats;
	if (!soc_frame_ends(&dma, scanning ? &format : NULL))
		return;

	scanning = repeats;
	flags = (repeats ? DMA_IRQ_FRAME : DMA_IRQ_IDLE) & soc_read(&dma, DMA_IRQ_ENABLE);
	if (flags) {
		soc_write(&dma, DMA_IRQ_FLAGS, flags);
		soc_interrupt(&dma);
	}
}

/* Return: the six data lines from bit @top down. The two low bits of each ten have no line. */
static u32 data_lines(unsigned int top)
{
	if (top % 10 < 7)
		return 0;

	return GENMASK(5, 0) << (top / 10 * 8 + top % 10 - 7);
}

static struct parallel_bus read_bus(void)
{
	u32 shifts = soc_read(&dma, DMA_SHIFTS);
	struct parallel_bus bus = {
		.changes_on_falling_edge = soc_read(&video, VIDEO_SELECT) & VIDEO_CLOCK_INVERTED,
		.de_low = soc_read(&dma, DMA_CONTROL) & DMA_DE_INVERTED,
	};
	unsigned int line;

	if ((soc_read(&dma, DMA_OUTPUT_MASKS) & DMA_TOP_SIX_BITS) == DMA_TOP_SIX_BITS) {
		bus.red = data_lines(FIELD_GET(DMA_RED_SHIFT, shifts));
		bus.green = data_lines(FIELD_GET(DMA_GREEN_SHIFT, shifts));
		bus.blue = data_lines(FIELD_GET(DMA_BLUE_SHIFT, shifts));
	}
	for (line = 0; line < GPIO_LINES; line++)
		if ((soc_read(&gpio, GPIO_CONTROL(line)) & GPIO_FUNCTION) == GPIO_FUNCTION_DPI)
			bus.pads |= BIT(line) & DPI_WIRED_PADS;

	return bus;
}

/* The PHY's PLL is set through a serial port. The driver declares its rate as the byte clock. */
static void rp1_sample(struct soc_output *out)
{
	bool fed = scanning || soc_read(&dma, DMA_CONTROL) & DMA_AUTO_REPEAT;

	read_format(&out->format);
	if (soc_uses_dsi()) {
		dw_dsi_sample(out, fed);
		out->lane_kbps = 8 * byte_khz;
	} else {
		struct parallel_bus bus = read_bus();

		lvds_encoder_sample(out, &bus, fed);
	}
	out->frame = soc_read(&dma, DMA_ADDRESS);
	out->pitch = soc_read(&dma, DMA_STRIDE);
}

static void rp1_describe(struct seq_file *s)
{
	struct parallel_bus bus;

	if (soc_uses_dsi()) {
		dw_dsi_describe(s);
		return;
	}

	bus = read_bus();
	seq_printf(s, "DPI with red on lines %#x, green on %#x, blue on %#x\n", bus.red, bus.green,
		   bus.blue);
}

static int dpi_init(void)
{
	struct device_node *np = of_find_compatible_node(NULL, NULL, DPI_HOST);

	video.regs = of_iomap(np, 1);
	of_node_put(np);
	if (!video.regs)
		return -ENODEV;

	return soc_find(&dma, DPI_HOST, 0) ?: soc_find(&gpio, "raspberrypi,rp1-gpio", 0) ?:
	       soc_watch_clock(DPI_HOST, 0, "dpiclk", &pixel_khz);
}

static int dsi_init(void)
{
	struct device_node *np;
	unsigned int nth = 0;
	int ret;

	for_each_compatible_node(np, NULL, DSI_HOST) {
		if (of_device_is_available(np))
			break;
		nth++;
	}

	ret = soc_find(&dma, DSI_HOST, nth) ?: dw_dsi_init_at(of_iomap(np, 1)) ?:
	      soc_watch_clock(DSI_HOST, nth, "dpiclk", &pixel_khz) ?:
	      soc_watch_clock(DSI_HOST, nth, "byteclk", &byte_khz);
	of_node_put(np);

	/* A panel that sends commands has asked for LP-11 before power. */
	np = of_find_node_with_property(NULL, "send-dcs-wake");
	if (np)
		sim.host_breaks = BIT(RULE_POWER_TO_LP11);
	of_node_put(np);

	return ret;
}

static int rp1_init(void)
{
	return soc_uses_dsi() ? dsi_init() : dpi_init();
}

static const struct soc_model rp1 = {
	.init = rp1_init,
	.answer = rp1_answer,
	.sample = rp1_sample,
	.describe = rp1_describe,
};
module_soc_model(rp1);

MODULE_DESCRIPTION("Register model of the RP1's DSI and DPI outputs");
MODULE_LICENSE("GPL");
