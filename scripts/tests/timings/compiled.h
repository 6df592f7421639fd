/* SPDX-License-Identifier: GPL-2.0 */
/* Enough of the kernel's structs to compile their initialisers, and to print them. */

#include <stdio.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

struct drm_display_mode {
	int clock, hdisplay, hsync_start, hsync_end, htotal, hskew;
	int vdisplay, vsync_start, vsync_end, vtotal, vscan;
	int flags, type, width_mm, height_mm;
	char name[32];
};

struct range {
	unsigned int min, typ, max;
};

struct display_timing {
	struct range pixelclock, hactive, hfront_porch, hback_porch, hsync_len;
	struct range vactive, vfront_porch, vback_porch, vsync_len;
	int flags;
};

struct panel_desc {
	const void *modes, *timings;
	int num_modes, num_timings, bpc, bus_format, bus_flags, connector_type;
	struct { int width, height; } size;
	struct {
		int prepare, enable, disable, unprepare, hpd_reliable, hpd_absent;
		int powered_on_to_enable, prepare_to_enable, pre_unprepare;
	} delay;
};

static const char *truth(int value)
{
	return value ? "true" : "false";
}

static void print_drm_display_mode(const struct drm_display_mode *m)
{
	/* A sync pulse of no length gets 1 from a porch, with a note. */
	printf("%d %d ", m->hsync_end - m->hsync_start ?: 1, m->vsync_end - m->vsync_start ?: 1);
	printf("%d %d %d %d %d %d %d %s %s\n", m->clock, m->hdisplay, m->htotal,
	       m->hsync_start - m->hdisplay, m->vdisplay, m->vtotal, m->vsync_start - m->vdisplay,
	       truth(m->flags & DRM_MODE_FLAG_PHSYNC), truth(m->flags & DRM_MODE_FLAG_PVSYNC));
}

static void print_display_timing(const struct display_timing *t)
{
	printf("%u %u ", t->hsync_len.typ, t->vsync_len.typ);
	printf("%u %u %u %u %u %u %u %s %s\n", t->pixelclock.typ / 1000, t->hactive.typ,
	       t->hactive.typ + t->hfront_porch.typ + t->hsync_len.typ + t->hback_porch.typ,
	       t->hfront_porch.typ, t->vactive.typ,
	       t->vactive.typ + t->vfront_porch.typ + t->vsync_len.typ + t->vback_porch.typ,
	       t->vfront_porch.typ, truth(t->flags & DISPLAY_FLAGS_HSYNC_HIGH),
	       truth(t->flags & DISPLAY_FLAGS_VSYNC_HIGH));
}

static void print_panel_desc(const struct panel_desc *d)
{
	const char *mapping = d->bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG ? "jeida-18" :
			      d->bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG ? "vesa-24" :
			      d->bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA ? "jeida-24" : NULL;
	const char *link = mapping || d->connector_type == DRM_MODE_CONNECTOR_LVDS ? "lvds" :
			   d->connector_type == DRM_MODE_CONNECTOR_eDP ? "edp" : "unknown";

	printf("%d %d %s %s %d %d ", d->size.width, d->size.height, link, mapping ?: "null",
	       d->delay.enable, d->delay.unprepare);
	/* Without a depth of its own it may have its format's, so that is a pattern. */
	printf(d->bpc ? "%d\n" : "*\n", d->bpc);
}
