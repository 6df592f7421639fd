// SPDX-License-Identifier: GPL-2.0
/* Read the node of a panel, with mainline's properties or a vendor's. */

#include "decode.h"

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
	/* Vendors' drivers for the SN65DSI83 and 84 describe the panel in the bridge's node. */
	{ "ti,lvds-channels", 1, LINK_LVDS, .channels = 1 },
	{ "ti,lvds-channels", 2, LINK_LVDS, .channels = 2 },
	{ "ti,lvds-format", 1, LINK_LVDS, .mapping = "jeida-24" },
	{ "ti,lvds-format", 2, LINK_LVDS, .mapping = "vesa-24" },
	{ "ti,lvds-bpp", 18, LINK_LVDS, .mapping = "jeida-18" },
	{ "ti,lvds-bpp", 24, LINK_LVDS, .bpc = 8 },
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
static bool read_number(const struct node *node, const char *name, u32 *value, const char **fault)
{
	const struct property *property = dt_property(node, name);
	const char *word = dt_string(node, name);
	int length = property ? property->length : 0;

	if (length == 4 || length == 12) {
		*value = dt_cell(node, name, length / 8);
		return true;
	}
	if (!property || *fault)
		return false;

	if (length % 2 && word && *word)
		*fault = textf("%s has '%.60s', which is not understood: %s", name, text_line(word),
			       word[text_word_length(word)] || *word <= '9' ?
			       "write a number" : "add its #define, or write the number");
	else
		*fault = textf("%s must be one number, or three: <min typ max>", name);
	return false;
}

/* Return: the complaint about what the source had in place of named values, or NULL. */
static const char *unread(const struct node *node)
{
	const char *word = dt_string(node, UNREAD);

	return word ? textf("'%.60s' is not understood: write out each field, with its name",
			    text_line(word)) : NULL;
}

/* Return: @fault, unless --force makes a note of it. */
static const char *unless_forced(const char *fault, struct panel *panel)
{
	if (!fault || !panel->options->is_forced)
		return fault;

	panel_note(panel, "a value is left out: %s", fault);
	return NULL;
}

static void read_flags(const struct node *timing, struct numbers *n, const char **fault)
{
	bool is_mode = dt_has(timing, "htotal");
	u32 bits;

	if (read_number(timing, "mode-type", &bits, fault))
		n->is_preferred |= !!(bits & MODE_TYPE_PREFERRED);
	if (!read_number(timing, "mode-flags", &bits, fault))
		return;

	number_set(n, H + SYNC_HIGH, !!(bits & (is_mode ? MODE_FLAG_PHSYNC : TIMING_HSYNC_HIGH)));
	number_set(n, V + SYNC_HIGH, !!(bits & (is_mode ? MODE_FLAG_PVSYNC : TIMING_VSYNC_HIGH)));
	n->is_interlaced = bits & (is_mode ? MODE_FLAG_INTERLACE : TIMING_INTERLACED);
	n->is_doubled = bits & (is_mode ? MODE_FLAGS_DOUBLED : TIMING_DOUBLED);
}

void node_read_timing(const struct node *timing, bool is_native, struct panel *panel)
{
	struct numbers n = {
		.is_interlaced = dt_has(timing, "interlaced"),
		.is_doubled = dt_has(timing, "doublescan") || dt_has(timing, "doubleclk"),
		.is_preferred = is_native,
	};
	/* An option may stand in for a value that is not understood. */
	const char *fault = unread(timing), *excused = "";
	const bool *given = panel->options->numbers.has;
	u32 value;

	for (int i = 0; i <= CLOCK_KHZ; i++)
		if (read_number(timing, number_name(i), &value, given[i] ? &excused : &fault))
			number_set(&n, i, value);
	if (read_number(timing, "clock-frequency", &value,
			given[CLOCK_KHZ] || given[REFRESH_MILLIHZ] ? &excused : &fault))
		number_set(&n, CLOCK_KHZ, value / 1000);
	if (read_number(timing, "vrefresh", &value, &fault) && value <= REFRESH_MAX_HZ)
		number_set(&n, REFRESH_MILLIHZ, value * 1000);
	read_flags(timing, &n, given[H + SYNC_HIGH] && given[V + SYNC_HIGH] ? &excused : &fault);

	n.fault = unless_forced(fault, panel);
	numbers_add_mode(&n, panel);
}

static void take_meaning(const struct meaning *m, struct panel *panel)
{
	if (m->is_parallel)
		panel_set_link(panel, LINK_UNKNOWN, UNKNOWN, LINK_IS_PARALLEL);
	if (m->link)
		panel_set_link(panel, m->link, STATED, "the input states it");
	if (m->channels)
		panel->channels = m->channels;
	if (m->bpc && !panel->mapping)
		panel_set_depth(panel, m->bpc);
	if (m->mapping && panel->link == LINK_LVDS)
		panel_set_mapping(panel, m->mapping);
}

static void read_meanings(const struct node *node, struct panel *panel, const char **fault)
{
	const struct meaning *end = meanings + ARRAY_SIZE(meanings);
	bool is_known = false;

	for (const struct meaning *m = meanings; m < end; m++) {
		u32 value;

		if (!read_number(node, m->property, &value, fault))
			continue;
		if (value == m->value)
			take_meaning(m, panel);
		is_known |= value == m->value;
		if (m + 1 < end && equal(m->property, m[1].property))
			continue;
		if (!is_known)
			panel_note(panel,
				   "%s 0x%x is not a format that laptop panels use, and is left out",
				   m->property, value);
		is_known = false;
	}
}

/* NXP and Rockchip give the bit order and the width in separate properties. */
static void read_mapping(const struct node *node, const char *vendor, struct panel *panel,
			 const char **fault)
{
	const char *order = dt_string(node, textf("%sdata-mapping", vendor));
	u32 width = 0;

	read_number(node, textf("%sdata-width", vendor), &width, fault);
	if (starts_with(order, "rgb") || starts_with(order, "bgr")) {
		panel_set_link(panel, LINK_UNKNOWN, UNKNOWN,
			       textf(LINK_IS_PARALLEL ": %.10s is not an LVDS mapping",
				     text_line(order)));
		if (strstr(order, "666") || strstr(order, "24") || strstr(order, "888"))
			panel_set_depth(panel, strstr(order, "666") ? 6 : 8);
		return;
	}
	if (order && !among(order, "jeida vesa spwg") &&
	    !equal(text_match(order, "jeida-%", &width), "") &&
	    !equal(text_match(order, "vesa-%", &width), "")) {
		*fault = *fault ?: textf("%sdata-mapping has '%.60s', which is not understood",
					 vendor, text_line(order));
		return;
	}
	if (!order && (!width || !*vendor))
		return;

	panel_set_link(panel, LINK_LVDS, STATED, "the device tree gives an LVDS format");
	if (order && !width)
		panel->bit_order = *order == 'j' ? "jeida" : "vesa";
	else if (width == 18 || (width == 24 && order))
		panel_set_mapping(panel, width == 18 ? "jeida-18" :
				  *order == 'j' ? "jeida-24" : "vesa-24");
	else if (width == 24 && !panel->mapping)
		panel_set_depth(panel, 8);
	else if (width != 24)
		panel_note(panel, "an LVDS width of %u bits is not supported, and is left out",
			   width);
}

/* Each vendor has its own name for this flag. */
static bool has_dual_flag(const struct node *node)
{
	for_each_property(flag, node)
		if ((strstr(flag->name, "dual-channel") || strstr(flag->name, "dual-link") ||
		     ends_with(flag->name, "dual-lvds") || ends_with(flag->name, "lvds-dual") ||
		     equal(flag->name, "split-mode")) &&
		    (!flag->length || (flag->length == sizeof(u32) && dt_u32(node, flag->name))))
			return true;
	return false;
}

static void read_channels(const struct node *node, struct panel *panel)
{
	const struct node *host = dt_remote_device(node);

	for_each_child(port, dt_child(node, "ports")) {
		bool is_even = dt_has(port, "dual-lvds-even-pixels");

		if (is_even || dt_has(port, "dual-lvds-odd-pixels"))
			panel->channels = 2;
		panel->is_even_first |= is_even && equal(dt_name(port), "port@0");
	}
	for_each(end, dt_endpoints(node))
		if (has_dual_flag(end->node) || has_dual_flag(end->remote))
			panel->channels = 2;
	if (has_dual_flag(node) || has_dual_flag(dt_parent(node)) || has_dual_flag(host) ||
	    has_dual_flag(dt_parent(host)) || dt_mentions(node, "rockchip,output", "duallvds"))
		panel->channels = 2;
}

/* @node is the panel's, or with a vendor's binding the bridge's own. */
static void read_bridge(const struct node *node, struct panel *panel)
{
	const struct node *chip = host_is_bridge(host_of_node(node)) ? node :
				  dt_remote_device(node);
	const struct host *host = host_of_node(chip);
	int lanes = dt_u32(chip, "ti,dsi-lanes");

	if (!host || !host->input_lane_mbps)
		return;
	for_each(end, dt_endpoints(chip))
		if (dt_endpoint_owner(end->remote) != node)
			lanes = lanes ?: dt_count(end->node, "data-lanes") ?:
				dt_count(end->remote, "data-lanes");
	panel->bridge = (struct input_bridge){ host, dt_u32(chip, "reg"), lanes };
	if (chip == node)
		panel_set_link(panel, host->link, STATED, "the timing is in the node of a bridge");
}

static void read_delays(const struct node *node, struct panel *panel, const char **fault)
{
	/* panel-simple sleeps this long in each of DRM's four callbacks. */
	static const char * const vendor_names[DELAY_COUNT] = {
		[HPD_RELIABLE] = "prepare-delay-ms",
		[VIDEO_TO_LIGHT] = "enable-delay-ms",
		[DARK_TO_VIDEO_OFF] = "disable-delay-ms",
		[POWER_OFF] = "unprepare-delay-ms",
	};
	u32 ms;

	for_each_property(each, node) {
		bool is_known = !ends_with(each->name, "-delay-ms");

		for (enum delay i = 0; i < DELAY_COUNT; i++)
			is_known |= equal(each->name, delay_name(i)) ||
				    equal(each->name, vendor_names[i]);
		if (!is_known)
			panel_note(panel, "%.60s is left out: the drivers have no such delay",
				   text_line(each->name));
	}
	if (dt_string(node, DELAY_POINTER))
		panel_note(panel,
			   "the delays in %.60s are skipped; pass them as options, or the defaults apply",
			   text_line(dt_string(node, DELAY_POINTER)));

	for (enum delay i = 0; i < DELAY_COUNT; i++) {
		const struct laptop_panel_delay_property *rule = laptop_panel_delay_property(i);

		if (!read_number(node, rule->name, &ms, fault) &&
		    !(vendor_names[i] && read_number(node, vendor_names[i], &ms, fault)))
			continue;
		if (ms >= rule->least_ms && ms <= LAPTOP_PANEL_DELAY_MAX_MS)
			delay_set(&panel->delays, i, ms);
		else
			panel_note(panel,
				   "a delay of %u ms is out of range for %s, and is left out",
				   ms, rule->name);
	}
}

static void read_size(const struct node *node, const char *vendor, struct panel *panel,
		      const char **fault)
{
	u32 width = 0, height = 0;

	read_number(node, textf("%swidth-mm", vendor), &width, fault);
	read_number(node, textf("%sheight-mm", vendor), &height, fault);
	panel_set_size(panel, width, height);
}

static void read_depth(const struct node *node, struct panel *panel, const char **fault)
{
	u32 bpc = 0;

	if (!read_number(node, "bits-per-color", &bpc, fault))
		read_number(node, "bpc", &bpc, fault);
	if (bpc && bpc != 6 && bpc != 8 && bpc != 10)
		panel_note(panel, "a depth of %u bits per colour is left out", bpc);
	else if (bpc && !panel->bpc)
		panel_set_depth(panel, bpc);
	else if (bpc && bpc != panel->bpc)
		panel_note(panel, "the input states %u bits per colour, but its format has %u", bpc,
			   panel->bpc);

	if (panel->bit_order && panel->bpc && !panel->mapping)
		panel_set_mapping(panel, panel->bpc == 6 ? "jeida-18" :
				  textf("%s-24", panel->bit_order));
}

/* Name what would change the picture, and does not go into the tree that is written. */
static void note_left_out(const struct node *node, const struct node *timing, struct panel *panel)
{
	static const char * const swaps[] = { "data-mirror", "swap-rb", "swap-rg", "swap-gb" };

	for (size_t i = 0; i < ARRAY_SIZE(swaps); i++)
		if (dt_u32(timing, swaps[i]) || (!i && dt_has(node, swaps[i])))
			panel_note(panel, "%s is left out: the drivers cannot do that", swaps[i]);
	if ((dt_has(timing, "de-active") && !dt_u32(timing, "de-active")) ||
	    dt_has(node, "de-low") ||
	    (!dt_has(timing, "htotal") && dt_u32(timing, "mode-flags") & TIMING_DE_LOW))
		panel_note(panel,
			   "data enable is active low in the input, but these drivers keep it active high");

	for_each_property(each, timing)
		if ((starts_with(each->name, "hsync") || starts_with(each->name, "vsync")) &&
		    !among(each->name + 1, "sync-len sync-start sync-end sync-active"))
			panel_note(panel, "%.40s is not understood, and is left out",
				   text_line(each->name));
	if (dt_disabled_at(timing))
		panel_note(panel, "the panel is disabled, so this timing may not be the board's");
}

/*
 * Add link, format, size and delays. Some vendors keep them in the timing's node.
 * A value that is not understood takes the modes away, and leaves a fault.
 */
void node_read_panel(const struct node *node, const struct node *timing, struct panel *panel)
{
	static const char * const vendors[] = { "fsl,", "rockchip,", "" };
	enum link link = dt_is_named(node, "lvds-channel") ? LINK_LVDS : node_link(node);
	const char *fault = node == timing ? NULL : unread(node);
	u32 degrees;

	if (link)
		panel_set_link(panel, link, STATED,
			       "the panel's node, or the output that it is connected to, shows it");
	else if (dt_is_compatible(node, "panel-dpi"))
		panel_set_link(panel, LINK_UNKNOWN, UNKNOWN, LINK_IS_PARALLEL);
	read_bridge(node, panel);
	read_meanings(timing, panel, &fault);
	read_meanings(node, panel, &fault);
	read_size(timing, "", panel, &fault);
	read_size(node, "ti,", panel, &fault);
	read_size(node, "", panel, &fault);
	if (read_number(node, "rotation", &degrees, &fault))
		panel_set_rotation(panel, degrees);
	for (size_t i = 0; i < ARRAY_SIZE(vendors); i++)
		read_mapping(node, vendors[i], panel, &fault);
	if (!panel->mapping)
		read_mapping(dt_remote_device(node), "fsl,", panel, &fault);
	if (panel->link == LINK_LVDS)
		read_channels(node, panel);
	note_left_out(node, timing, panel);
	read_depth(node, panel, &fault);
	read_delays(node, panel, &fault);

	if (unless_forced(fault, panel)) {
		panel->fault = fault;
		panel->mode_count = 0;
	}
}

const struct panel *panel_from_node(const struct node *node, const struct node *timing)
{
	struct panel panel = panel_blank(NULL);
	const char *advice;

	if (timing)
		node_read_timing(timing, true, &panel);
	node_read_panel(node, timing, &panel);

	/* No option can correct a device tree. */
	advice = strstr(panel.fault ?: "", ": pass --");
	if (advice)
		panel.fault = text_between(panel.fault, advice);
	return arena_copy(&panel, sizeof(panel));
}
