// SPDX-License-Identifier: GPL-2.0
/*
 * Turn C's initialisers and assignments into a tree, so that dtc works out their values.
 * Each pair of braces becomes a node, and each field that describes a panel a property, under
 * the name that the bindings have for it.
 */

#include <ctype.h>
#include <strings.h>

#include "base/arena.h"
#include "source.h"
#include "statements.h"
#include "text.h"

/* Of struct drm_display_mode, display_timing and videomode; of panel-simple and panel-edp */
static const struct {
	const char *field;
	const char *property;
} fields[] = {
	{ "clock", "clock-khz" }, { "pixelclock", "clock-frequency" }, { "vrefresh", "vrefresh" },
	{ "hdisplay", "hactive" }, { "hsync_start", "hsync-start" }, { "hsync_end", "hsync-end" },
	{ "vdisplay", "vactive" }, { "vsync_start", "vsync-start" }, { "vsync_end", "vsync-end" },
	{ "htotal", "htotal" }, { "hactive", "hactive" }, { "hsync_len", "hsync-len" },
	{ "vtotal", "vtotal" }, { "vactive", "vactive" }, { "vsync_len", "vsync-len" },
	{ "hfront_porch", "hfront-porch" }, { "hback_porch", "hback-porch" },
	{ "vfront_porch", "vfront-porch" }, { "vback_porch", "vback-porch" },
	{ "flags", "mode-flags" }, { "type", "mode-type" },
	{ "width_mm", "width-mm" }, { "size.width", "width-mm" }, { "size.width_mm", "width-mm" },
	{ "height_mm", "height-mm" }, { "size.height", "height-mm" },
	{ "size.height_mm", "height-mm" },
	{ "bpc", "bpc" }, { "bus_format", "bus-format" }, { "connector_type", "connector-type" },
	{ "delay.prepare", "prepare-delay-ms" }, { "delay.enable", "enable-delay-ms" },
	{ "delay.disable", "disable-delay-ms" }, { "delay.unprepare", "unprepare-delay-ms" },
	{ "delay.hpd_reliable", "hpd-reliable-delay-ms" },
	{ "delay.hpd_absent", "hpd-absent-delay-ms" },
	{ "delay.hpd_absent_delay", "hpd-absent-delay-ms" },
	{ "delay.pre_unprepare", "video-off-to-power-off-ms" },
	{ "delay.powered_on_to_enable", "power-to-light-ms" },
	{ "delay.prepare_to_enable", "hpd-to-light-ms" },
};

#define NAME_LEN	64
#define FLAGS_LEN	256

struct parser {
	const char *at;
	struct statements list;
	struct {
		const char *node;
		const char *group;	/* "size." or "delay." inside such a member; else empty */
		const char *flags;	/* the cells that were last assigned to them, or NULL */
		bool wants_names;	/* an initialiser, whose items have all had a name so far */
		bool is_initialiser;
	} open[SOURCE_DEPTH_MAX + 1];
	int depth;
	int parentheses;
	unsigned int items;
	char name[NAME_LEN];	/* the last word */
	const char *group;	/* as above, if the word came after one, as in .delay.enable */
	bool is_member;		/* a dot or an arrow came before the word */
	bool is_assigned;	/* an equals sign came after the word */
};

static const char *group_of(const char *name)
{
	return !strcmp(name, "size") ? "size." : !strcmp(name, "delay") ? "delay." : "";
}

static const char *property_of(const struct parser *p)
{
	const char *group = *p->group ? p->group : p->open[p->depth].group;

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (starts_with(fields[i].field, group) &&
		    !strcasecmp(fields[i].field + strlen(group), p->name))
			return fields[i].property;
	return NULL;
}

/* Return: the expression up to the next comma, as a cell. */
static const char *read_cell(struct parser *p)
{
	const char *start = text_skip_space(p->at);
	int depth = 0;
	char *cell;

	for (p->at = start; *p->at && !strchr(depth > 0 ? ";{}" : ",;{}", *p->at); p->at++)
		depth += (*p->at == '(') - (*p->at == ')');
	cell = arena_text("(%.*s)", (int)(p->at - start), start);

	/* dtc takes the suffixes of numbers only in capitals. */
	for (char *at = cell; *at; at += text_word_length(at) ?: 1)
		for (size_t i = text_word_length(at); isdigit((u8)*at) && strchr("ul", at[i - 1]);
		     i--)
			at[i - 1] = toupper(at[i - 1]);
	return cell;
}

/* One value, or { min, typ, max } */
static const char *read_cells(struct parser *p)
{
	const char *cells = "";

	p->at = text_skip_space(p->at);
	if (*p->at != '{')
		return arena_text("<%s>", read_cell(p));

	for (int i = 0; i < 4 && (*p->at == '{' || *p->at == ','); i++) {
		p->at = text_skip_space(p->at + 1);
		if (*p->at != '}')
			cells = arena_text("%s%s", cells, read_cell(p));
	}
	p->at += *p->at == '}';
	return arena_text("<%s>", cells);
}

/* A driver copies a value from one struct to another, which tells nothing new. */
static bool is_copy(const char *cells)
{
	for (const char *at = cells; (at = strchr(at + 1, '.'));)
		if (isalpha((u8)at[1]))
			return true;
	return strstr(cells, "->");
}

/* dtc's arithmetic is unsigned, so it would divide or compare a negative number wrongly. */
static bool needs_sign(const char *cells)
{
	for (const char *at = cells; (at = strpbrk(at, "(*/%+<>"));) {
		at = text_skip_space(at + 1);
		if (*at == '-')
			return true;
	}
	return strchr(cells, '-') && strchr(cells, '?');
}

/* @sign is the character before the equals sign. */
static void read_field(struct parser *p, const char *property, char sign)
{
	const char *cells = read_cells(p), **flags = &p->open[p->depth].flags;
	bool is_flags = !strcmp(property, "mode-flags");

	if ((is_copy(cells) && !is_flags) || (!p->is_member && !strcmp(property, "bpc")))
		return;
	if (is_flags && sign == '|' && *flags && strlen(*flags) < FLAGS_LEN)
		cells = arena_text("<(%.*s | %.*s)>", (int)strlen(*flags) - 2, *flags + 1,
				   (int)strlen(cells) - 2, cells + 1);
	else if (strchr("+-*/&^", sign) || (sign == '|' && is_flags && *flags))
		cells = arena_text("\"%c=\"", sign);
	else if (needs_sign(cells))
		cells = "\"-\", [00]";
	if (is_flags)
		*flags = cells;
	statements_add(&p->list, p->open[p->depth].node, property, cells);
}

static void read_bus_flags(struct parser *p, const char *node, const char *at)
{
	const char *flags = arena_text("%.*s", (int)strcspn(at, ",;{}="), at);

	if (strstr(flags, "DRM_BUS_FLAG_DATA_LSB_TO_MSB"))
		statements_add(&p->list, node, "data-mirror", NULL);
	if (strstr(flags, "DRM_BUS_FLAG_DE_LOW"))
		statements_add(&p->list, node, "de-low", NULL);
}

static void read_assignment(struct parser *p, char sign)
{
	const char *node = p->open[p->depth].node, *property = property_of(p);
	const char *target = p->at + strspn(p->at, " \t\n&");
	int length = text_word_length(target);

	p->is_assigned = !property;
	if (property)
		read_field(p, property, sign);
	else if (*group_of(p->name) && length && p->open[p->depth].is_initialiser)
		statements_add_unread(&p->list, node, target);
	else if (!strcmp(p->name, "bus_flags"))
		read_bus_flags(p, node, target);
	else if ((ends_with(p->name, "mode") || ends_with(p->name, "modes") ||
		  ends_with(p->name, "timing") || ends_with(p->name, "timings")) && length &&
		 !isdigit((u8)*target) && strchr(",}[", *text_skip_space(target + length)))
		statements_add(&p->list, node, "modes", arena_text("\"%.*s\"", length, target));
}

static void open_braces(struct parser *p)
{
	const char *above = p->open[p->depth++].node;
	const char *group = p->is_assigned ? group_of(p->name) : "";

	p->open[p->depth].group = group;
	p->open[p->depth].flags = NULL;
	p->open[p->depth].is_initialiser = p->is_assigned || p->open[p->depth - 1].is_initialiser;
	p->open[p->depth].wants_names = p->open[p->depth].is_initialiser;
	if (*group)
		p->open[p->depth].node = above;
	else if (p->is_assigned && *p->name)
		p->open[p->depth].node = arena_text("%s %s {", above, p->name);
	else
		p->open[p->depth].node = arena_text("%s item@%u {", above, p->items++);
}

/* An item without a field's name is a macro for some fields, or counts on their order. */
static void start_item(struct parser *p)
{
	const char *item = text_skip_space(p->at);

	if (!p->open[p->depth].wants_names || p->parentheses > 0 || !text_word_length(item))
		return;
	/* { 0 } and { 0, } set nothing. */
	if (*item == '0' && item[1 + strspn(item + 1, ", \t\n")] == '}')
		return;

	statements_add_unread(&p->list, p->open[p->depth].node, item);
	p->open[p->depth].wants_names = false;
}

static void read_token(struct parser *p)
{
	size_t length = text_word_length(p->at);
	const char *start = p->at;

	p->at = *start == '"' ? text_skip_string(start) : start + (length ?: 1);
	if (length && !p->is_assigned && !isdigit((u8)*start)) {
		p->group = start[-1] == '.' ? group_of(p->name) : "";
		p->is_member = start[-1] == '.' || start[-1] == '>';
		snprintf(p->name, NAME_LEN, "%.*s", (int)length, start);
	} else if (*start == '=' && *p->at != '=' && !strchr("=!<>", start[-1])) {
		read_assignment(p, start[-1]);
	} else if (strchr("{},;", *start)) {
		if (*start == '{')
			open_braces(p);
		p->depth -= *start == '}' && p->depth;
		p->is_assigned = false;
		p->name[0] = '\0';
		if (*start != ',')
			p->parentheses = 0;
		if (*start == '{' || *start == ',')
			start_item(p);
	} else {
		p->parentheses += (*start == '(') - (*start == ')');
	}
}

const void *structs_to_tree(const char *code, const char **fault)
{
	/* Each token has a character before it. */
	struct parser p = {
		.at = arena_text(" %s", code) + 1, .open = { { "/ {", "" } }, .group = "",
	};

	while (*p.at && p.depth < SOURCE_DEPTH_MAX && !statements_are_full(&p.list))
		read_token(&p);

	*fault = SOURCE_TOO_DEEP;
	return p.depth < SOURCE_DEPTH_MAX ? statements_compile(&p.list, fault) : NULL;
}
