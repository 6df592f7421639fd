// SPDX-License-Identifier: GPL-2.0
/* The Analogix eDP transmitter. */

#include <linux/bitfield.h>
#include <linux/seq_file.h>

#include <drm/display/drm_dp.h>

#include "blocks.h"

#define EDP_VIDEO_1		0x020
#define   EDP_VIDEO_ON		BIT(7)
#define EDP_VIDEO_2		0x024
#define   EDP_DEPTH		GENMASK(6, 4)
#define EDP_PHY_POWER_DOWN	0x12c
#define   EDP_LANE_0		BIT(0)
#define EDP_IRQ_STATUS		0x3dc
#define   EDP_AUX_REPLIED	BIT(1)
#define   EDP_AUX_FAILED	BIT(0)
#define EDP_SYSTEM_1		0x600
#define   EDP_CLOCK_SEEN	BIT(2)
#define EDP_SYSTEM_3		0x608
#define   EDP_HPD		BIT(6)
#define   EDP_STREAM_VALID	BIT(2)
#define EDP_LINK_RATE		0x680	/* in 270 Mb/s */
#define EDP_LANES		0x684
#define EDP_DEBUG		0x6c0
#define   EDP_PLL_LOCKED	BIT(4)
#define EDP_AUX_STATUS		0x780
#define   EDP_AUX_TIMEOUT	2
#define   EDP_AUX_I2C_NACK	8
#define EDP_AUX_REQUEST		0x794	/* length less one, and DP's request bits */
#define EDP_AUX_ADDRESS		0x798	/* three words, a byte in each */
#define EDP_AUX_CONTROL		0x7a4
#define   EDP_AUX_NO_DATA	BIT(1)
#define   EDP_AUX_BUSY		BIT(0)
#define EDP_AUX_DATA		0x7c0	/* likewise */

static struct soc_block edp;

static void edp_transfer(u32 control)
{
	u32 request = soc_read(&edp, EDP_AUX_REQUEST), address = 0;
	size_t i, size = control & EDP_AUX_NO_DATA ? 0 : (request >> 4 & 0xf) + 1;
	u8 data[DP_AUX_MAX_PAYLOAD_BYTES];
	int ret;

	for (i = 0; i < 3; i++)
		address |= soc_read(&edp, EDP_AUX_ADDRESS + 4 * i) << 8 * i;
	for (i = 0; i < size; i++)
		data[i] = soc_read(&edp, EDP_AUX_DATA + 4 * i);

	ret = sim_aux(request & 0xf, address, data, size);
	for (i = 0; i < size; i++)
		soc_write(&edp, EDP_AUX_DATA + 4 * i, data[i]);
	soc_write(&edp, EDP_AUX_STATUS,
		  ret == -ENXIO ? EDP_AUX_I2C_NACK : ret ? EDP_AUX_TIMEOUT : 0);
	soc_write(&edp, EDP_IRQ_STATUS, EDP_AUX_REPLIED | (ret ? EDP_AUX_FAILED : 0));
	soc_write(&edp, EDP_AUX_CONTROL, 0);
}

/*
 * With force-hpd the driver polls for 100 ms, forces HPD and reads it back in
 * the next instruction, which is too soon for a poll. So HPD is wired here.
 */
void analogix_answer(bool fed)
{
	u32 control = soc_read(&edp, EDP_AUX_CONTROL);

	soc_assign(&edp, EDP_DEBUG, EDP_PLL_LOCKED, true);
	soc_assign(&edp, EDP_SYSTEM_1, EDP_CLOCK_SEEN, fed);
	soc_assign(&edp, EDP_SYSTEM_3, EDP_STREAM_VALID, fed);
	soc_assign(&edp, EDP_SYSTEM_3, EDP_HPD, sim_ready());
	if (control & EDP_AUX_BUSY)
		edp_transfer(control);
}
EXPORT_SYMBOL_GPL(analogix_answer);

void analogix_sample(struct soc_output *out, bool fed)
{
	out->video = fed && soc_read(&edp, EDP_VIDEO_1) & EDP_VIDEO_ON && sim_link_trained() &&
		     !(soc_read(&edp, EDP_PHY_POWER_DOWN) & EDP_LANE_0);
	out->format.bits_per_pixel = 18 + 6 * FIELD_GET(EDP_DEPTH, soc_read(&edp, EDP_VIDEO_2));
	out->format.lanes = soc_read(&edp, EDP_LANES);
}
EXPORT_SYMBOL_GPL(analogix_sample);

void analogix_describe(struct seq_file *s)
{
	seq_printf(s, "eDP trained at %u Mb/s per lane\n", 270 * soc_read(&edp, EDP_LINK_RATE));
}
EXPORT_SYMBOL_GPL(analogix_describe);

int analogix_init(const char *compatible, unsigned int nth)
{
	return soc_find(&edp, compatible, nth);
}
EXPORT_SYMBOL_GPL(analogix_init);
