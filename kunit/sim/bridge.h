/* SPDX-License-Identifier: GPL-2.0 */
/* DSI bridge chips, as their drivers see them: registers on I2C, and a pin that lets them run. */
#ifndef SIM_BRIDGE_H
#define SIM_BRIDGE_H

#include <drm/drm_modes.h>

#include "sim.h"

struct i2c_adapter;

/**
 * struct sim_bridge_model - one kind of chip
 * @name: for the report
 * @pin: the property of the pin that lets it run
 * @pin_resets: that pin is active while the chip does not run
 * @reset: give the registers their first values
 * @transfer: one I2C message
 * @sends: with a DSI stream at its input, whether it sends video, and of what kind
 */
struct sim_bridge_model {
	const char *name;
	const char *pin;
	bool pin_resets;
	void (*reset)(void);
	void (*transfer)(bool read, u8 *data, size_t size);
	bool (*sends)(struct drm_display_mode *mode, unsigned int *bpp, unsigned int *lanes);
};

extern const struct sim_bridge_model sim_sn65dsi83, sim_sn65dsi84, sim_sn65dsi86, sim_tc358775;

/* bridge.c */
bool sim_bridge_fit(struct device_node *np, unsigned int i2c_hz);
void sim_bridge_reset(void);
void sim_bridge_feed(const struct video_format *stream, unsigned int lane_kbps);
bool sim_bridge_follow_lines(struct drm_display_mode *mode);
int sim_bridge_transfer(unsigned int address, bool read, u8 *data, size_t size);

/* i2c.c */
int sim_add_bridge_bus(struct device_node *bus);

/* sn65dsi8x.c: what TI's chips have in common. Their registers are sim.bridge_regs. */
void sn65dsi8x_reset(const char id[9]);
void sn65dsi8x_transfer(bool read, u8 *data, size_t size, void (*write)(u8 reg, u8 value));
bool sn65dsi8x_read_mode(struct drm_display_mode *mode, unsigned int channels);

#endif
