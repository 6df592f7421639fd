/* SPDX-License-Identifier: GPL-2.0 */
/* What the input tells of a panel, and how far each fact can be trusted. */
#ifndef PANELCTL_INFO_H
#define PANELCTL_INFO_H

#include "base/panels.h"
#include "read/dumps.h"

#define EDID_MAX_MODES		32
#define EDID_MAX_STRINGS	4
#define EDID_MAX_NOTES		8
#define EDID_TEXT_SIZE		(LAPTOP_PANEL_EDID_TEXT_LEN + 1)

enum certainty {
	UNKNOWN,
	LIKELY,		/* inferred: never act on it where a wrong guess does harm */
	STATED,		/* by the EDID, or by the datasheet of the panel that it names */
};

/**
 * struct panel_info - a decoded input
 * @bytes: the base block and the extensions that were there; no padding, no repeat
 * @length: of @bytes
 * @id: maker, product code and last text, as the drivers read them
 * @maker: the company behind @id.vendor, or NULL
 * @model: the text most like a model number; may be empty
 * @strings: the text descriptors. Like @model, printable ASCII, quotes and all.
 * @string_count: of @strings
 * @year: of manufacture, or zero
 * @modes: the detailed timings, the preferred one first
 * @mode_count: at least one
 * @preferred_source: "base block", "DisplayID" or "CTA"
 * @preferred_is_marked: the EDID prefers it; else it only comes first
 * @width_mm: active area, or zero
 * @height_mm: active area, or zero
 * @size_certainty: of those two
 * @bpc: bits per colour, or zero
 * @bpc_certainty: of @bpc
 * @link: the panel's interface
 * @link_certainty: of @link
 * @link_reason: what @link rests on, as a clause
 * @known: the panel of the drivers' table that this is, or NULL
 * @notes: oddities that did not stop the parser
 * @note_count: of @notes
 */
struct panel_info {
	u8 bytes[EDID_MAX_LEN];
	size_t length;
	struct laptop_panel_id id;
	const char *maker;
	char model[EDID_TEXT_SIZE];
	char strings[EDID_MAX_STRINGS][EDID_TEXT_SIZE];
	unsigned int string_count;
	unsigned int year;
	struct laptop_panel_timing modes[EDID_MAX_MODES];
	unsigned int mode_count;
	const char *preferred_source;
	bool preferred_is_marked;
	unsigned int width_mm;
	unsigned int height_mm;
	enum certainty size_certainty;
	unsigned int bpc;
	enum certainty bpc_certainty;
	enum link link;
	enum certainty link_certainty;
	const char *link_reason;
	const struct panel *known;
	char notes[EDID_MAX_NOTES][WHY_LEN];
	unsigned int note_count;
};

__printf(2, 3) void info_note(struct panel_info *info, const char *format, ...);
const char *certainty_name(enum certainty certainty);

/* Laptop panels take a second channel only for what one cannot carry, from 1400 pixels up. */
static inline bool lvds_has_one_channel(const struct laptop_panel_timing *native)
{
	return native->clock_khz <= 85000 && native->h.active <= 1366;
}

#endif
