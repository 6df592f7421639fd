// SPDX-License-Identifier: GPL-2.0
/* What the node of a panel tells, in mainline's words or a vendor's. */

#include "panel-node.h"
#include "vendor-node.h"

/* A constant of a vendor's header. Source has its name, and a compiled tree its value. */
struct constant {
	const char *name;
	u32 value;
	enum link link;
	unsigned int channels;
	unsigned int bpc;
	const char *mapping;
};

static const struct constant bus_formats[] = {
	{ "MEDIA_BUS_FMT_RGB666_1X18", 0x1009, .bpc = 6 },
	{ "MEDIA_BUS_FMT_RGB666_1X24_CPADHI", 0x1015, .bpc = 6 },
	{ "MEDIA_BUS_FMT_RGB888_1X24", 0x100a, .bpc = 8 },
	{ "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", 0x1010, LINK_LVDS, .mapping = "jeida-18" },
	{ "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG", 0x1011, LINK_LVDS, .mapping = "vesa-24" },
	{ "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA", 0x1012, LINK_LVDS, .mapping = "jeida-24" },
	{ }
};

/* These three are from Rockchip's Android kernels. */
static const struct constant screen_types[] = {
	{ "SCREEN_LVDS", 2, LINK_LVDS, .channels = 1 },
	{ "SCREEN_DUAL_LVDS", 3, LINK_LVDS, .channels = 2 },
	{ "SCREEN_MIPI", 7, .link = LINK_DSI },
	{ "SCREEN_EDP", 9, .link = LINK_EDP },
	{ }
};

static const struct constant out_faces[] = {
	{ "OUT_P888", 0, .bpc = 8 },
	{ "OUT_P666", 1, .bpc = 6 },
	{ "OUT_D888_P666", 0x21, .bpc = 6 },
	{ }
};

static const struct constant lvds_formats[] = {
	{ "LVDS_8BIT_1", 0, .mapping = "vesa-24" },
	{ "LVDS_8BIT_2", 1, .mapping = "jeida-24" },
	{ "LVDS_6BIT", 3, .mapping = "jeida-18" },
	{ }
};

/* One cell, or the typical one of three. */
static bool read_number(const void *fdt, int node, const char *name, u32 *value)
{
	int length = 0;

	fdt_getprop(fdt, node, name, &length);
	if (length != 4 && length != 12)
		return false;

	*value = tree_cell(fdt, node, name, length / 8);
	return true;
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

void node_read_timing(const void *fdt, int timing, bool is_native, struct panel_info *info)
{
	struct numbers n = {
		.is_interlaced = tree_has(fdt, timing, "interlaced"),
		.is_preferred = is_native,
	};
	u32 value;

	for (int i = 0; i < CLOCK_KHZ; i++)
		if (read_number(fdt, timing, number_name(i), &value))
			number_set(&n, i, value);
	if (read_number(fdt, timing, "clock-frequency", &value))
		number_set(&n, CLOCK_KHZ, value / 1000);
	numbers_add_mode(&n, info);
}

static void take_constant(const void *fdt, int node, const char *name, const struct constant *c,
			  struct panel_info *info)
{
	u32 value = 0;
	bool is_number = read_number(fdt, node, name, &value);
	const char *word = is_number ? "" : tree_string(fdt, node, name) ?: "";

	while (c->name && (is_number ? c->value != value : strcmp(c->name, word) != 0))
		c++;

	if (c->link)
		info_set_link(info, c->link, STATED, "the tree states it");
	if (c->channels)
		info->channels = c->channels;
	if (c->bpc)
		info_set_depth(info, c->bpc);
	if (c->mapping && info->link == LINK_LVDS)
		info_set_mapping(info, c->mapping);
}

/* NXP and Rockchip give the order of the bits and their number apart. */
static void read_split_mapping(const void *fdt, int node, const char *order_name,
			       const char *width_name, struct panel_info *info)
{
	const char *order = tree_string(fdt, node, order_name);
	u32 width = tree_cell(fdt, node, width_name, 0);

	if (!order)
		return;

	info_set_link(info, LINK_LVDS, STATED, "the tree gives an LVDS mapping");
	if (width == 18)
		info_set_mapping(info, "jeida-18");
	else if (width == 24)
		info_set_mapping(info, starts_with(order, "jeida") ? "jeida-24" : "vesa-24");
	else
		info_set_mapping(info, order);
}

static void read_channels(const void *fdt, int panel, struct panel_info *info)
{
	int ends[2], count = tree_endpoints(fdt, panel, ends, ARRAY_SIZE(ends));
	int host = tree_remote(fdt, panel);

	if (count == 2 && tree_is_named(fdt, tree_parent(fdt, ends[1]), "port") &&
	    (tree_has(fdt, tree_parent(fdt, ends[1]), "dual-lvds-even-pixels") ||
	     tree_has(fdt, tree_parent(fdt, ends[1]), "dual-lvds-odd-pixels")))
		info->channels = 2;
	if (tree_has(fdt, tree_parent(fdt, panel), "fsl,dual-channel") ||
	    tree_has(fdt, tree_parent(fdt, host), "fsl,dual-channel") ||
	    tree_has(fdt, tree_parent(fdt, panel), "split-mode") ||
	    tree_has(fdt, host, "dual-channel") ||
	    tree_mentions(fdt, panel, "rockchip,output", "duallvds"))
		info->channels = 2;
}

static void read_delays(const void *fdt, int panel, struct panel_info *info)
{
	/* The vendors' simple-panel sleeps this long in each of DRM's four callbacks. */
	static const char * const vendor_names[DELAY_COUNT] = {
		[HPD_RELIABLE] = "prepare-delay-ms",
		[VIDEO_TO_LIGHT] = "enable-delay-ms",
		[DARK_TO_VIDEO_OFF] = "disable-delay-ms",
		[POWER_OFF] = "unprepare-delay-ms",
	};
	u32 ms;

	for (enum delay i = 0; i < DELAY_COUNT; i++) {
		const struct delay_rule *rule = delay_rule(i);

		if (!read_number(fdt, panel, rule->name, &ms) &&
		    !(vendor_names[i] && read_number(fdt, panel, vendor_names[i], &ms)))
			continue;
		if (ms >= rule->least_ms && ms <= DELAY_MAX_MS)
			delay_set(&info->delays, i, ms);
		else
			info_note(info, "a delay of %u ms is out of range for %s, and is left out",
				  ms, rule->name);
	}
}

void node_read_facts(const void *fdt, int panel, int timing, struct panel_info *info)
{
	enum link link = node_link(fdt, panel);
	u32 width = 0, height = 0, bpc = 0;

	if (link)
		info_set_link(info, link, STATED, "the panel's node, or its host, shows it");
	take_constant(fdt, timing, "screen-type", screen_types, info);
	take_constant(fdt, timing, "lvds-format", lvds_formats, info);
	take_constant(fdt, timing, "out-face", out_faces, info);
	take_constant(fdt, panel, "bus-format", bus_formats, info);
	read_split_mapping(fdt, panel, "fsl,data-mapping", "fsl,data-width", info);
	read_split_mapping(fdt, panel, "rockchip,data-mapping", "rockchip,data-width", info);
	read_split_mapping(fdt, panel, "data-mapping", "data-width", info);
	if (info->link == LINK_LVDS)
		read_channels(fdt, panel, info);

	if (!read_number(fdt, panel, "bits-per-color", &bpc))
		read_number(fdt, panel, "bpc", &bpc);
	if (!info->bpc && (bpc == 6 || bpc == 8 || bpc == 10))
		info_set_depth(info, bpc);

	read_number(fdt, panel, "width-mm", &width);
	read_number(fdt, panel, "height-mm", &height);
	info_set_size(info, width, height);
	read_delays(fdt, panel, info);
}
