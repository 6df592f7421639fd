// SPDX-License-Identifier: GPL-2.0
/* From the contents of a file to what they tell of a panel. */

#include "base/arena.h"
#include "decode.h"
#include "edid.h"
#include "lookup.h"
#include "read/code.h"
#include "read/input.h"
#include "read/text.h"
#include "readers.h"

static bool is_open(const struct panel_info *info)
{
	return !info->mode_count && !info->fault;
}

static void read_text(const char *text, unsigned int pick, struct panel_info *info)
{
	bool has_guessed;
	const char *code = code_that_counts(text, &has_guessed);

	tree_source_read(code, pick, info);
	if (is_open(info))
		settings_read(text, code, info);
	if (info->mode_count && has_guessed)
		info_note(info, "of each #if and #ifdef, the first branch was read");
	if (is_open(info))
		modelines_read(text, info);
}

const char *decode_data(const u8 *data, size_t size, const struct numbers *options,
			unsigned int pick, struct panel_info *info)
{
	const char *text = text_plain(data, size);
	static struct dump edid;
	char why[WHY_LEN];

	info_init(info, options);
	compiled_trees_read(data, size, pick, info);
	if (is_open(info)) {
		if (input_find_edid(data, size, text, &edid, why) && edid_decode(&edid, info, why))
			return NULL;

		/* A damaged EDID is an error, even in a log that has modelines too. */
		if (!edid.length)
			read_text(text, pick, info);
		if (is_open(info)) {
			info->fault = arena_text("%s", why);
			return edid.length ? NULL : lookup_id_in_log(text);
		}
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
