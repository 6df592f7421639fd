// SPDX-License-Identifier: GPL-2.0
/* The LCDIF of the i.MX8MP and the i.MX93, and the LDB that turns its output into LVDS. */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>

#include "blocks.h"
#include "lvds.h"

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

#define LDB_JEIDA		BIT(6)
#define LDB_24_BIT		BIT(5)
#define LDB_SPLIT		BIT(4)
#define LDB_CHANNEL_1		BIT(2)
#define LDB_CHANNEL_0		BIT(0)

static struct soc_block lcdif;

static struct video_format lcdif_format(unsigned int pixel_hz)
{
	u32 size = soc_read(&lcdif, LCDIF_SIZE), syncs = soc_read(&lcdif, LCDIF_SYNCS);
	u32 h = soc_read(&lcdif, LCDIF_HPORCHES), v = soc_read(&lcdif, LCDIF_VPORCHES);

	return (struct video_format) {
		.clock_khz = DIV_ROUND_CLOSEST(pixel_hz, 1000),
		.hactive = size & 0xffff,
		.htotal = (size & 0xffff) + (syncs & 0xffff) + (h & 0xffff) + (h >> 16),
		.vactive = size >> 16,
		.vtotal = (size >> 16) + (syncs >> 16) + (v & 0xffff) + (v >> 16),
	};
}

/* The LCDIF loads its shadow registers at the end of a frame. */
void lcdif_answer(unsigned int pixel_hz)
{
	struct video_format format = lcdif_format(pixel_hz);

	soc_write(&lcdif, LCDIF_IRQ_STATUS, 0);
	if (!soc_frame_ends(&lcdif, soc_read(&lcdif, LCDIF_DISPLAY) & LCDIF_ON ? &format : NULL))
		return;

	soc_assign(&lcdif, LCDIF_LAYER, LCDIF_LOAD_SHADOW, false);
	soc_write(&lcdif, LCDIF_IRQ_STATUS, LCDIF_IRQ_VBLANK);
	if (soc_read(&lcdif, LCDIF_IRQ_ENABLE) & LCDIF_IRQ_VBLANK)
		soc_interrupt(&lcdif);
}
EXPORT_SYMBOL_GPL(lcdif_answer);

/* Return: whether the LCDIF scans out. */
bool lcdif_sample(struct soc_output *out, unsigned int pixel_hz)
{
	out->format = lcdif_format(pixel_hz);
	out->frame = soc_read(&lcdif, LCDIF_ADDRESS);
	out->pitch = soc_read(&lcdif, LCDIF_PITCH) & 0xffff;

	return soc_read(&lcdif, LCDIF_DISPLAY) & LCDIF_ON;
}
EXPORT_SYMBOL_GPL(lcdif_sample);

int lcdif_init(const char *compatible, unsigned int nth)
{
	return soc_find(&lcdif, compatible, nth);
}
EXPORT_SYMBOL_GPL(lcdif_init);

static bool channels_on(struct ldb_state ldb)
{
	return ldb.control & LDB_CHANNEL_0 && ldb.pads_on[0] &&
	       (!(ldb.control & LDB_SPLIT) || (ldb.control & LDB_CHANNEL_1 && ldb.pads_on[1]));
}

void ldb_sample(struct ldb_state ldb, struct soc_output *out, bool fed)
{
	bool dual = ldb.control & LDB_SPLIT;

	out->video = fed && channels_on(ldb) &&
		     lvds_in_step(ldb.pixel_hz / 1000, ldb.serial_hz / 1000, dual);
	out->format.bits_per_pixel = ldb.control & LDB_24_BIT ? 24 : 18;
	out->format.lanes = out->format.bits_per_pixel / 6 * (dual ? 2 : 1);
}
EXPORT_SYMBOL_GPL(ldb_sample);

/* With 18 bits there is only one mapping. The ratio must be 7, or 3.5 on two channels. */
void ldb_describe(struct ldb_state ldb, struct seq_file *s)
{
	unsigned int ratio = DIV_ROUND_CLOSEST_ULL(1000ULL * ldb.serial_hz, max(ldb.pixel_hz, 1U));

	seq_printf(s, "LVDS %s, serializer at %u Hz, %u.%03u times the pixel clock\n",
		   !(ldb.control & LDB_24_BIT) ? "jeida-18" :
		   ldb.control & LDB_JEIDA ? "jeida-24" : "vesa-24",
		   ldb.serial_hz, ratio / 1000, ratio % 1000);
}
EXPORT_SYMBOL_GPL(ldb_describe);
