// SPDX-License-Identifier: GPL-2.0
/* What the node of a panel tells, in mainline's words or a vendor's. */

#include <stdlib.h>

#include "base/arena.h"
#include "panel-node.h"
#include "read/source.h"
#include "read/text.h"
#include "vendor-node.h"

/* The flags of struct display_timing */
#define TIMING_HSYNC_HIGH	0x02
#define TIMING_VSYNC_HIGH	0x08
#define TIMING_DE_LOW		0x10
#define TIMING_INTERLACED	0x100
#define TIMING_DOUBLED		0x600

/* What the values of some properties mean, in the order in which they are read */
static const struct meaning {
	const char *property;
	u32 value;
	enum link link;
	unsigned int channels;
	unsigned int bpc;
	const char *mapping;
	bool is_parallel;
} meanings[] = {
	/* Rockchip's Android kernels have these three in the timing's node. */
	{ "screen-type", 1, .is_parallel = true },
	{ "screen-type", 2, LINK_LVDS, .channels = 1 },
	{ "screen-type", 3, LINK_LVDS, .channels = 2 },
	{ "screen-type", 7, .link = LINK_DSI },
	{ "screen-type", 8, .link = LINK_DSI },
	{ "screen-type", 9, .link = LINK_EDP },
	{ "out-face", 0, .bpc = 8 },
	{ "out-face", 1, .bpc = 6 },
	{ "out-face", 0x21, .bpc = 6 },
	{ "lvds-format", 0, .mapping = "vesa-24" },
	{ "lvds-format", 1, .mapping = "jeida-24" },
	{ "lvds-format", 3, .mapping = "jeida-18" },
	/* MIPI_DSI_FMT_* */
	{ "dsi,format", 0, .bpc = 8 },
	{ "dsi,format", 1, .bpc = 6 },
	{ "dsi,format", 2, .bpc = 6 },
	/* DRM_MODE_CONNECTOR_* */
	{ "connector-type", 0 },
	{ "connector-type", 7, .link = LINK_LVDS },
	{ "connector-type", 14, .link = LINK_EDP },
	{ "connector-type", 16, .link = LINK_DSI },
	{ "connector-type", 17, .is_parallel = true },
	/* MEDIA_BUS_FMT_* */
	{ "bus-format", 0x1009, .bpc = 6 },
	{ "bus-format", 0x100a, .bpc = 8 },
	{ "bus-format", 0x1010, LINK_LVDS, .mapping = "jeida-18" },
	{ "bus-format", 0x1011, LINK_LVDS, .mapping = "vesa-24" },
	{ "bus-format", 0x1012, LINK_LVDS, .mapping = "jeida-24" },
	{ "bus-format", 0x1015, .bpc = 6 },
	{ "bus-format", 0x1018, .bpc = 10 },
};

/* Read one cell, or the typical one of three. Any other value leaves its complaint in *@fault. */
static bool read_number(const void *fdt, int node, const char *name, u32 *value, const char **fault)
{
	int length = 0;
	const char *word = fdt_getprop(fdt, node, name, &length) ? tree_string(fdt, node, name) :
			   "";

	if (length == 4 || length == 12) {
		*value = tree_cell(fdt, node, name, length / 8);
		return true;
	}
	if (length < 0 || *fault)
		return false;

	if (length % 2 && word && *word)
		*fault = arena_text("%s has '%.60s', which is not understood: %s", name,
				    text_line(word),
				    word[text_word_length(word)] || *word <= '9' ?
				    "write a number" : "add its #define, or write the number");
	else
		*fault = arena_text("%s must be one number, or the least, typical and greatest",
				    name);
	return false;
}

/* Return: the complaint about what the source had in place of named values, or NULL. */
static const char *unread(const void *fdt, int node)
{
	const char *word = tree_string(fdt, node, UNREAD);

	return word ? arena_text("'%.60s' is not understood: write out each field, with its name",
				 text_line(word)) : NULL;
}

/* Return: @fault, unless --force makes a note of it. */
static const char *unless_forced(const char *fault, struct panel_info *info)
{
	if (!fault || !input_is_forced(info))
		return fault;

	info_note(info, "a value is left out: %s", fault);
	return NULL;
}

int node_native_timing(const void *fdt, int panel)
{
	int timing = fdt_subnode_offset(fdt, panel, "panel-timing");
	int list = fdt_subnode_offset(fdt, panel, "display-timings");

	if (timing >= 0 || list < 0)
		return timing;

	timing = tree_follow(fdt, list, "native-mode");
	return timing >= 0 ? timing : fdt_first_subnode(fdt, list);
}

static void read_flags(const void *fdt, int timing, struct numbers *n, const char **fault)
{
	bool is_mode = tree_has(fdt, timing, "htotal");
	u32 bits;

	if (read_number(fdt, timing, "mode-type", &bits, fault))
		n->is_preferred |= !!(bits & MODE_TYPE_PREFERRED);
	if (!read_number(fdt, timing, "mode-flags", &bits, fault))
		return;

	number_set(n, H + SYNC_HIGH, !!(bits & (is_mode ? MODE_FLAG_PHSYNC : TIMING_HSYNC_HIGH)));
	number_set(n, V + SYNC_HIGH, !!(bits & (is_mode ? MODE_FLAG_PVSYNC : TIMING_VSYNC_HIGH)));
	n->is_interlaced = bits & (is_mode ? MODE_FLAG_INTERLACE : TIMING_INTERLACED);
	n->is_doubled = bits & (is_mode ? MODE_FLAGS_DOUBLED : TIMING_DOUBLED);
}

void node_read_timing(const void *fdt, int timing, bool is_native, struct panel_info *info)
{
	struct numbers n = {
		.is_interlaced = tree_has(fdt, timing, "interlaced"),
		.is_doubled = tree_has(fdt, timing, "doublescan") ||
			      tree_has(fdt, timing, "doubleclk"),
		.is_preferred = is_native,
	};
	/* An option may stand in for a value that is not understood. */
	const char *fault = unread(fdt, timing), *excused = "";
	static const struct numbers none;
	const bool *given = (info->options ?: &none)->has;
	u32 value;

	for (int i = 0; i <= CLOCK_KHZ; i++)
		if (read_number(fdt, timing, number_name(i), &value, given[i] ? &excused : &fault))
			number_set(&n, i, value);
	if (read_number(fdt, timing, "clock-frequency", &value,
			given[CLOCK_KHZ] || given[REFRESH_MILLIHZ] ? &excused : &fault))
		number_set(&n, CLOCK_KHZ, value / 1000);
	if (read_number(fdt, timing, "vrefresh", &value, &fault) && value <= REFRESH_MAX_HZ)
		number_set(&n, REFRESH_MILLIHZ, value * 1000);
	read_flags(fdt, timing, &n,
		   given[H + SYNC_HIGH] && given[V + SYNC_HIGH] ? &excused : &fault);

	if (unless_forced(fault, info))
		info->fault = info->fault ?: fault;
	else
		numbers_add_mode(&n, info);
}

static void take_meaning(const struct meaning *m, struct panel_info *info)
{
	if (m->is_parallel)
		info_set_link(info, LINK_UNKNOWN, UNKNOWN, LINK_IS_PARALLEL);
	if (m->link)
		info_set_link(info, m->link, STATED, "the input states it");
	if (m->channels)
		info->channels = m->channels;
	if (m->bpc && !info->mapping)
		info_set_depth(info, m->bpc);
	if (m->mapping && info->link == LINK_LVDS)
		info_set_mapping(info, m->mapping);
}

static void read_meanings(const void *fdt, int node, struct panel_info *info, const char **fault)
{
	const struct meaning *end = meanings + ARRAY_SIZE(meanings);
	bool is_known = false;

	for (const struct meaning *m = meanings; m < end; m++) {
		u32 value;

		if (!read_number(fdt, node, m->property, &value, fault))
			continue;
		if (value == m->value)
			take_meaning(m, info);
		is_known |= value == m->value;
		if (m + 1 < end && !strcmp(m->property, m[1].property))
			continue;
		if (!is_known)
			info_note(info, "%s 0x%x is no format of a laptop panel, and is left out",
				  m->property, value);
		is_known = false;
	}
}

/* NXP and Rockchip give the order of the bits and their number apart. */
static void read_mapping(const void *fdt, int node, const char *vendor, struct panel_info *info,
			 const char **fault)
{
	const char *order = tree_string(fdt, node, arena_text("%sdata-mapping", vendor));
	u32 width = 0;

	read_number(fdt, node, arena_text("%sdata-width", vendor), &width, fault);
	if (order && (starts_with(order, "rgb") || starts_with(order, "bgr"))) {
		info_set_link(info, LINK_UNKNOWN, UNKNOWN,
			      arena_text(LINK_IS_PARALLEL ": %.10s is no LVDS mapping",
					 text_line(order)));
		if (strstr(order, "666") || strstr(order, "24") || strstr(order, "888"))
			info_set_depth(info, strstr(order, "666") ? 6 : 8);
		return;
	}
	if (order && !starts_with(order, "jeida") && !starts_with(order, "vesa") &&
	    strcmp(order, "spwg")) {
		*fault = *fault ?: arena_text("%sdata-mapping has '%.60s', which is not understood",
					      vendor, text_line(order));
		return;
	}
	if (!order && (!width || !*vendor))
		return;

	info_set_link(info, LINK_LVDS, STATED, "the tree gives an LVDS format");
	if (order && strchr(order, '-'))
		width = strtoul(strchr(order, '-') + 1, NULL, 10);
	if (order && !width)
		info->bit_order = *order == 'j' ? "jeida" : "vesa";
	else if (width == 18 || (width == 24 && order))
		info_set_mapping(info, width == 18 ? "jeida-18" :
				 *order == 'j' ? "jeida-24" : "vesa-24");
	else if (width == 24 && !info->mapping)
		info_set_depth(info, 8);
	else if (width != 24)
		info_note(info, "an LVDS width of %u bits is not supported, and is left out",
			  width);
}

static void read_channels(const void *fdt, int panel, struct panel_info *info)
{
	int ports = fdt_subnode_offset(fdt, panel, "ports"), host = tree_remote(fdt, panel), port;

	fdt_for_each_subnode(port, fdt, ports) {
		bool is_even = tree_has(fdt, port, "dual-lvds-even-pixels");

		if (is_even || tree_has(fdt, port, "dual-lvds-odd-pixels"))
			info->channels = 2;
		info->is_even_first |= is_even && !strcmp(tree_name(fdt, port), "port@0");
	}
	if (tree_has(fdt, tree_parent(fdt, panel), "fsl,dual-channel") ||
	    tree_has(fdt, tree_parent(fdt, host), "fsl,dual-channel") ||
	    tree_has(fdt, tree_parent(fdt, panel), "split-mode") ||
	    tree_has(fdt, host, "dual-channel") ||
	    tree_mentions(fdt, panel, "rockchip,output", "duallvds"))
		info->channels = 2;
}

static void read_delays(const void *fdt, int panel, struct panel_info *info, const char **fault)
{
	/* panel-simple sleeps this long in each of DRM's four callbacks. */
	static const char * const vendor_names[DELAY_COUNT] = {
		[HPD_RELIABLE] = "prepare-delay-ms",
		[VIDEO_TO_LIGHT] = "enable-delay-ms",
		[DARK_TO_VIDEO_OFF] = "disable-delay-ms",
		[POWER_OFF] = "unprepare-delay-ms",
	};
	u32 ms;

	for (enum delay i = 0; i < DELAY_COUNT; i++) {
		const struct delay_rule *rule = delay_rule(i);

		if (!read_number(fdt, panel, rule->name, &ms, fault) &&
		    !(vendor_names[i] && read_number(fdt, panel, vendor_names[i], &ms, fault)))
			continue;
		if (ms >= rule->least_ms && ms <= DELAY_MAX_MS)
			delay_set(&info->delays, i, ms);
		else
			info_note(info, "a delay of %u ms is out of range for %s, and is left out",
				  ms, rule->name);
	}
}

static void read_depth(const void *fdt, int panel, struct panel_info *info, const char **fault)
{
	u32 bpc = 0;

	if (!read_number(fdt, panel, "bits-per-color", &bpc, fault))
		read_number(fdt, panel, "bpc", &bpc, fault);
	if (bpc && bpc != 6 && bpc != 8 && bpc != 10)
		info_note(info, "a depth of %u bits per colour is left out", bpc);
	else if (bpc && !info->bpc)
		info_set_depth(info, bpc);
	else if (bpc && bpc != info->bpc)
		info_note(info, "the input states %u bits per colour, but its format has %u", bpc,
			  info->bpc);

	if (info->bit_order && info->bpc && !info->mapping)
		info_set_mapping(info, info->bpc == 6 ? "jeida-18" :
				 arena_text("%s-24", info->bit_order));
}

static bool is_number_name(const char *name)
{
	for (int i = 0; i < NUMBER_COUNT; i++)
		if (!strcmp(name, number_name(i)))
			return true;
	return false;
}

/* Name what would change the picture, and does not go into the tree that is written. */
static void note_left_out(const void *fdt, int panel, int timing, struct panel_info *info)
{
	static const char * const swaps[] = { "data-mirror", "swap-rb", "swap-rg", "swap-gb" };
	const char *name;
	int property;

	for (size_t i = 0; i < ARRAY_SIZE(swaps); i++)
		if (tree_cell(fdt, timing, swaps[i], 0) || (!i && tree_has(fdt, panel, swaps[i])))
			info_note(info, "%s is left out: the drivers cannot do that", swaps[i]);
	if ((tree_has(fdt, timing, "de-active") && !tree_cell(fdt, timing, "de-active", 0)) ||
	    tree_has(fdt, panel, "de-low") ||
	    (!tree_has(fdt, timing, "htotal") &&
	     tree_cell(fdt, timing, "mode-flags", 0) & TIMING_DE_LOW))
		info_note(info, "data enable is active low in the input, but stays active high");
	if (tree_cell(fdt, panel, "rotation", 0))
		info_note(info, "the input's rotation is left out");

	fdt_for_each_property_offset(property, fdt, timing)
		if (fdt_getprop_by_offset(fdt, property, &name, NULL) && !is_number_name(name) &&
		    (starts_with(name, "hsync") || starts_with(name, "vsync")))
			info_note(info, "%.40s is not understood, and is left out",
				  text_line(name));
	if (!tree_is_enabled(fdt, timing))
		info_note(info, "the panel is disabled, so this timing may not be the board's");
}

void node_read_panel(const void *fdt, int panel, int timing, struct panel_info *info)
{
	static const char * const vendors[] = { "fsl,", "rockchip,", "" };
	enum link link = tree_is_named(fdt, panel, "lvds-channel") ? LINK_LVDS :
								     node_link(fdt, panel);
	const char *fault = panel == timing ? NULL : unread(fdt, panel);

	if (link)
		info_set_link(info, link, STATED, "the panel's node, or its host, shows it");
	else if (tree_is_compatible(fdt, panel, "panel-dpi"))
		info_set_link(info, LINK_UNKNOWN, UNKNOWN, LINK_IS_PARALLEL);
	for (int i = 0; i < 2; i++) {
		u32 width = 0, height = 0;

		read_meanings(fdt, i ? panel : timing, info, &fault);
		read_number(fdt, i ? panel : timing, "width-mm", &width, &fault);
		read_number(fdt, i ? panel : timing, "height-mm", &height, &fault);
		info_set_size(info, width, height);
	}
	for (size_t i = 0; i < ARRAY_SIZE(vendors); i++)
		read_mapping(fdt, panel, vendors[i], info, &fault);
	if (!info->mapping)
		read_mapping(fdt, tree_remote(fdt, panel), "fsl,", info, &fault);
	if (info->link == LINK_LVDS)
		read_channels(fdt, panel, info);
	note_left_out(fdt, panel, timing, info);
	read_depth(fdt, panel, info, &fault);
	read_delays(fdt, panel, info, &fault);

	if (unless_forced(fault, info)) {
		info->fault = fault;
		info->mode_count = 0;
	}
}
