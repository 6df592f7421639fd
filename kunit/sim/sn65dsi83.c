// SPDX-License-Identifier: GPL-2.0
/* The TI SN65DSI83, DSI to single-link LVDS. */

#include "bridge.h"

#define SOFT_RESET	0x09	/* kept here to mean that the settings have been taken */
#define CLOCK_DIVIDER	0x0b
#define FORMAT		0x18
#define FORMAT_DE_LOW	BIT(7)
#define FORMAT_HS_LOW	BIT(6)
#define FORMAT_VS_LOW	BIT(5)
#define FORMAT_SINGLE	BIT(4)
#define FORMAT_24BPP	BIT(3)
#define FORMAT_MSB	BIT(1)	/* the three pairs carry the six high bits */
#define IRQ_STATUS	0xe5

static void dsi83_reset(u8 *regs)
{
	memcpy(regs, "58ISD   \1", 9);
}

static void dsi83_write(u8 *regs, u8 reg, u8 value)
{
	regs[reg] = reg == IRQ_STATUS ? regs[reg] & ~value : value;
}

static bool dsi83_sends(const u8 *regs, struct drm_display_mode *mode, unsigned int *bpp,
			unsigned int *lanes)
{
	u8 format = regs[FORMAT];

	mode->clock = sim.dsi_clock_khz / ((regs[CLOCK_DIVIDER] >> 3) + 1);
	mode->flags = (format & FORMAT_HS_LOW ? DRM_MODE_FLAG_NHSYNC : DRM_MODE_FLAG_PHSYNC) |
		      (format & FORMAT_VS_LOW ? DRM_MODE_FLAG_NVSYNC : DRM_MODE_FLAG_PVSYNC);
	*bpp = format & FORMAT_24BPP ? 24 : 18;
	*lanes = *bpp / 6 * (format & FORMAT_SINGLE ? 1 : 2);

	return regs[SOFT_RESET] & 1 && !(format & FORMAT_DE_LOW) &&
	       format & (FORMAT_24BPP | FORMAT_MSB);
}

const struct sim_bridge_model sim_sn65dsi83 = { dsi83_reset, dsi83_write, dsi83_sends };
