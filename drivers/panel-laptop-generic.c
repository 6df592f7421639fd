// SPDX-License-Identifier: GPL-2.0
/* The generic compatibles: complete the descriptor from the device tree and the EDID. */

#include <linux/of.h>

#include <drm/drm_modes.h>

#include "panel-laptop-core.h"

#define DELAY_MAX_MS	10000

#define DELAY(member)	offsetof(struct laptop_panel_delays, member)

static const struct {
	const char *name;
	u8 offset;
	u8 least_ms;
	u8 extra_ms;
} delay_properties[] = {
	{ "power-to-video-max-ms", DELAY(power_to_video_max_ms), 1 },
	{ "hpd-absent-delay-ms", DELAY(power_to_hpd_max_ms), 1 },
	{ "video-to-light-ms", DELAY(video_to_light_ms) },
	{ "dark-to-video-off-ms", DELAY(dark_to_video_off_ms) },
	{ "video-off-to-power-off-max-ms", DELAY(video_off_to_power_off_max_ms), 1 },
	{ "power-off-ms", DELAY(power_off_ms), 0, LAPTOP_PANEL_RAIL_SLOPE_MS },
	{ "backlight-step-ms", DELAY(backlight_step_ms) },
};

/* Read an optional property. Return: 1 if present, 0 if absent, or an error code. */
static int read_number(struct device *dev, const char *name, u32 least, u32 most, u16 *value)
{
	u32 number = 0;
	int ret = of_property_read_u32(dev->of_node, name, &number);

	if (ret == -EINVAL)
		return 0;
	if (ret || number < least || number > most)
		return dev_err_probe(dev, -EINVAL, "%s: must be a number from %u to %u\n",
				     name, least, most);

	*value = number;
	return 1;
}

/* Read the properties that only the generic compatibles have. */
int laptop_panel_generic_init(struct laptop_panel *lp)
{
	struct laptop_panel_desc *desc = &lp->desc;
	struct device *dev = lp->dev;
	u16 bpc = lp->bus->bpc;
	int i, ret;

	if (!lp->ddc && !lp->tree_timing.clock_khz)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: missing, and no ddc-i2c-bus to read an EDID; add one\n");

	for (i = 0; i < ARRAY_SIZE(delay_properties); i++) {
		u16 *ms = (void *)&desc->delays + delay_properties[i].offset;

		ret = read_number(dev, delay_properties[i].name, delay_properties[i].least_ms,
				  DELAY_MAX_MS, ms);
		if (ret < 0)
			return ret;
		if (ret)
			*ms += delay_properties[i].extra_ms;
	}

	if (read_number(dev, "width-mm", 0, U16_MAX, &desc->width_mm) < 0 ||
	    read_number(dev, "height-mm", 0, U16_MAX, &desc->height_mm) < 0 ||
	    (!bpc && read_number(dev, "bits-per-color", 6, 8, &bpc) < 0))
		return -EINVAL;
	if (bpc == 7)
		return dev_err_probe(dev, -EINVAL, "bits-per-color: must be 6 or 8\n");
	desc->bpc = bpc;

	return 0;
}

/* If the EDID identifies a panel in the bus module's table, switch to its descriptor. */
void laptop_panel_generic_identify(struct laptop_panel *lp, const struct laptop_panel_id *id)
{
	const struct of_device_id *entry = lp->dev->driver->of_match_table;
	char why[LAPTOP_PANEL_WHY_LEN];

	while (entry->data && !laptop_panel_is(entry->data, id))
		entry++;
	if (!entry->data)
		return;

	lp->desc = *(const struct laptop_panel_desc *)entry->data;
	if (lp->tree_timing.clock_khz &&
	    !laptop_panel_accepts(&lp->desc, &lp->tree_timing, why, sizeof(why))) {
		dev_warn(lp->dev, "panel-timing: ignored for %s: %s\n", lp->desc.name, why);
		lp->tree_timing.clock_khz = 0;
	}
}

/* Fill in what the device tree omits. @first is the EDID's preferred mode, or NULL. */
void laptop_panel_generic_learn(struct laptop_panel *lp, const struct drm_display_mode *first,
				const struct drm_display_info *info)
{
	struct laptop_panel_desc *desc = &lp->desc;
	struct laptop_panel_timing *native = &desc->timings[0];

	/* Set only the size. With no clock, this timing is never used as a mode. */
	if (lp->tree_timing.clock_khz) {
		native->h.active = lp->tree_timing.h.active;
		native->v.active = lp->tree_timing.v.active;
	} else if (first) {
		native->h.active = first->hdisplay;
		native->v.active = first->vdisplay;
	} else if (!__test_and_set_bit(LAPTOP_PANEL_WARNED_NO_MODE, &lp->warned)) {
		dev_err(lp->dev, "no timing from the EDID; check its wires, or add panel-timing\n");
	}

	if (!first)
		return;

	desc->width_mm = desc->width_mm ?: first->width_mm ?: info->width_mm;
	desc->height_mm = desc->height_mm ?: first->height_mm ?: info->height_mm;
	if (!desc->bpc)
		desc->bpc = info->bpc >= 8 ? 8 : 6;
}
