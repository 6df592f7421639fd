// SPDX-License-Identifier: GPL-2.0
/* The TI SN65DSI86, DSI to eDP. */

#include "bridge.h"

#define HSYNC_HIGH_BYTE	0x2d
#define VSYNC_HIGH_BYTE	0x31
#define SYNC_LOW	BIT(7)
#define FRAMING		0x5a
#define FRAMING_VIDEO	BIT(3)
#define FORMAT		0x5b
#define FORMAT_18BPP	BIT(0)
#define AUX_WRITE_DATA	0x64
#define AUX_ADDRESS	0x74
#define AUX_LENGTH	0x77
#define AUX_COMMAND	0x78
#define AUX_SEND	BIT(0)
#define AUX_READ_DATA	0x79
#define LINK_LANES	0x93
#define LINK_RATE	0x94
#define LINK_MODE	0x96
#define LINK_OFF	0
#define LINK_NORMAL	1
#define LINK_TRAIN	0x0a
#define AUX_STATUS	0xf4
#define AUX_TIMEOUT	BIT(3)
#define AUX_NACK	BIT(6)

#define SINK_MAX_MBPS	2700

static unsigned int link_lanes(const u8 *regs)
{
	return BIT(regs[LINK_LANES] >> 4 & 3) / 2;
}

static unsigned int link_mbps(const u8 *regs)
{
	static const unsigned int rates[] = { 0, 1620, 2160, 2430, 2700, 3240, 4320, 5400 };

	return rates[regs[LINK_RATE] >> 5];
}

static void dsi86_reset(u8 *regs)
{
	memcpy(regs, "68ISD   \2", 9);
}

static void send_aux(u8 *regs)
{
	const u8 *address = &regs[AUX_ADDRESS];
	u8 request = regs[AUX_COMMAND] >> 4;
	int ret;

	ret = sim_aux(request, (address[0] & 0xf) << 16 | address[1] << 8 | address[2],
		      &regs[request & 1 ? AUX_READ_DATA : AUX_WRITE_DATA],
		      min_t(u8, regs[AUX_LENGTH], 16));
	if (ret)
		regs[AUX_STATUS] |= ret == -ETIMEDOUT ? AUX_TIMEOUT : AUX_NACK;
	regs[AUX_COMMAND] &= ~AUX_SEND;
}

static bool train(const u8 *regs)
{
	return sim_ready() && link_mbps(regs) <= SINK_MAX_MBPS &&
	       link_lanes(regs) <= sim.sheet->limits[RULE_LANES].max;
}

static void dsi86_write(u8 *regs, u8 reg, u8 value)
{
	regs[reg] = reg == AUX_STATUS ? regs[reg] & ~value : value;

	if (reg == AUX_COMMAND && value & AUX_SEND)
		send_aux(regs);
	if (reg == LINK_MODE && value == LINK_TRAIN)
		regs[reg] = train(regs) ? LINK_NORMAL : LINK_OFF;
}

static bool dsi86_sends(const u8 *regs, struct drm_display_mode *mode, unsigned int *bpp,
			unsigned int *lanes)
{
	mode->clock = sim.dsi_clock_khz * 2 * sim.dsi_lanes / 24;
	mode->flags = regs[HSYNC_HIGH_BYTE] & SYNC_LOW ? DRM_MODE_FLAG_NHSYNC :
							 DRM_MODE_FLAG_PHSYNC;
	mode->flags |= regs[VSYNC_HIGH_BYTE] & SYNC_LOW ? DRM_MODE_FLAG_NVSYNC :
							  DRM_MODE_FLAG_PVSYNC;
	*bpp = regs[FORMAT] & FORMAT_18BPP ? 18 : 24;
	*lanes = link_lanes(regs);

	/* Eight of every ten bits on the link are data. */
	return regs[LINK_MODE] == LINK_NORMAL && regs[FRAMING] & FRAMING_VIDEO &&
	       mode->clock * *bpp <= link_mbps(regs) * 800 * *lanes;
}

const struct sim_bridge_model sim_sn65dsi86 = { dsi86_reset, dsi86_write, dsi86_sends };
