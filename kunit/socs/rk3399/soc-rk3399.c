// SPDX-License-Identifier: GPL-2.0
/* The RK3399's two VOPs, its DesignWare DSI host and its Analogix eDP transmitter. */

#include <linux/bitfield.h>
#include <linux/seq_file.h>

#include <drm/display/drm_dp.h>

#include "../soc.h"

#define VOP_SYS_CTRL		0x008
#define   VOP_STANDBY		BIT(22)
#define   VOP_TO_DSI		BIT(15)
#define   VOP_TO_EDP		BIT(14)
#define VOP_WIN0_STRIDE		0x03c	/* in words */
#define VOP_WIN0_ADDRESS	0x040
#define VOP_HTOTAL		0x188
#define VOP_HACTIVE		0x18c	/* start and end */
#define VOP_VTOTAL		0x190
#define VOP_VACTIVE		0x194
#define VOP_IRQ_STATUS		0x288
#define   VOP_IRQ_HOLD		BIT(13)
#define   VOP_IRQ_FRAME		BIT(0)

#define DSI_POWER_UP		0x04
#define DSI_COLOR_CODING	0x10
#define   DSI_24_BIT		5
#define DSI_COMMAND_MODE	0x34
#define DSI_VIDEO_MODE		0x38
#define DSI_LINE_TIME		0x50	/* in bytes on one lane */
#define DSI_HEADER		0x6c
#define DSI_FIFO_STATUS		0x74
#define   DSI_FIFOS_EMPTY	(BIT(2) | BIT(0))
#define DSI_PHY_RESET		0xa0
#define   DSI_PHY_RUNS		(BIT(1) | BIT(0))
#define DSI_PHY_LANES		0xa4
#define DSI_PHY_STATUS		0xb0
#define   DSI_PHY_READY		(BIT(2) | BIT(0))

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

static struct vop {
	const char *compatible;
	struct soc_block block;
	unsigned int clock_khz;
} vops[] = { { "rockchip,rk3399-vop-big" }, { "rockchip,rk3399-vop-lit" } };

static struct soc_block dsi, edp;

static unsigned int span(u32 start_and_end)
{
	return (start_and_end & 0xffff) - (start_and_end >> 16);
}

static struct video_format vop_format(const struct vop *vop)
{
	return (struct video_format) {
		.clock_khz = vop->clock_khz,
		.hactive = span(soc_read(&vop->block, VOP_HACTIVE)),
		.htotal = soc_read(&vop->block, VOP_HTOTAL) >> 16,
		.vactive = span(soc_read(&vop->block, VOP_VACTIVE)),
		.vtotal = soc_read(&vop->block, VOP_VTOTAL) >> 16,
	};
}

/* Standby takes effect at the end of a frame, and is acknowledged by the hold interrupt. */
static void vop_answer(struct vop *vop)
{
	bool standby = soc_read(&vop->block, VOP_SYS_CTRL) & VOP_STANDBY;
	struct video_format format = vop_format(vop);
	bool scanning = format.htotal && (!standby || vop->block.next_frame);

	soc_write(&vop->block, VOP_IRQ_STATUS, 0);
	if (!soc_frame_ends(&vop->block, scanning ? &format : NULL))
		return;

	if (standby)
		soc_frame_ends(&vop->block, NULL);
	soc_write(&vop->block, VOP_IRQ_STATUS, standby ? VOP_IRQ_HOLD : VOP_IRQ_FRAME);
	soc_interrupt(&vop->block);
}

static struct vop *vop_feeding(u32 output)
{
	struct vop *vop;

	for (vop = vops; vop < vops + ARRAY_SIZE(vops); vop++)
		if (vop->block.next_frame && soc_read(&vop->block, VOP_SYS_CTRL) & output)
			return vop;

	return NULL;
}

static void dsi_answer(void)
{
	u32 header = soc_read(&dsi, DSI_HEADER);

	if (header) {
		sim_dsi_command(header >> 8);
		soc_write(&dsi, DSI_HEADER, 0);
	}
}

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
static void edp_answer(void)
{
	u32 control = soc_read(&edp, EDP_AUX_CONTROL);
	bool fed = vop_feeding(VOP_TO_EDP);

	soc_assign(&edp, EDP_DEBUG, EDP_PLL_LOCKED, true);
	soc_assign(&edp, EDP_SYSTEM_1, EDP_CLOCK_SEEN, fed);
	soc_assign(&edp, EDP_SYSTEM_3, EDP_STREAM_VALID, fed);
	soc_assign(&edp, EDP_SYSTEM_3, EDP_HPD, sim_ready());
	if (control & EDP_AUX_BUSY)
		edp_transfer(control);
}

static void rk3399_answer(void)
{
	vop_answer(&vops[0]);
	vop_answer(&vops[1]);
	if (sim.sheet->link == SIM_DSI)
		dsi_answer();
	else
		edp_answer();
}

static void rk3399_sample(struct soc_output *out)
{
	bool is_dsi = sim.sheet->link == SIM_DSI;
	struct vop *vop = vop_feeding(is_dsi ? VOP_TO_DSI : VOP_TO_EDP);

	out->lp11 = is_dsi && (soc_read(&dsi, DSI_PHY_RESET) & DSI_PHY_RUNS) == DSI_PHY_RUNS;
	if (!vop)
		return;

	out->format = vop_format(vop);
	out->frame = soc_read(&vop->block, VOP_WIN0_ADDRESS);
	out->pitch = 4 * (soc_read(&vop->block, VOP_WIN0_STRIDE) & 0xffff);
	if (is_dsi) {
		out->video = out->lp11 && soc_read(&dsi, DSI_POWER_UP) &&
			     !soc_read(&dsi, DSI_COMMAND_MODE);
		out->format.bits_per_pixel =
			soc_read(&dsi, DSI_COLOR_CODING) == DSI_24_BIT ? 24 : 18;
		out->format.lanes = (soc_read(&dsi, DSI_PHY_LANES) & 3) + 1;
	} else {
		out->video = soc_read(&edp, EDP_VIDEO_1) & EDP_VIDEO_ON && sim_link_trained() &&
			     !(soc_read(&edp, EDP_PHY_POWER_DOWN) & EDP_LANE_0);
		out->format.bits_per_pixel =
			18 + 6 * FIELD_GET(EDP_DEPTH, soc_read(&edp, EDP_VIDEO_2));
		out->format.lanes = soc_read(&edp, EDP_LANES);
	}
}

/* The line timer counts lane bytes, so it shows the lane rate that the driver has assumed. */
static void rk3399_describe(struct seq_file *s)
{
	static const char * const modes[] = { "sync pulses", "sync events", "burst", "burst" };

	if (sim.sheet->link == SIM_DSI)
		seq_printf(s, "DSI %s, line timer set for %u Mb/s per lane\n",
			   modes[soc_read(&dsi, DSI_VIDEO_MODE) & 3],
			   8 * soc_read(&dsi, DSI_LINE_TIME) * sim.format.clock_khz /
			   sim.format.htotal / 1000);
	else
		seq_printf(s, "eDP trained at %u Mb/s per lane\n",
			   270 * soc_read(&edp, EDP_LINK_RATE));
}

static int rk3399_init(void)
{
	struct vop *vop;
	int ret;

	for (vop = vops; vop < vops + ARRAY_SIZE(vops); vop++) {
		ret = soc_find(&vop->block, vop->compatible, 0);
		if (!ret)
			ret = soc_watch_clock(vop->compatible, 0, "dclk_vop", &vop->clock_khz);
		if (ret)
			return ret;
	}

	if (sim.sheet->link != SIM_DSI)
		return soc_find(&edp, "rockchip,rk3399-edp", 0);

	ret = soc_find(&dsi, "rockchip,rk3399-mipi-dsi", 0);
	if (ret)
		return ret;

	soc_write(&dsi, DSI_PHY_STATUS, DSI_PHY_READY);
	soc_write(&dsi, DSI_FIFO_STATUS, DSI_FIFOS_EMPTY);

	/* dw-mipi-dsi starts its PHY before it calls the panel. */
	sim.host_breaks = BIT(RULE_POWER_TO_LP11);
	return 0;
}

static const struct soc_model rk3399 = {
	.init = rk3399_init,
	.answer = rk3399_answer,
	.sample = rk3399_sample,
	.describe = rk3399_describe,
};

static int __init rk3399_module_init(void)
{
	return soc_start(&rk3399);
}
module_init(rk3399_module_init);

MODULE_DESCRIPTION("Register model of the RK3399");
MODULE_LICENSE("GPL");
