/* SPDX-License-Identifier: GPL-2.0 */
/* What the input tells of a panel, and how far that can be trusted. */
#ifndef PANELCTL_INFO_H
#define PANELCTL_INFO_H

#include "base/panels.h"
#include "delays.h"
#include "read/dumps.h"

#define EDID_MAX_MODES		32
#define EDID_MAX_STRINGS	4
#define EDID_MAX_NOTES		12
#define REFRESH_MIN_HZ		10
#define REFRESH_MAX_HZ		1000
#define INFO_MAX_CHOICES	512
#define INFO_MAX_ATTEMPTS	1000
#define EDID_TEXT_SIZE		(LAPTOP_PANEL_EDID_TEXT_LEN + 1)

#define LINK_IS_PARALLEL	"the input is for parallel RGB"

struct numbers;

enum certainty {
	UNKNOWN,
	LIKELY,		/* inferred: never act on it where a wrong guess does harm */
	STATED,		/* by the input, or by the datasheet of the panel that it names */
};

/**
 * struct panel_info - a decoded input
 * @bytes: the base block and the extensions that were there; no padding, no repeat
 * @source_name: the name of that EDID in a collection, or NULL
 * @length: of @bytes; zero if the input is no EDID
 * @id: maker, product code and last text, as the drivers read them; may be empty
 * @maker: the company behind @id.vendor, or NULL
 * @model: the text most like a model number; may be empty
 * @strings: the text descriptors. Like @model, printable ASCII, quotes and all.
 * @string_count: of @strings
 * @year: of manufacture, or zero
 * @modes: the timings, first the one that the input prefers
 * @sources: where each was found: "base block", "DisplayID", "CTA", "input"...
 * @mode_count: zero if the input could not be decoded
 * @preferred: the index of the native mode, or of the user's choice
 * @amended_from: the same, before the options changed the timing
 * @preferred_is_marked: the input prefers its first mode; else that only comes first
 * @is_users_choice: options chose or changed the mode
 * @width_mm: active area, or zero
 * @height_mm: active area, or zero
 * @size_certainty: of those two
 * @bpc: bits per colour, or zero
 * @bpc_certainty: of @bpc
 * @link: the panel's interface
 * @link_certainty: of @link
 * @link_reason: what @link rests on, as a clause
 * @mapping: the LVDS mapping if it is stated, or NULL
 * @bit_order: "vesa" or "jeida" if that is stated without the width, or NULL
 * @channels: the LVDS channels if they are stated, or zero
 * @is_even_first: the first of two channels takes the even pixels
 * @delays: those that the input states
 * @known: the panel of the drivers' table that this is, or NULL
 * @notes: oddities that did not stop the parser
 * @note_count: of @notes
 * @options: numbers for a timing that lacks some; may be NULL
 * @attempts: how many timings were tried
 * @fault: why a timing, or the whole input, could not be used; or NULL
 * @choices: what the user can pick from; if there is a mode, it is the first one's
 * @choice_count: of @choices
 */
struct panel_info {
	u8 bytes[EDID_MAX_LEN];
	const char *source_name;
	size_t length;
	struct laptop_panel_id id;
	const char *maker;
	char model[EDID_TEXT_SIZE];
	char strings[EDID_MAX_STRINGS][EDID_TEXT_SIZE];
	unsigned int string_count;
	unsigned int year;
	struct laptop_panel_timing modes[EDID_MAX_MODES + 1];	/* one for the options */
	const char *sources[EDID_MAX_MODES + 1];
	unsigned int mode_count;
	unsigned int preferred;
	unsigned int amended_from;
	bool preferred_is_marked;
	bool is_users_choice;
	unsigned int width_mm;
	unsigned int height_mm;
	enum certainty size_certainty;
	unsigned int bpc;
	enum certainty bpc_certainty;
	enum link link;
	enum certainty link_certainty;
	const char *link_reason;
	const char *mapping;
	const char *bit_order;
	unsigned int channels;
	bool is_even_first;
	struct delays delays;
	const struct panel *known;
	char notes[EDID_MAX_NOTES][WHY_LEN];
	unsigned int note_count;
	const struct numbers *options;
	unsigned int attempts;
	const char *fault;
	struct {
		const char *name;
		const char *summary;
		bool is_minor;	/* it differs from an earlier one only in its timing */
	} choices[INFO_MAX_CHOICES];
	unsigned int choice_count;
};

void info_init(struct panel_info *info, const struct numbers *options);

bool timings_are_equal(const struct laptop_panel_timing *a, const struct laptop_panel_timing *b);

/* A mode that is there already is not added again. */
void info_add_mode(struct panel_info *info, const struct laptop_panel_timing *timing,
		   const char *source, bool is_preferred);

/* Once all modes are added, prefer the one that the driver would. */
void info_choose_native(struct panel_info *info);
void info_prefer(struct panel_info *info, unsigned int mode);

/* Prefer @timing, which the options made of the preferred mode. */
void info_amend(struct panel_info *info, const struct laptop_panel_timing *timing);

void info_set_link(struct panel_info *info, enum link link, enum certainty certainty,
		   const char *reason);

/* These take stated values, and ignore those that make no sense. */
void info_set_size(struct panel_info *info, u32 width_mm, u32 height_mm);
void info_set_depth(struct panel_info *info, unsigned int bpc);
void info_set_mapping(struct panel_info *info, const char *mapping);

void info_add_choice(struct panel_info *info, const char *name, const char *summary);

/* One line with all that matters for an overlay */
void info_summarise(const struct panel_info *info, char summary[WHY_LEN]);
const char *info_summary(const struct panel_info *info);

__printf(2, 3) void info_note(struct panel_info *info, const char *format, ...);
const char *certainty_name(enum certainty certainty);

static inline const struct laptop_panel_timing *info_native(const struct panel_info *info)
{
	return &info->modes[info->preferred];
}

static inline const char *info_origin(const struct panel_info *info)
{
	return info->length ? "the EDID" : "the input";
}

static inline double timing_hz(const struct laptop_panel_timing *timing)
{
	return timing->clock_khz * 1000.0 / laptop_panel_total(&timing->h) /
	       laptop_panel_total(&timing->v);
}

/* Laptop panels take a second channel only for what one cannot carry, from 1400 pixels up. */
static inline bool lvds_has_one_channel(const struct laptop_panel_timing *native)
{
	return native->clock_khz <= 85000 && native->h.active <= 1366;
}

#endif
