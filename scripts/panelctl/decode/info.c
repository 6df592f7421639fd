// SPDX-License-Identifier: GPL-2.0
/* What the input tells of a panel. */

#include <stdarg.h>

#include "base/arena.h"
#include "info.h"

const char *certainty_name(enum certainty certainty)
{
	return certainty == STATED ? "stated" : certainty == LIKELY ? "likely" : "unknown";
}

void info_note(struct panel_info *info, const char *format, ...)
{
	char note[WHY_LEN];
	va_list args;

	va_start(args, format);
	vsnprintf(note, sizeof(note), format, args);
	va_end(args);

	for (unsigned int i = 0; i < info->note_count; i++)
		if (!strcmp(info->notes[i], note))
			return;
	if (info->note_count < EDID_MAX_NOTES)
		memcpy(info->notes[info->note_count++], note, sizeof(note));
	else
		snprintf(info->notes[EDID_MAX_NOTES - 1], WHY_LEN, "further notes are left out");
}

void info_init(struct panel_info *info, const struct numbers *options)
{
	memset(info, 0, sizeof(*info));
	info->options = options;
	info->link_reason = "the input does not state it";
}

/* Polarity is left out: some panels repeat their timing with junk in its flags. */
static bool same_axis(const struct laptop_panel_axis *a, const struct laptop_panel_axis *b)
{
	return a->active == b->active && a->front_porch == b->front_porch && a->sync == b->sync &&
	       a->back_porch == b->back_porch;
}

static bool same_timing(const struct laptop_panel_timing *a, const struct laptop_panel_timing *b)
{
	return a->clock_khz == b->clock_khz && same_axis(&a->h, &b->h) && same_axis(&a->v, &b->v);
}

bool timings_are_equal(const struct laptop_panel_timing *a, const struct laptop_panel_timing *b)
{
	return same_timing(a, b) && a->h.sync_high == b->h.sync_high &&
	       a->v.sync_high == b->v.sync_high;
}

static u32 area(const struct laptop_panel_timing *timing)
{
	return (u32)timing->h.active * timing->v.active;
}

/*
 * A second preferred mode, as DisplayID may have, takes the place of the first only
 * if it has more pixels. If it is merely faster, the slower one suits more boards.
 */
static bool takes_first_place(const struct panel_info *info, bool is_preferred,
			      const struct laptop_panel_timing *timing)
{
	if (!info->mode_count)
		return true;
	if (!is_preferred)
		return false;
	return !info->preferred_is_marked || area(timing) > area(&info->modes[0]);
}

void info_add_mode(struct panel_info *info, const struct laptop_panel_timing *timing,
		   const char *source, bool is_preferred)
{
	bool is_first = takes_first_place(info, is_preferred, timing);
	unsigned int at = 0;

	while (at < info->mode_count && !same_timing(&info->modes[at], timing))
		at++;
	if (at == EDID_MAX_MODES) {
		info_note(info, "only %d of the timings are kept", EDID_MAX_MODES);
		at--;
	} else if (at == info->mode_count) {
		info->modes[at] = *timing;
		info->sources[info->mode_count++] = source;
	}

	if (is_first) {
		memmove(info->modes + 1, info->modes, at * sizeof(*info->modes));
		memmove(info->sources + 1, info->sources, at * sizeof(*info->sources));
		info->modes[0] = *timing;
		info->sources[0] = source;
		info->preferred_is_marked = is_preferred;
	}
}

void info_prefer(struct panel_info *info, unsigned int mode)
{
	info->preferred = mode;
	info->amended_from = mode;
}

void info_choose_native(struct panel_info *info)
{
	/* A tree's native-mode is its author's choice. */
	if (!info->length && info->preferred_is_marked)
		return;

	for (unsigned int i = 1; i < info->mode_count; i++)
		if (laptop_panel_prefer(&info->modes[0], info_native(info), &info->modes[i]))
			info_prefer(info, i);
	if (info->preferred)
		info_note(info,
			  "%s lists %.0f Hz first, a rate for saving power, so the native mode is mode %u, at %.0f Hz",
			  info_origin(info), timing_hz(&info->modes[0]), info->preferred + 1,
			  timing_hz(info_native(info)));
}

void info_amend(struct panel_info *info, const struct laptop_panel_timing *timing)
{
	if (timings_are_equal(info_native(info), timing))
		return;

	info->preferred = info->mode_count++;
	info->modes[info->preferred] = *timing;
	info->sources[info->preferred] = "options";
	if (!info->known)
		info_note(info,
			  "the options make it %u kHz and %.2f Hz; %s does not promise that timing",
			  timing->clock_khz, timing_hz(timing), info_origin(info));
}

void info_set_link(struct panel_info *info, enum link link, enum certainty certainty,
		   const char *reason)
{
	info->link = link;
	info->link_certainty = certainty;
	info->link_reason = reason;
}

void info_set_size(struct panel_info *info, u32 width_mm, u32 height_mm)
{
	if (!width_mm || !height_mm || width_mm > 0xffff || height_mm > 0xffff)
		return;

	info->width_mm = width_mm;
	info->height_mm = height_mm;
	info->size_certainty = STATED;
}

void info_set_depth(struct panel_info *info, unsigned int bpc)
{
	info->bpc = bpc;
	info->bpc_certainty = STATED;
}

void info_set_mapping(struct panel_info *info, const char *mapping)
{
	static const char * const mappings[] = { "jeida-18", "jeida-24", "vesa-24" };

	for (size_t i = 0; i < ARRAY_SIZE(mappings); i++) {
		if (!strcmp(mapping, mappings[i])) {
			info->mapping = mappings[i];
			info_set_depth(info, i ? 8 : 6);
		}
	}
}

void info_add_choice(struct panel_info *info, const char *name, const char *summary)
{
	info->choices[info->choice_count].name = name;
	info->choices[info->choice_count++].summary = summary;
}

void info_summarise(const struct panel_info *info, char summary[WHY_LEN])
{
	const struct laptop_panel_timing *t = info_native(info);
	char name[48] = "", depth[24] = "", size[24] = "", delays[DELAY_COUNT * 6 + 12] = "";

	if (info->id.vendor[0])
		snprintf(name, sizeof(name), "%s 0x%04x %s: ", info->id.vendor, info->id.product,
			 info->model[0] ? info->model : "unnamed");
	if (info->bpc)
		snprintf(depth, sizeof(depth), ", %u bits", info->bpc);
	if (info->width_mm && !info->length)
		snprintf(size, sizeof(size), ", %u x %u mm", info->width_mm, info->height_mm);
	for (enum delay i = 0; i < DELAY_COUNT; i++)
		if (info->delays.has[i])
			sprintf(delays + strlen(delays), "%s %u", *delays ? "" : ", delays",
				info->delays.ms[i]);

	snprintf(summary, WHY_LEN,
		 "%s%ux%u at %.2f Hz, %u kHz, h %u %u %u %c, v %u %u %u %c, link %s%s%s%s%s%s",
		 name, t->h.active, t->v.active, timing_hz(t), t->clock_khz, t->h.front_porch,
		 t->h.sync, t->h.back_porch, t->h.sync_high ? '+' : '-', t->v.front_porch,
		 t->v.sync,
		 t->v.back_porch, t->v.sync_high ? '+' : '-', link_name(info->link),
		 info->mapping ? " " : "", info->mapping ?: "",
		 info->is_even_first ? " x 2, even first" : info->channels == 2 ? " x 2" : "",
		 depth,
		 size);
	strncat(summary, delays, WHY_LEN - 1 - strlen(summary));
}

const char *info_summary(const struct panel_info *info)
{
	char *summary = arena_alloc(WHY_LEN);

	info_summarise(info, summary);
	return summary;
}
