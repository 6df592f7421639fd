// SPDX-License-Identifier: GPL-2.0
/* What the two bridge chips have in common. */

#include <linux/delay.h>
#include <linux/export.h>

#include "bridge.h"

#define I2C_BYTE_US	23	/* at 400 kHz, as the Raspberry Pi overlays set it */

static u8 pointer;

/* The enable pin has changed. Low, it resets the chip. */
void sim_bridge_reset(void)
{
	if (!sim.bridge || sim.pins & BIT(PIN_BRIDGE_EN))
		return;

	memset(sim.bridge_regs, 0, sizeof(sim.bridge_regs));
	sim.bridge->reset(sim.bridge_regs);
	sim_bridge_update();
}

static unsigned int word(u8 reg)
{
	return sim.bridge_regs[reg] | (sim.bridge_regs[reg + 1] & 0x7f) << 8;
}

/* The chip locks to the stream only if it was told its lanes, and its clock to 5 MHz or so. */
static bool takes_stream(void)
{
	const u8 *regs = sim.bridge_regs;
	int told_khz = regs[BRIDGE_DSI_CLOCK] * 5000;

	return sim.dsi_clock_khz && regs[BRIDGE_PLL_ENABLE] & 1 &&
	       4 - (regs[BRIDGE_DSI_LANES] >> 3 & 3) == sim.dsi_lanes &&
	       abs((int)sim.dsi_clock_khz - told_khz) < 10000;
}

/* The panel gets what the registers say, not what the mode was. */
void sim_bridge_update(void)
{
	const u8 *regs = sim.bridge_regs;
	struct drm_display_mode *mode = &sim.bridge_mode;
	unsigned int bpp, lanes;

	memset(mode, 0, sizeof(*mode));
	mode->hdisplay = word(0x20);
	mode->hsync_start = mode->hdisplay + regs[0x38];
	mode->hsync_end = mode->hsync_start + word(0x2c);
	mode->htotal = mode->hsync_end + regs[0x34];
	mode->vdisplay = word(0x24);
	mode->vsync_start = mode->vdisplay + regs[0x3a];
	mode->vsync_end = mode->vsync_start + word(0x30);
	mode->vtotal = mode->vsync_end + regs[0x36];

	if (takes_stream() && sim.bridge->sends(regs, mode, &bpp, &lanes))
		sim_video_on(mode, bpp, lanes);
	else
		sim_video_off();
}
EXPORT_SYMBOL_GPL(sim_bridge_update);

/* One I2C message: a write sets the register pointer first, and the pointer counts up. */
int sim_bridge_transfer(bool read, u8 *data, size_t size)
{
	size_t i;

	usleep_range((size + 1) * I2C_BYTE_US, (size + 1) * I2C_BYTE_US + 1);
	if (!(sim.pins & BIT(PIN_BRIDGE_EN)))
		return -ENXIO;

	for (i = 0; i < size; i++) {
		if (read)
			data[i] = sim.bridge_regs[pointer++];
		else if (i)
			sim.bridge->write(sim.bridge_regs, pointer++, data[i]);
		else
			pointer = data[0];
	}

	sim.bridge_regs[BRIDGE_PLL_STATUS] &= ~BRIDGE_PLL_LOCKED;
	if (sim.bridge_regs[BRIDGE_PLL_ENABLE] & 1)
		sim.bridge_regs[BRIDGE_PLL_STATUS] |= BRIDGE_PLL_LOCKED;
	sim_bridge_update();

	return 0;
}
