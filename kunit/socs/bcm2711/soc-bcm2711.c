// SPDX-License-Identifier: GPL-2.0
/*
 * The BCM2711's HVS, pixel valve 1 with DSI1 or pixel valve 0 with DPI, and the firmware that owns
 * their core clock. The model also serves the DPI of the BCM2835 to BCM2837.
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/clk.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/io.h>
#include <linux/mailbox_controller.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include <soc/bcm2835/raspberrypi-firmware.h>

#include "../blocks.h"
#include "../soc.h"

#define FIRMWARE_CORE_CLOCK	4

#define CORE_HZ			500000000
#define LANE_BITS_PER_PIXEL	6	/* RGB888 on four lanes */

#define CM_DPI_CONTROL		0x0068
#define   CM_SOURCE		GENMASK(3, 0)
#define   CM_SOURCE_PLLD	6
#define   CM_USES_FRACTION	BIT(9)
#define CM_DPI_DIVIDER		0x006c
#define   CM_DIVIDER_WHOLE	GENMASK(15, 12)
#define   CM_DIVIDER_256THS	GENMASK(11, 4)
#define CM_DSI1_ESCAPE		0x0158
#define CM_DSI1_PIXEL		0x0160
#define   CM_ENABLED		BIT(4)
#define CM_PLLD_CONTROL		0x1140
#define   CM_PLL_PREDIVIDER	GENMASK(14, 12)
#define   CM_PLL_MULTIPLIER	GENMASK(9, 0)
#define CM_PLLD_FRACTION	0x1240	/* of the multiplier, 20 bits */
#define CM_PLLD_PERIPHERALS	0x1540	/* divider; 0 is 256 */
#define CM_PLLD_DSI1		0x1640	/* likewise */

#define HVS_CONTROL		0x00
#define   HVS_CHANNEL_OF_PV1	GENMASK(19, 18)
#define   HVS_CHANNELS		3
#define HVS_NEXT_LIST(channel)	(0x20 + 4 * (channel))
#define HVS_LIST(channel)	(0x30 + 4 * (channel))
#define HVS_STATUS(channel)	(0x48 + 16 * (channel))
#define   HVS_FIFO_EMPTY	BIT(28)
#define PLANE_CONTROL		0	/* the first word of a plane in a list */
#define   PLANE_FORMAT		GENMASK(3, 0)
#define   PLANE_RGB565		4

#define PV_CONTROL		0x00
#define   PV_CLOCK		GENMASK(3, 2)
#define   PV_CLOCK_DPI		1
#define PV_VIDEO_CONTROL	0x04
#define   PV_ENABLED		BIT(0)	/* in both */
#define PV_HORIZONTAL		0x0c	/* back porch and sync, then front porch and active */
#define PV_VERTICAL		0x14	/* likewise */
#define PV_IRQ_ENABLE		0x24
#define PV_IRQ_STATUS		0x28
#define   PV_IRQ_FRONT_PORCH	BIT(7)

#define DSI_PACKET_CONTROL	0x04
#define   DSI_PACKET_SEND	BIT(0)
#define DSI_PACKET_HEADER	0x08
#define DSI_VIDEO		0x28
#define   DSI_BITS_PER_CLOCK	GENMASK(21, 13)
#define   DSI_FORMAT		GENMASK(3, 2)
#define   DSI_VIDEO_ON		BIT(0)
#define DSI_IRQ_STATUS		0x30
#define   DSI_IRQ_SENT		BIT(1)
#define DSI_PHY			0x4c
#define   DSI_CLOCK_CONTINUOUS	BIT(18)
#define   DSI_DATA_LANES	(BIT(12) | BIT(8) | BIT(4) | BIT(0))
#define DSI_ANALOG		0x70
#define   DSI_ANALOG_RESET	BIT(13)
#define DSI_ID			0x8c
#define   DSI_ID_VALUE		0x647369

#define DPI_CONTROL		0x00
#define   DPI_COLOUR_ORDER	GENMASK(15, 14)	/* 0 is RGB */
#define   DPI_FORMAT		GENMASK(13, 11)	/* one less than the Pi's "mode" */
#define   DPI_CLOCK_INVERTED	BIT(10)
#define   DPI_DE_INVERTED	BIT(7)
#define   DPI_DE_OFF		BIT(1)
#define   DPI_ON		BIT(0)
#define DPI_ID			0x04
#define   DPI_ID_VALUE		0x647069

#define GPIO_FUNCTIONS(line)	(4 * ((line) / 10))	/* three bits for each */
#define   GPIO_ALT2		6
#define GPIO_LEVELS		0x34	/* of lines 0 to 31 */

/* What differs between the two generations */
struct chip {
	const char *clocks, *hvs, *dpi_valve, *gpio;
	unsigned int crystal_khz;
	unsigned int lists;		/* where the HVS has them */
	unsigned int address_word;	/* of an unscaled RGB plane; its pitch is two words on */
};

static const struct chip bcm2835_chip = {
	"brcm,bcm2835-cprman", "brcm,bcm2835-hvs", "brcm,bcm2835-pixelvalve0", "brcm,bcm2835-gpio",
	.crystal_khz = 19200, .lists = 0x2000, .address_word = 4,
};

static const struct chip bcm2711_chip = {
	"brcm,bcm2711-cprman", "brcm,bcm2711-hvs", "brcm,bcm2711-pixelvalve0", "brcm,bcm2711-gpio",
	.crystal_khz = 54000, .lists = 0x4000, .address_word = 5,
};

static const struct chip *chip;
static struct soc_block clocks, hvs, pv, dsi, dpi, gpio;
static u32 hpd_line;	/* its bit, if the tree has hpd-gpios */

static unsigned int plld_khz(unsigned int channel)
{
	u32 control = soc_read(&clocks, CM_PLLD_CONTROL);
	u64 multiplier = FIELD_GET(CM_PLL_MULTIPLIER, control) << 20 |
			 (soc_read(&clocks, CM_PLLD_FRACTION) & 0xfffff);
	u32 divider = (soc_read(&clocks, channel) & 0xff) ?: 256;

	return div_u64(chip->crystal_khz * multiplier >> 20,
		       FIELD_GET(CM_PLL_PREDIVIDER, control) * divider);
}

static unsigned int lane_kbps(void)
{
	return plld_khz(CM_PLLD_DSI1);
}

/* In 256ths */
static unsigned int dpi_divider(void)
{
	u32 divider = soc_read(&clocks, CM_DPI_DIVIDER);
	bool has_fraction = soc_read(&clocks, CM_DPI_CONTROL) & CM_USES_FRACTION;

	return 256 * FIELD_GET(CM_DIVIDER_WHOLE, divider) +
	       (has_fraction ? FIELD_GET(CM_DIVIDER_256THS, divider) : 0);
}

/* Return: zero if the clock is off, or has another source than PLLD. */
static unsigned int dpi_khz(void)
{
	u32 control = soc_read(&clocks, CM_DPI_CONTROL);

	if (!(control & CM_ENABLED) || FIELD_GET(CM_SOURCE, control) != CM_SOURCE_PLLD ||
	    !dpi_divider())
		return 0;

	return 256 * plld_khz(CM_PLLD_PERIPHERALS) / dpi_divider();
}

static unsigned int dsi_khz(void)
{
	u32 divider = FIELD_GET(DSI_BITS_PER_CLOCK, soc_read(&dsi, DSI_VIDEO));

	if (!(soc_read(&clocks, CM_DSI1_PIXEL) & CM_ENABLED) || !divider)
		return 0;

	return lane_kbps() / divider;
}

static unsigned int pv_total(unsigned int offset)
{
	u32 first = soc_read(&pv, offset), second = soc_read(&pv, offset + 4);

	return (first >> 16) + (first & 0xffff) + (second >> 16) + (second & 0xffff);
}

/* Return: true if the pixel valve scans out. It gets its clock from the output that it feeds. */
static bool read_format(struct video_format *format)
{
	format->clock_khz = soc_uses_dsi() ? dsi_khz() : dpi_khz();
	format->hactive = soc_read(&pv, PV_HORIZONTAL + 4) & 0xffff;
	format->htotal = pv_total(PV_HORIZONTAL);
	format->vactive = soc_read(&pv, PV_VERTICAL + 4) & 0xffff;
	format->vtotal = pv_total(PV_VERTICAL);

	return soc_read(&pv, PV_CONTROL) & soc_read(&pv, PV_VIDEO_CONTROL) & PV_ENABLED &&
	       format->clock_khz;
}

static void dsi_answer(void)
{
	if (!(soc_read(&dsi, DSI_PACKET_CONTROL) & DSI_PACKET_SEND))
		return;

	sim_dsi_command(soc_read(&dsi, DSI_PACKET_HEADER) >> 8);
	soc_assign(&dsi, DSI_PACKET_CONTROL, DSI_PACKET_SEND, false);
	soc_write(&dsi, DSI_IRQ_STATUS, DSI_IRQ_SENT);
	soc_interrupt(&dsi);
}

/* A page flip completes when the vblank handler finds the new display list in use. */
static void bcm2711_answer(void)
{
	struct video_format format;
	unsigned int channel;

	if (soc_uses_dsi())
		dsi_answer();
	soc_assign(&gpio, GPIO_LEVELS, hpd_line, sim_ready());
	soc_write(&pv, PV_IRQ_STATUS, 0);
	if (!soc_frame_ends(&pv, read_format(&format) ? &format : NULL))
		return;

	for (channel = 0; channel < HVS_CHANNELS; channel++)
		soc_write(&hvs, HVS_LIST(channel), soc_read(&hvs, HVS_NEXT_LIST(channel)));
	if (soc_read(&pv, PV_IRQ_ENABLE) & PV_IRQ_FRONT_PORCH) {
		soc_write(&pv, PV_IRQ_STATUS, PV_IRQ_FRONT_PORCH);
		soc_interrupt(&pv);
	}
}

/*
 * vc4 never turns the PHY off: it stops the clocks and leaves the rest to a power
 * domain, which has no model. So LP-11 is assumed to end with the escape clock.
 */
static void dsi_sample(struct soc_output *out, bool fed)
{
	static const u8 depths[] = { 16, 18, 18, 24 };
	u32 video = soc_read(&dsi, DSI_VIDEO);

	out->format.bits_per_pixel = depths[FIELD_GET(DSI_FORMAT, video)];
	out->format.lanes = hweight32(soc_read(&dsi, DSI_PHY) & DSI_DATA_LANES);
	out->lp11 = out->format.lanes && !(soc_read(&dsi, DSI_ANALOG) & DSI_ANALOG_RESET) &&
		    soc_read(&clocks, CM_DSI1_ESCAPE) & CM_ENABLED;
	out->video = fed && out->lp11 && video & DSI_VIDEO_ON;
	out->lane_kbps = lane_kbps();
}

static void dpi_sample(struct soc_output *out, bool fed)
{
	/* The other formats have fewer than six bits of a colour. */
	static const struct parallel_bus formats[8] = {
		[4] = { GENMASK(17, 12), GENMASK(11, 6), GENMASK(5, 0) },
		[5] = { GENMASK(21, 16), GENMASK(13, 8), GENMASK(5, 0) },
		[6] = { GENMASK(23, 18), GENMASK(15, 10), GENMASK(7, 2) },
	};
	u32 control = soc_read(&dpi, DPI_CONTROL);
	struct parallel_bus bus = { };
	unsigned int line;

	if (!(control & DPI_COLOUR_ORDER))
		bus = formats[FIELD_GET(DPI_FORMAT, control)];
	for (line = 0; line < 32; line++)
		if ((soc_read(&gpio, GPIO_FUNCTIONS(line)) >> 3 * (line % 10) & 7) == GPIO_ALT2)
			bus.pads |= BIT(line) & DPI_WIRED_PADS;
	bus.changes_on_falling_edge = control & DPI_CLOCK_INVERTED;
	bus.de_low = control & DPI_DE_INVERTED;

	fed &= FIELD_GET(PV_CLOCK, soc_read(&pv, PV_CONTROL)) == PV_CLOCK_DPI;
	lvds_encoder_sample(out, &bus, fed && (control & (DPI_ON | DPI_DE_OFF)) == DPI_ON);
}

static u32 list_word(unsigned int n)
{
	return soc_read(&hvs, chip->lists + 4 * (n & 0xfff));
}

/* Pixel valve 0 always has the first channel. */
static void bcm2711_sample(struct soc_output *out)
{
	u32 control = soc_read(&hvs, HVS_CONTROL);
	u32 channel = soc_uses_dsi() ? FIELD_GET(HVS_CHANNEL_OF_PV1, control) : 0;
	u32 list = soc_read(&hvs, HVS_LIST(channel));
	bool scanning = read_format(&out->format) && channel < HVS_CHANNELS;

	if (soc_uses_dsi())
		dsi_sample(out, scanning);
	else
		dpi_sample(out, scanning);
	out->frame = list_word(list + chip->address_word);
	out->pitch = list_word(list + chip->address_word + 2) & 0xffff;
	out->rgb565 = (list_word(list + PLANE_CONTROL) & PLANE_FORMAT) == PLANE_RGB565;
}

static void bcm2711_describe(struct seq_file *s)
{
	if (!soc_uses_dsi()) {
		seq_printf(s, "DPI mode %lu, %u kHz divided by %u + %u/256\n",
			   FIELD_GET(DPI_FORMAT, soc_read(&dpi, DPI_CONTROL)) + 1,
			   plld_khz(CM_PLLD_PERIPHERALS), dpi_divider() / 256, dpi_divider() % 256);
		return;
	}

	seq_printf(s, "DSI at %u Mb/s per lane, %s clock\n", DIV_ROUND_CLOSEST(lane_kbps(), 1000),
		   soc_read(&dsi, DSI_PHY) & DSI_CLOCK_CONTINUOUS ?
		   "continuous" : "non-continuous");
}

/* vc4 raises the mode to the next clock that PLLD divides into, and asks for a kilohertz more. */
static unsigned int bcm2711_try_clock(unsigned int khz)
{
	struct clk *phy = soc_clock("brcm,bcm2711-dsi1", 0, "phy");
	unsigned long pll_khz;

	if (IS_ERR(phy))
		return 0;

	pll_khz = clk_get_rate(clk_get_parent(phy)) / 1000;
	khz = pll_khz / max(pll_khz / (khz * LANE_BITS_PER_PIXEL), 1UL) / LANE_BITS_PER_PIXEL;
	clk_set_rate(phy, (khz + 1) * 1000UL * LANE_BITS_PER_PIXEL);
	clk_put(phy);

	return lane_kbps() / LANE_BITS_PER_PIXEL;
}

static void find_hpd(void)
{
	struct device_node *panel = of_find_node_with_property(NULL, "hpd-gpios");
	u32 line;

	if (!of_property_read_u32_index(panel, "hpd-gpios", 1, &line) && line < 32)
		hpd_line = BIT(line);
	of_node_put(panel);
}

static int dsi_init(void)
{
	if (soc_find(&pv, "brcm,bcm2711-pixelvalve1", 0) || soc_find(&dsi, "brcm,bcm2711-dsi1", 0))
		return -ENODEV;

	soc_write(&dsi, DSI_ID, DSI_ID_VALUE);
	return 0;
}

static int dpi_init(void)
{
	if (soc_find(&pv, chip->dpi_valve, 0) || soc_find(&dpi, "brcm,bcm2835-dpi", 0))
		return -ENODEV;

	soc_write(&dpi, DPI_ID, DPI_ID_VALUE);
	return 0;
}

static int bcm2711_init(void)
{
	unsigned int channel;

	chip = of_machine_is_compatible("brcm,bcm2711") ? &bcm2711_chip : &bcm2835_chip;
	if (soc_find(&clocks, chip->clocks, 0) || soc_find(&hvs, chip->hvs, 0) ||
	    soc_find(&gpio, chip->gpio, 0) || (soc_uses_dsi() ? dsi_init() : dpi_init()))
		return -ENODEV;

	find_hpd();

	/* A panel that sends commands has asked for LP-11 before power. */
	if (of_find_node_with_property(NULL, "send-dcs-wake"))
		sim.host_breaks = BIT(RULE_POWER_TO_LP11);
	/* Under the kernel's checkers, vc4 takes over 50 ms from the end of video to unprepare. */
	if (IS_ENABLED(CONFIG_KASAN))
		sim.host_breaks |= BIT(RULE_VIDEO_OFF_TO_POWER_OFF);

	for (channel = 0; channel < HVS_CHANNELS; channel++)
		soc_write(&hvs, HVS_STATUS(channel), HVS_FIFO_EMPTY);

	return 0;
}

static const struct soc_model bcm2711 = {
	.init = bcm2711_init,
	.answer = bcm2711_answer,
	.sample = bcm2711_sample,
	.describe = bcm2711_describe,
	.try_clock = bcm2711_try_clock,
};

/* Answer a property message of one tag. The firmware has one clock, at a fixed rate. */
static int firmware_answer(struct mbox_chan *chan, void *message)
{
	u32 *buffer = phys_to_virt(*(u32 *)message & ~0xf);
	struct rpi_firmware_property_tag_header *header = (void *)&buffer[2];
	u32 *values = (u32 *)(header + 1);

	memset(values, 0, header->buf_size);
	switch (header->tag) {
	case RPI_FIRMWARE_GET_CLOCKS:
		values[1] = FIRMWARE_CORE_CLOCK;
		break;
	case RPI_FIRMWARE_GET_CLOCK_RATE:
	case RPI_FIRMWARE_GET_MIN_CLOCK_RATE:
	case RPI_FIRMWARE_GET_MAX_CLOCK_RATE:
		values[1] = CORE_HZ;
		break;
	}
	buffer[1] = RPI_FIRMWARE_STATUS_SUCCESS;
	mbox_chan_received_data(chan, message);

	return 0;
}

static bool mailbox_sent(struct mbox_chan *chan)
{
	return true;
}

static struct mbox_chan *mailbox_xlate(struct mbox_controller *mailbox,
				       const struct of_phandle_args *args)
{
	return mailbox->chans;
}

/* This replaces bcm2835-mailbox, which reads until its FIFO is empty. RAM never is. */
static int mailbox_probe(struct platform_device *pdev)
{
	static const struct mbox_chan_ops ops = {
		.send_data = firmware_answer,
		.last_tx_done = mailbox_sent,
	};
	static struct mbox_chan chan;
	static struct mbox_controller mailbox = {
		.ops = &ops,
		.chans = &chan,
		.num_chans = 1,
		.txdone_poll = true,
		.of_xlate = mailbox_xlate,
	};

	mailbox.dev = &pdev->dev;

	return devm_mbox_controller_register(&pdev->dev, &mailbox);
}

static SIM_DRIVER(mailbox);

/* The driver comes last, so that a failed start leaves none registered. */
static int __init bcm2711_module_init(void)
{
	int ret = soc_start(&bcm2711);

	if (ret)
		return ret;

	return platform_driver_register(&sim_mailbox_driver);
}
module_init(bcm2711_module_init);

MODULE_DESCRIPTION("Register model of the BCM2711");
MODULE_LICENSE("GPL");
