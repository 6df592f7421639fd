/* SPDX-License-Identifier: GPL-2.0 */
/* DSI bridge chips, as their drivers see them: 256 registers and an enable pin. */
#ifndef SIM_BRIDGE_H
#define SIM_BRIDGE_H

#include <drm/drm_modes.h>

#include "sim.h"

/* Both chips keep the video timing in the same registers. */
#define BRIDGE_PLL_STATUS	0x0a
#define BRIDGE_PLL_LOCKED	BIT(7)
#define BRIDGE_PLL_ENABLE	0x0d
#define BRIDGE_DSI_LANES	0x10
#define BRIDGE_DSI_CLOCK	0x12	/* in steps of 5 MHz */

struct sim_bridge_model {
	void (*reset)(u8 *regs);
	void (*write)(u8 *regs, u8 reg, u8 value);
	/* With a DSI stream at its input: whether it sends video, and of what kind. */
	bool (*sends)(const u8 *regs, struct drm_display_mode *mode, unsigned int *bpp,
		      unsigned int *lanes);
};

extern const struct sim_bridge_model sim_sn65dsi83, sim_sn65dsi86;

void sim_bridge_reset(void);
void sim_bridge_update(void);
int sim_bridge_transfer(bool read, u8 *data, size_t size);

#endif
