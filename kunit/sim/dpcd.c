// SPDX-License-Identifier: GPL-2.0
/* The DPCD of an eDP panel: capabilities, link training and, on request, backlight control. */

#include <linux/export.h>
#include <linux/string.h>

#include <drm/display/drm_dp.h>

#include "sim.h"

#define BRIGHTNESS_BITS	8
#define LANE_TRAINED	DP_CHANNEL_EQ_BITS

/* What the host has written since power came on */
static u8 written[0x800];
static u8 lane_status;

void sim_dpcd_reset(void)
{
	memset(written, 0, sizeof(written));
	lane_status = 0;
}

bool sim_link_trained(void)
{
	return lane_status == LANE_TRAINED &&
	       !(written[DP_TRAINING_PATTERN_SET] & DP_TRAINING_PATTERN_MASK);
}
EXPORT_SYMBOL_GPL(sim_link_trained);

static u8 backlight_byte(unsigned int address)
{
	switch (address) {
	case DP_EDP_DPCD_REV:
		return DP_EDP_14;
	case DP_EDP_GENERAL_CAP_1:
		return DP_EDP_TCON_BACKLIGHT_ADJUSTMENT_CAP | DP_EDP_BACKLIGHT_AUX_ENABLE_CAP;
	case DP_EDP_BACKLIGHT_ADJUSTMENT_CAP:
		return DP_EDP_BACKLIGHT_BRIGHTNESS_AUX_SET_CAP;
	case DP_EDP_PWMGEN_BIT_COUNT:
	case DP_EDP_PWMGEN_BIT_COUNT_CAP_MIN:
	case DP_EDP_PWMGEN_BIT_COUNT_CAP_MAX:
		return BRIGHTNESS_BITS;
	default:
		return written[address];
	}
}

/* An eDP 1.1 sink: 2.7 Gb/s at most. */
u8 sim_dpcd_read(unsigned int address)
{
	switch (address) {
	case DP_DPCD_REV:
		return DP_DPCD_REV_11;
	case DP_MAX_LINK_RATE:
		return DP_LINK_BW_2_7;
	case DP_MAX_LANE_COUNT:
		return sim.sheet->limits[RULE_LANES].max | DP_ENHANCED_FRAME_CAP;
	case DP_SINK_COUNT:
		return 1;
	case DP_LANE0_1_STATUS:
	case DP_LANE2_3_STATUS:
		return lane_status << 4 | lane_status;
	case DP_LANE_ALIGN_STATUS_UPDATED:
		return lane_status == LANE_TRAINED ? DP_INTERLANE_ALIGN_DONE : 0;
	case DP_EDP_DPCD_REV ... sizeof(written) - 1:
		return sim.aux_backlight ? backlight_byte(address) : 0;
	default:
		return address < sizeof(written) ? written[address] : 0;
	}
}
EXPORT_SYMBOL_GPL(sim_dpcd_read);

/* Pattern 1 recovers the clock of a link that the panel has, and pattern 2 then equalises it. */
static void train(unsigned int pattern)
{
	unsigned int lanes = written[DP_LANE_COUNT_SET] & DP_LANE_COUNT_MASK;
	bool valid = lanes && lanes <= sim.sheet->limits[RULE_LANES].max &&
		     (written[DP_LINK_BW_SET] == DP_LINK_BW_1_62 ||
		      written[DP_LINK_BW_SET] == DP_LINK_BW_2_7);

	if (pattern == DP_TRAINING_PATTERN_1)
		lane_status = valid ? DP_LANE_CR_DONE : 0;
	else if (pattern == DP_TRAINING_PATTERN_2 && lane_status)
		lane_status = LANE_TRAINED;
}

/* The panel's own PWM generator takes the place of the PWM pin. */
static bool dimming_runs(void)
{
	return written[DP_EDP_DISPLAY_CONTROL_REGISTER] & DP_EDP_BACKLIGHT_ENABLE &&
	       (written[DP_EDP_BACKLIGHT_MODE_SET_REGISTER] & DP_EDP_BACKLIGHT_CONTROL_MODE_MASK) ==
	       DP_EDP_BACKLIGHT_CONTROL_MODE_DPCD && written[DP_EDP_BACKLIGHT_BRIGHTNESS_MSB];
}

void sim_dpcd_write(unsigned int address, u8 value)
{
	if (address >= sizeof(written))
		return;

	written[address] = value;
	if (address == DP_TRAINING_PATTERN_SET)
		train(value & DP_TRAINING_PATTERN_MASK);
	if (sim.aux_backlight)
		sim_record(SIG_PWM, dimming_runs());
}
