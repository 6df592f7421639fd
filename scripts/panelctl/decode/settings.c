// SPDX-License-Identifier: GPL-2.0
/* Modes that are written as named values: C initialisers, Allwinner's fex, and U-Boot's string. */

#include <ctype.h>

#include "base/arena.h"
#include "read/text.h"
#include "readers.h"

/* What a key may mean beside the numbers of a timing */
enum {
	CLOCK_HZ = NUMBER_COUNT,
	CLOCK_MHZ,
	CLOCK_PS,
	REFRESH_HZ,
	SYNC_BITS,
	INTERLACED,
	FLAG_NAMES,
	WIDTH_MM,
	HEIGHT_MM,
	BITS_PER_PIXEL,
	IS_USED,
	INTERFACE,
	IS_DUAL,
	IS_JEIDA,
	IS_6_BITS,
	MEANINGS
};

struct key {
	const char *name;
	int meaning;
};

struct record {
	bool has[MEANINGS];
	u32 value[MEANINGS];
};

/* struct drm_display_mode, and struct display_timing */
static const struct key c_keys[] = {
	{ "clock", CLOCK_KHZ }, { "pixelclock", CLOCK_HZ }, { "vrefresh", REFRESH_HZ },
	{ "hdisplay", H + ACTIVE }, { "hsync_start", H + SYNC_START },
	{ "hsync_end", H + SYNC_END }, { "htotal", H + TOTAL },
	{ "vdisplay", V + ACTIVE }, { "vsync_start", V + SYNC_START },
	{ "vsync_end", V + SYNC_END }, { "vtotal", V + TOTAL },
	{ "hactive", H + ACTIVE }, { "hfront_porch", H + FRONT_PORCH },
	{ "hsync_len", H + SYNC_LEN }, { "hback_porch", H + BACK_PORCH },
	{ "vactive", V + ACTIVE }, { "vfront_porch", V + FRONT_PORCH },
	{ "vsync_len", V + SYNC_LEN }, { "vback_porch", V + BACK_PORCH },
	{ "flags", FLAG_NAMES }, { "width_mm", WIDTH_MM }, { "height_mm", HEIGHT_MM },
	{ }
};

static const struct key fex_keys[] = {
	{ "lcd_used", IS_USED }, { "lcd_dclk_freq", CLOCK_MHZ }, { "lcd_if", INTERFACE },
	{ "lcd_x", H + ACTIVE }, { "lcd_hbp", H + BACK_PORCH }, { "lcd_ht", H + TOTAL },
	{ "lcd_hspw", H + SYNC_LEN }, { "lcd_hv_hspw", H + SYNC_LEN },
	{ "lcd_y", V + ACTIVE }, { "lcd_vbp", V + BACK_PORCH }, { "lcd_vt", V + TOTAL },
	{ "lcd_vspw", V + SYNC_LEN }, { "lcd_hv_vspw", V + SYNC_LEN },
	{ "lcd_lvds_ch", IS_DUAL }, { "lcd_lvds_if", IS_DUAL }, { "lcd_lvds_mode", IS_JEIDA },
	{ "lcd_lvds_bitwidth", IS_6_BITS }, { "lcd_lvds_colordepth", IS_6_BITS },
	{ "lcd_width", WIDTH_MM }, { "lcd_height", HEIGHT_MM },
	{ }
};

/* The left and upper margins are the back porches. */
static const struct key u_boot_keys[] = {
	{ "pclk_khz", CLOCK_KHZ }, { "pclk", CLOCK_PS }, { "refresh", REFRESH_HZ },
	{ "x", H + ACTIVE }, { "ri", H + FRONT_PORCH }, { "hs", H + SYNC_LEN },
	{ "le", H + BACK_PORCH }, { "y", V + ACTIVE }, { "lo", V + FRONT_PORCH },
	{ "vs", V + SYNC_LEN }, { "up", V + BACK_PORCH }, { "sync", SYNC_BITS },
	{ "vmode", INTERLACED }, { "depth", BITS_PER_PIXEL },
	{ }
};

/* A back porch includes the sync. The A10 and A20 count the frame in half lines. */
static void convert_fex(struct record *r, struct numbers *n, struct panel_info *info)
{
	if (n->value[V + TOTAL] / 2 >= n->value[V + ACTIVE])
		n->value[V + TOTAL] /= 2;

	for (int axis = H; axis <= V; axis += V) {
		u32 *value = n->value + axis;

		n->has[axis + SYNC_LEN] = true;
		if (n->has[axis + BACK_PORCH] && value[BACK_PORCH] < value[SYNC_LEN]) {
			info->fault = arena_text("lcd_%cbp %u cannot include a sync of %u",
						 axis == H ? 'h' : 'v', value[BACK_PORCH],
						 value[SYNC_LEN]);
			r->has[H + ACTIVE] = false;
		}
		value[BACK_PORCH] -= value[SYNC_LEN];
	}
}

static void take_fex_link(const struct record *r, struct panel_info *info)
{
	static const enum link links[] = { [3] = LINK_LVDS, [4] = LINK_DSI, [5] = LINK_EDP };

	if (r->value[INTERFACE] < ARRAY_SIZE(links) && links[r->value[INTERFACE]])
		info_set_link(info, links[r->value[INTERFACE]], STATED, "lcd_if gives it");
	if (info->link != LINK_LVDS)
		return;

	if (r->has[IS_DUAL])
		info->channels = r->value[IS_DUAL] ? 2 : 1;
	if (r->value[IS_6_BITS])
		info_set_mapping(info, "jeida-18");
	else if (r->has[IS_6_BITS] && r->has[IS_JEIDA])
		info_set_mapping(info, r->value[IS_JEIDA] ? "jeida-24" : "vesa-24");
	else if (r->has[IS_6_BITS])
		info_set_depth(info, 8);
}

static void take_record(struct record *r, const struct key *keys, struct panel_info *info)
{
	unsigned int modes_before = info->mode_count;
	struct numbers n = { .is_interlaced = r->value[INTERLACED] & 1 };

	if (!r->has[H + ACTIVE] || !r->has[V + ACTIVE] || (r->has[IS_USED] && !r->value[IS_USED]) ||
	    info->attempts >= INFO_MAX_ATTEMPTS)
		return;

	memcpy(n.has, r->has, sizeof(n.has));
	memcpy(n.value, r->value, sizeof(n.value));
	if (r->has[CLOCK_HZ])
		number_set(&n, CLOCK_KHZ, r->value[CLOCK_HZ] / 1000);
	if (r->has[CLOCK_MHZ] && r->value[CLOCK_MHZ] < 1000000)
		number_set(&n, CLOCK_KHZ, r->value[CLOCK_MHZ] * 1000);
	if (r->value[CLOCK_PS] && !r->has[CLOCK_KHZ])
		number_set(&n, CLOCK_KHZ, 1e9 / r->value[CLOCK_PS] + 0.5);
	if (r->has[REFRESH_HZ] && r->value[REFRESH_HZ] < 1000000)
		number_set(&n, REFRESH_MILLIHZ, r->value[REFRESH_HZ] * 1000);
	number_set(&n, H + SYNC_HIGH, r->value[SYNC_BITS] & 1);
	number_set(&n, V + SYNC_HIGH, r->value[SYNC_BITS] >> 1 & 1);
	if (keys == fex_keys)
		convert_fex(r, &n, info);

	if (r->has[H + ACTIVE])
		numbers_add_mode(&n, info);
	else
		info->attempts++;
	if (modes_before || !info->mode_count)
		return;

	info_set_size(info, r->value[WIDTH_MM], r->value[HEIGHT_MM]);
	if (r->value[BITS_PER_PIXEL] == 18 || r->value[BITS_PER_PIXEL] == 24)
		info_set_depth(info, r->value[BITS_PER_PIXEL] / 3);
	take_fex_link(r, info);
}

static void read_flag_names(const char *at, struct record *r)
{
	char names[256];

	snprintf(names, sizeof(names), "%.*s", (int)sizeof(names) - 1, at);
	names[strcspn(names, ",;}")] = '\0';
	r->value[SYNC_BITS] = (strstr(names, "PHSYNC") || strstr(names, "HSYNC_HIGH")) |
			      (strstr(names, "PVSYNC") || strstr(names, "VSYNC_HIGH")) << 1;
	r->value[INTERLACED] = !!strstr(names, "INTERLACE");
}

/* Of { min, typ, max }, take the typical value. */
static bool read_value(const char **at, u32 *value)
{
	*at = text_skip_space(*at);
	if (**at == '<')
		++*at;
	if (**at != '{')
		return text_expression(at, value);

	++*at;
	if (!text_expression(at, value) || **at != ',')
		return false;
	++*at;
	return text_expression(at, value);
}

static const struct key *find_key(const struct key *key, const char *word, size_t length)
{
	for (; key->name; key++)
		if (*key->name == tolower(*word) && !strncasecmp(key->name, word, length) &&
		    !key->name[length])
			return key;
	return NULL;
}

/* A record ends with its struct or its fex section, or where one of its keys comes again. */
static void read_records(const char *text, const struct key *keys, char assignment,
			 struct panel_info *info)
{
	/* Allwinner's device trees have the keys of fex, in the syntax of a tree. */
	bool has_comments = keys == fex_keys && !strstr(text, ">;");
	struct record r = { };

	for (const char *at = text; *at;) {
		const char *word = at;
		const struct key *key;

		while (isalnum((u8)*at) || *at == '_')
			at++;
		if (at == word) {
			if (has_comments && (*at == ';' || *at == '#')) {
				at = strchrnul(at, '\n');
				continue;
			}
			if (*at++ == (keys == fex_keys ? '[' : ';') && r.has[H + ACTIVE]) {
				take_record(&r, keys, info);
				r = (struct record){ };
			}
			continue;
		}

		key = find_key(keys, word, at - word);
		if (!key || *text_skip_space(at) != assignment)
			continue;
		at = text_skip_space(at) + 1;
		if (r.has[key->meaning]) {
			take_record(&r, keys, info);
			r = (struct record){ };
		}
		if (key->meaning == FLAG_NAMES)
			read_flag_names(at, &r);
		else
			r.has[key->meaning] = read_value(&at, &r.value[key->meaning]);
	}
	take_record(&r, keys, info);
}

void settings_read(const char *text, const char *code, struct panel_info *info)
{
	if (strcasestr(text, "lcd_x"))
		read_records(strstr(text, ">;") ? code : text, fex_keys, '=', info);
	else if (strcasestr(text, "hdisplay") || strstr(text, "hfront_porch"))
		read_records(code, c_keys, '=', info);
	else if (strcasestr(text, "hs:") && strcasestr(text, "le:"))
		read_records(text, u_boot_keys, ':', info);
}
