// SPDX-License-Identifier: GPL-2.0
/* Find the panel with a timing in anyone's tree: compiled, in an image, or made from source. */

#include <stdint.h>
#include <stdlib.h>

#include "base/arena.h"
#include "read/code.h"
#include "read/file.h"
#include "read/source.h"
#include "read/text.h"
#include "readers.h"
#include "vendor-node.h"

/* Bound the work on a file that has little else. */
#define TREES_MAX	256
#define TIMINGS_MAX	512

struct candidate {
	const void *fdt;
	int panel;
	int timing;	/* the native one */
	int list;	/* the node that holds the others, or negative */
	bool is_native;	/* the input says so; else it only comes first */
	const char *name;
	const char *summary;
};

struct search {
	struct candidate list[TIMINGS_MAX];
	unsigned int count;
	unsigned int timings;
	bool has_enabled;
};

static bool is_timing(const void *fdt, int node)
{
	return tree_has(fdt, node, "hactive");
}

static void read_candidate(const struct candidate *c, struct panel_info *info)
{
	int depth = 0, count = 0;

	node_read_timing(c->fdt, c->timing, c->is_native, info);
	if (!info->mode_count && c->is_native)
		return;

	for (int node = fdt_next_node(c->fdt, c->list, &depth);
	     c->list >= 0 && node >= 0 && depth > 0 && count <= EDID_MAX_MODES;
	     node = fdt_next_node(c->fdt, node, &depth)) {
		if (is_timing(c->fdt, node)) {
			node_read_timing(c->fdt, node, false, info);
			count++;
		}
	}
	if (count > EDID_MAX_MODES)
		info_note(info, "only %d of the timings are kept", EDID_MAX_MODES);
	if (info->mode_count)
		node_read_panel(c->fdt, c->panel, c->timing, info);
	if (info->mode_count > 1 && !c->list && info->width_mm)
		info_note(info, "the size is that of the first mode");
}

static bool has_room(const struct search *search)
{
	return search->timings <= TIMINGS_MAX;
}

/* An enabled panel displaces those that are disabled. */
static void add_candidate(struct search *search, struct candidate c)
{
	bool is_enabled = tree_is_enabled(c.fdt, c.timing);
	static struct panel_info info;

	if (++search->timings > TIMINGS_MAX || (search->has_enabled && !is_enabled))
		return;
	if (is_enabled && !search->has_enabled)
		search->count = 0;
	search->has_enabled = is_enabled;

	info_init(&info, NULL);
	read_candidate(&c, &info);
	c.summary = info.mode_count ? info_summary(&info) : info.fault;
	c.name = c.name ?: tree_path(c.fdt, c.timing);
	search->list[search->count++] = c;
}

static void search_tree(struct search *search, const void *fdt)
{
	int last_list = -1;

	for (int node = 0; node >= 0 && has_room(search); node = tree_next(fdt, node)) {
		struct candidate c = { fdt, tree_parent(fdt, node), node, -1, true };

		if (!is_timing(fdt, node) || (last_list >= 0 && c.panel == last_list))
			continue;

		if (tree_is_named(fdt, c.panel, "display-timings")) {
			int native = tree_follow(fdt, c.panel, "native-mode");

			last_list = c.panel;
			c.list = last_list;
			c.panel = tree_parent(fdt, last_list);
			c.timing = native >= 0 ? native : node;
			c.is_native = native >= 0 || !tree_has(fdt, last_list, "native-mode");
		} else if (!node || tree_has(fdt, node, "compatible")) {
			/* The numbers may stand in the panel's own node, or in none. */
			c.panel = node;
		}
		add_candidate(search, c);
	}
}

/* Return: the struct, or the array of them, that a timing in C is known by. */
static int variable_of(const void *fdt, int timing)
{
	int parent = tree_parent(fdt, timing);

	return tree_is_named(fdt, timing, "item") && parent > 0 ? parent : timing;
}

/* Return: the only node that describes a panel, or else @otherwise. */
static int lone_description(const void *fdt, int otherwise)
{
	int found = -1, count = 0;

	for (int node = 0; node >= 0; node = tree_next(fdt, node)) {
		if (!tree_has(fdt, node, "modes") &&
		    (tree_has(fdt, node, "bpc") || tree_has(fdt, node, "bus-format"))) {
			found = node;
			count++;
		}
	}
	return count == 1 ? found : otherwise;
}

/* Return: whether a struct such as panel_desc points at the timing, or holds it. */
static bool add_descriptions(struct search *search, struct candidate c)
{
	unsigned int before = search->timings;

	for (int node = 0; node >= 0; node = tree_next(c.fdt, node)) {
		if (!strcmp(tree_string(c.fdt, node, "modes") ?: "?", tree_name(c.fdt, c.list)) ||
		    (node && node == tree_parent(c.fdt, c.list) &&
		     !tree_is_named(c.fdt, node, "item"))) {
			c.panel = node;
			c.name = tree_path(c.fdt, node) + 1;
			add_candidate(search, c);
		}
	}
	return search->timings != before;
}

/* Without any description, all the timings are modes of one panel. */
static void search_structs(struct search *search, const void *fdt)
{
	struct candidate loose[TIMINGS_MAX];
	unsigned int count = 0;
	int last = -1;

	for (int node = 0; node >= 0 && has_room(search); node = tree_next(fdt, node)) {
		struct candidate c = { fdt, node, node, variable_of(fdt, node) };

		if (!is_timing(fdt, node) || c.list == last)
			continue;
		last = c.list;
		c.name = tree_path(fdt, c.list) + 1;
		if (!add_descriptions(search, c) && ++search->timings <= TIMINGS_MAX)
			loose[count++] = c;
	}

	search->timings -= has_room(search) ? count : 0;
	if (count && !search->count) {
		loose[0].list = 0;
		loose[0].panel = lone_description(fdt, loose[0].timing);
		count = 1;
	}
	for (unsigned int i = 0; i < count; i++)
		add_candidate(search, loose[i]);
}

/* Allwinner's trees have the keys of its fex files. */
static void read_allwinner(const void *fdt, struct panel_info *info)
{
	struct buffer text = { };
	FILE *out = open_memstream(&text.data, &text.size);
	const char *name;
	int property, length;

	for (int node = 0; out && node >= 0; node = tree_next(fdt, node)) {
		fputs("[]\n", out);
		fdt_for_each_property_offset(property, fdt, node) {
			if (!fdt_getprop_by_offset(fdt, property, &name, &length) ||
			    !starts_with(name, "lcd_"))
				continue;
			if (length == sizeof(u32))
				fprintf(out, "%s = %u\n", name, tree_cell(fdt, node, name, 0));
			else
				fprintf(out, "%s = %s\n", name, tree_string(fdt, node, name) ?: "");
		}
	}
	if (out && !fclose(out))
		settings_read(text_plain((u8 *)text.data, text.size), info);
	free(text.data);
}

static bool is_picked(const struct candidate *c, unsigned int number, const char *pick)
{
	return pick && (!strcmp(pick, c->name) || strtoul(pick, NULL, 10) == number);
}

/* Panels that tell the same count once. */
static void choose(const struct search *search, const char *pick, struct panel_info *info)
{
	const struct candidate *c, *end = search->list + search->count;

	for (c = search->list; c < end; c++) {
		bool is_new = true;

		for (const struct candidate *other = search->list; other < c; other++)
			is_new &= !!strcmp(other->summary, c->summary);
		if (is_new)
			info_add_choice(info, c->name, c->summary);
		if (is_picked(c, is_new ? info->choice_count : UINT32_MAX, pick))
			break;
	}

	if (!pick && info->choice_count > 1 && input_is_forced(info)) {
		info_note(info, "the first of the input's %u panels is taken", info->choice_count);
		c = search->list;
	}
	if (c < end || (!pick && info->choice_count == 1 && has_room(search))) {
		info->choice_count = 0;
		read_candidate(c < end ? c : search->list, info);
	} else if (!has_room(search)) {
		info->fault = arena_text("only the first %d panels were read; pass --pick",
					 TIMINGS_MAX);
	} else if (search->count) {
		info->fault = "the input has these panels; pass --pick with the number of yours";
	}
}

/* Android's dtb, dtbo, boot and resource images hold their trees whole, behind some header. */
void compiled_trees_read(const u8 *data, size_t size, const char *pick, struct panel_info *info)
{
	struct search *search = arena_alloc(sizeof(*search));
	const u8 *end = data + size, *at = data;
	const void *last = NULL;

	for (int count = 0; (at = memmem(at, end - at, "\xd0\x0d\xfe\xed", 4)); count++) {
		size_t length = end - at < 8 ? 0 : fdt32_ld((const fdt32_t *)(at + 4));
		const void *fdt;

		if (count == TREES_MAX) {
			info->fault = arena_text("the image has over %d trees; pass one of them",
						 TREES_MAX);
			return;
		}
		if (length < sizeof(struct fdt_header) || length > (size_t)(end - at)) {
			if (at++ == data)
				info->fault = "the compiled tree is cut off; copy it again";
			continue;
		}

		/* libfdt needs it aligned. */
		fdt = memcpy(arena_alloc(length), at, length);
		if (!tree_check(fdt, length)) {
			search_tree(search, fdt);
			last = fdt;
		}
		at += length;
	}
	if (last && !search->count)
		read_allwinner(last, info);
	choose(search, pick, info);
}

/* A driver's code may set more of the panel, in a function or in a struct of its own. */
static void note_strays(const void *fdt, struct panel_info *info)
{
	const struct {
		const char *property;
		const char *what;
		bool is_open;
	} strays[] = {
		{ "bpc", "a depth", !info->bpc },
		{ "width-mm", "a size", !info->width_mm },
		{ "clock-khz", "a clock", true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(strays); i++) {
		for (int node = 0; strays[i].is_open && node >= 0; node = tree_next(fdt, node)) {
			if (tree_has(fdt, node, strays[i].property) && !is_timing(fdt, node) &&
			    !tree_has(fdt, node, "modes")) {
				info_note(info,
					  "%s that the code sets apart from the mode is left out",
					  strays[i].what);
				break;
			}
		}
	}
}

/* Say what the preprocessor could not know, which may be why there is no timing. */
static void note_gaps(const struct code *code, struct panel_info *info)
{
	if (code->included)
		info_note(info,
			  "%.100s is included, and is not read; pass the compiled tree if it has more of the panel",
			  code->included);
	if (code->undefined)
		info_note(info,
			  "a condition tests %.120s, which the input does not define; add its #define if it is set",
			  code->undefined);
	if (code->undefined && !info->mode_count && !info->fault)
		info->fault = arena_text("no timing is left: %s",
					 info->notes[info->note_count - 1]);
}

void source_read(const char *text, const char *pick, struct panel_info *info)
{
	bool may_be_c = strcasestr(text, "hdisplay") || strstr(text, "hfront_porch") ||
			strstr(text, "DRM_MODE(");
	bool may_be_tree = strchr(text, ';') && strchr(text, '<') &&
			   (strstr(text, "hactive") ||
			    (strstr(text, "lcd_x") && strstr(text, ">;")));
	struct search *search = arena_alloc(sizeof(*search));
	const char *doubt = NULL;
	struct code code;
	const void *fdt, *structs = NULL;

	if (!may_be_c && !may_be_tree)
		return;
	code = code_preprocess(text);
	info->fault = code.fault;
	if (!code.text)
		return;

	/* No C has a name with a hyphen. */
	if (may_be_tree && (!may_be_c || strstr(code.text, "-porch"))) {
		fdt = source_to_tree(code.text, &info->fault, &doubt);
		if (fdt)
			search_tree(search, fdt);
		if (fdt && !search->count)
			read_allwinner(fdt, info);
	} else {
		structs = structs_to_tree(code.text, &info->fault);
		if (structs)
			search_structs(search, structs);
	}
	choose(search, pick, info);
	if (!info->mode_count && code.undefined && input_is_forced(info) && !info->note_count) {
		int length = text_word_length(code.undefined);

		info_note(info, "%.*s is taken to be defined", length, code.undefined);
		source_read(arena_text("#define %.*s 1\n%s", length, code.undefined, text), pick,
			    info);
		return;
	}
	if (structs && info->mode_count)
		note_strays(structs, info);
	if (doubt)
		info_note(info, "%s", doubt);
	note_gaps(&code, info);
}
