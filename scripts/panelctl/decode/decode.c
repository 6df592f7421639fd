// SPDX-License-Identifier: GPL-2.0
/* From the contents of a file to what they tell of a panel. */

#include <stdlib.h>

#include "base/arena.h"
#include "decode.h"
#include "edid.h"
#include "lookup.h"
#include "read/input.h"
#include "read/text.h"
#include "readers.h"

#define ROUNDING_KHZ	100

static bool is_open(const struct panel_info *info)
{
	return !info->mode_count && !info->fault;
}

/* The bytes of a touch controller's settings, say, can begin as an EDID does. */
static bool is_meant_as_edid(const struct dump *edid)
{
	return edid->length > EDID_REVISION && edid->bytes[EDID_VERSION] == 1;
}

/* A log's modelines may be any output's, so they do not make up for the panel's damaged EDID. */
static void read_text(const char *text, const char *bare, const char *pick, bool has_edid,
		      struct panel_info *info)
{
	source_read(text, pick, info);
	if (is_open(info))
		settings_read(bare, info);
	if (is_open(info) && !has_edid)
		modelines_read(bare, info);
}

/* Return: whether the EDID is in a comment. */
static bool is_commented(const u8 *data, size_t size, const char *text, const char *bare)
{
	static struct dump other;
	char why[WHY_LEN];

	if (!strcmp(text, bare))
		return false;
	input_find_edid(data, size, bare, &other, why);
	return !other.length;
}

static const char *commented_mode(const char *text)
{
	static struct panel_info info;

	info_init(&info, NULL);
	modelines_read(text, &info);
	settings_read(text, &info);
	return info.mode_count ? "the only timing is in a comment; uncomment the one to use" : NULL;
}

/* A log repeats the EDID's timings, with their clocks rounded. */
static bool is_among(const struct laptop_panel_timing *timing, const struct panel_info *info)
{
	for (const struct laptop_panel_timing *t = info->modes; t < info->modes + info->mode_count;
	     t++)
		if (laptop_panel_total(&t->h) == laptop_panel_total(&timing->h) &&
		    laptop_panel_total(&t->v) == laptop_panel_total(&timing->v) &&
		    abs((int)(t->clock_khz - timing->clock_khz)) <= ROUNDING_KHZ)
			return true;
	return false;
}

/* The EDID wins over another timing for the same panel. */
static void note_rival(const char *text, const char *bare, struct panel_info *info)
{
	static struct panel_info other;
	const struct laptop_panel_timing *rival = other.modes;

	info_init(&other, NULL);
	read_text(text, bare, NULL, false, &other);
	if (other.mode_count && rival->h.active == info_native(info)->h.active &&
	    rival->v.active == info_native(info)->v.active && !is_among(rival, info))
		info_note(info,
			  "the timing of %u kHz beside the EDID is left out; pass it alone to use it",
			  rival->clock_khz);
}

const char *decode_data(const u8 *data, size_t size, const struct numbers *options,
			const char *pick, struct panel_info *info)
{
	const char *text = text_plain(data, size), *bare = text_without_comments(text);
	static struct dump edid;
	char why[WHY_LEN];

	info_init(info, options);
	compiled_trees_read(data, size, pick, info);
	if (is_open(info)) {
		bool is_sound = input_find_edid(data, size, text, &edid, why);
		bool counts = is_meant_as_edid(&edid) && !is_commented(data, size, text, bare);

		if (!is_sound || !counts)
			read_text(text, bare, pick, counts, info);
		if (is_open(info) && is_sound && edid_decode(&edid, info, why)) {
			note_rival(text, bare, info);
			return NULL;
		}
		if (is_open(info)) {
			info->fault = (edid.length ? NULL : commented_mode(text)) ?:
				      arena_text("%s", why);
			return edid.length ? NULL : lookup_id_in_log(text);
		}
		if (counts)
			info_note(info, "an EDID is left out: %.200s", why);
	}

	if (info->mode_count && info->fault)
		info_note(info, "a mode is left out: %s", info->fault);
	if (info->mode_count > 1 && !info->preferred_is_marked)
		info_note(info, "the input prefers none of its modes; --mode picks another");
	if (info->mode_count)
		info_choose_native(info);
	return NULL;
}

void decode_known(const struct panel *panel, struct panel_info *info)
{
	const struct laptop_panel_desc *desc = &panel->desc;

	info_init(info, NULL);
	info->known = panel;
	info->id = desc->id;
	snprintf(info->model, sizeof(info->model), "%s", strchr(desc->name, ' ') + 1);
	for (int i = 0; i < LAPTOP_PANEL_MAX_TIMINGS && desc->timings[i].clock_khz; i++)
		info_add_mode(info, &desc->timings[i], "datasheet", !i);
	info_set_size(info, desc->width_mm, desc->height_mm);
	info_set_depth(info, desc->bpc);
	info_set_link(info, panel->link, STATED, "the panel's datasheet gives it");
}
