// SPDX-License-Identifier: GPL-2.0
/* get_modes: the modes come from the device tree, the EDID or the built-in table. */

#include <linux/list.h>

#include <drm/drm_device.h>
#include <drm/drm_modes.h>

#include "panel-laptop-compat.h"
#include "panel-laptop-core.h"

static struct laptop_panel_timing timing_of(const struct drm_display_mode *mode)
{
	return (struct laptop_panel_timing) {
		.clock_khz = mode->clock,
		.h = { mode->hdisplay, mode->hsync_start - mode->hdisplay,
		       mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end,
		       mode->flags & DRM_MODE_FLAG_PHSYNC ? true : false },
		.v = { mode->vdisplay, mode->vsync_start - mode->vdisplay,
		       mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end,
		       mode->flags & DRM_MODE_FLAG_PVSYNC ? true : false },
	};
}

static bool mode_fits(struct laptop_panel *lp, const struct drm_display_mode *mode,
		      char *why, size_t size)
{
	struct laptop_panel_timing timing = timing_of(mode);

	if (mode->flags & DRM_MODE_FLAG_INTERLACE || mode->hsync_end > mode->htotal ||
	    mode->vsync_end > mode->vtotal) {
		snprintf(why, size, "the mode is interlaced or has its sync outside the blanking");
		return false;
	}

	return laptop_panel_accepts(&lp->desc, &timing, why, size);
}

/* Ignore the flags: the BT140GW01's EDID repeats its mode with invalid ones. */
static bool same_mode(const struct drm_display_mode *a, const struct drm_display_mode *b)
{
	return drm_mode_match(a, b, DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK);
}

/* Add a timing to @modes unless it is there already. The first is the preferred one. */
static int add_mode(struct laptop_panel *lp, struct drm_device *drm, struct list_head *modes,
		    const struct laptop_panel_timing *timing)
{
	struct drm_display_mode *mode, *other;

	mode = drm_mode_create(drm);
	if (!mode)
		return -ENOMEM;

	mode->clock = timing->clock_khz;
	mode->hdisplay = timing->h.active;
	mode->hsync_start = mode->hdisplay + timing->h.front_porch;
	mode->hsync_end = mode->hsync_start + timing->h.sync;
	mode->htotal = laptop_panel_total(&timing->h);
	mode->vdisplay = timing->v.active;
	mode->vsync_start = mode->vdisplay + timing->v.front_porch;
	mode->vsync_end = mode->vsync_start + timing->v.sync;
	mode->vtotal = laptop_panel_total(&timing->v);
	mode->flags = (timing->h.sync_high ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC) |
		      (timing->v.sync_high ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC);
	mode->type = DRM_MODE_TYPE_DRIVER | (list_empty(modes) ? DRM_MODE_TYPE_PREFERRED : 0);
	mode->width_mm = lp->desc.width_mm;
	mode->height_mm = lp->desc.height_mm;
	drm_mode_set_name(mode);

	list_for_each_entry(other, modes, head) {
		if (same_mode(mode, other)) {
			drm_mode_destroy(drm, mode);
			return 0;
		}
	}

	list_add_tail(&mode->head, modes);
	return 0;
}

/* Read and cache the EDID, and check it against the compatible. */
static void read_edid(struct laptop_panel *lp, struct drm_connector *connector)
{
	struct laptop_panel_id id;
	const struct edid *raw;

	if (lp->edid)
		return;
	if (!lp->ddc) {
		lp->mode_source = "table: the tree has no ddc-i2c-bus";
		return;
	}
	if (!laptop_panel_power_for_edid(lp)) {
		lp->mode_source = lp->mode_source ?: "table: the EDID needs the panel on";
		return;
	}

	lp->mode_source = "table: no valid EDID";
	lp->edid = drm_edid_read_ddc(connector, lp->ddc);
	raw = drm_edid_raw(lp->edid);
	if (!raw)
		return;

	laptop_panel_read_id((const u8 *)raw, &id);
	if (laptop_panel_is_generic(lp))
		laptop_panel_generic_identify(lp, &id);
	else if (!laptop_panel_is(&lp->desc, &id))
		dev_warn(lp->dev,
			 "the EDID shows %s 0x%04x \"%s\", but compatible says %s, whose rules apply\n",
			 id.vendor, id.product, id.text, lp->desc.name);
}

/* Apply the EDID to the connector, and move its modes to @modes, the native one first. */
static void get_edid_modes(struct laptop_panel *lp, struct drm_connector *connector,
			   struct list_head *modes)
{
	struct drm_display_mode *mode, *best = NULL;
	struct laptop_panel_timing first, native;
	LIST_HEAD(hosts);

	list_splice_init(&connector->probed_modes, &hosts);
	drm_edid_connector_update(connector, lp->edid);
	drm_edid_connector_add_modes(connector);
	list_splice_init(&connector->probed_modes, modes);
	list_splice(&hosts, &connector->probed_modes);

	/* If no mode is marked as preferred, as in some DisplayID blocks, take the widest. */
	list_for_each_entry(mode, modes, head) {
		if (mode->type & DRM_MODE_TYPE_PREFERRED) {
			best = mode;
			break;
		}
		if (!best || mode->hdisplay > best->hdisplay)
			best = mode;
	}
	if (!best)
		return;

	first = timing_of(best);
	native = first;
	list_for_each_entry(mode, modes, head) {
		struct laptop_panel_timing timing = timing_of(mode);

		if (laptop_panel_prefer(&first, &native, &timing) && mode_fits(lp, mode, NULL, 0)) {
			native = timing;
			best = mode;
		}
	}
	list_move(&best->head, modes);
}

/* Decide whether to use the EDID's modes, and record the reason for debugfs. */
static bool use_edid_modes(struct laptop_panel *lp, const struct drm_display_mode *first)
{
	bool fits = first && mode_fits(lp, first, lp->edid_refusal, sizeof(lp->edid_refusal));

	if (fits)
		lp->mode_source = "EDID: its timing is inside the panel's window";
	else if (lp->edid)
		lp->mode_source = first ? "table: in the EDID, " : "table: the EDID has no timing";

	if (lp->tree_timing.clock_khz) {
		lp->mode_source = "panel-timing: the tree has one";
		lp->edid_refusal[0] = '\0';
	}

	return fits;
}

/* Fill @modes. A panel-timing node replaces the first mode of the EDID or the table. */
static void choose_modes(struct laptop_panel *lp, struct drm_device *drm,
			 const struct drm_display_mode *first, struct list_head *from_edid,
			 struct list_head *modes)
{
	bool replace = lp->tree_timing.clock_khz;
	struct drm_display_mode *mode;
	int i;

	if (replace && add_mode(lp, drm, modes, &lp->tree_timing))
		return;

	if (use_edid_modes(lp, first)) {
		list_for_each_entry(mode, from_edid, head) {
			struct laptop_panel_timing timing = timing_of(mode);

			if (replace && same_mode(mode, first))
				continue;
			if (mode_fits(lp, mode, NULL, 0) && add_mode(lp, drm, modes, &timing))
				break;
		}
		return;
	}

	for (i = replace; i < LAPTOP_PANEL_MAX_TIMINGS && lp->desc.timings[i].clock_khz; i++)
		if (add_mode(lp, drm, modes, &lp->desc.timings[i]))
			break;
}

/* Call this after the EDID is applied: its values are less exact, or for another panel. */
static int set_display_info(struct laptop_panel *lp, struct drm_display_info *info)
{
	info->width_mm = lp->desc.width_mm;
	info->height_mm = lp->desc.height_mm;
	info->bpc = lp->desc.bpc ?: 6;	/* every eDP panel accepts 6 */
	info->bus_flags = DRM_BUS_FLAG_DE_HIGH;

	/* For hosts that do not call get_orientation: no property results, but fbcon rotates. */
	if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		info->panel_orientation = lp->orientation;

	return drm_display_info_set_bus_formats(info, info->bpc == 6 ? &lp->format_6bpc :
								       &lp->format_8bpc, 1);
}

/* While the driver is unbound, this reports the modes that the panel last had. */
int laptop_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct laptop_panel *lp = to_laptop_panel(panel);
	struct drm_display_mode *first, *mode, *next;
	LIST_HEAD(from_edid);
	LIST_HEAD(modes);
	int count = 0;

	mutex_lock(&lp->lock);
	laptop_panel_track_display(lp, connector);
	laptop_panel_take_over(lp);
	read_edid(lp, connector);
	if (lp->edid)
		get_edid_modes(lp, connector, &from_edid);
	first = list_first_entry_or_null(&from_edid, struct drm_display_mode, head);
	if (laptop_panel_is_generic(lp))
		laptop_panel_generic_learn(lp, first, &connector->display_info);
	if (!set_display_info(lp, &connector->display_info))
		choose_modes(lp, connector->dev, first, &from_edid, &modes);
	mutex_unlock(&lp->lock);

	list_for_each_entry_safe(mode, next, &from_edid, head)
		drm_mode_destroy(connector->dev, mode);
	list_for_each_entry_safe(mode, next, &modes, head) {
		drm_mode_probed_add(connector, mode);
		count++;
	}

	return count;
}
