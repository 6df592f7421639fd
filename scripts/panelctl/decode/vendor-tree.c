// SPDX-License-Identifier: GPL-2.0
/* Find the panel with a timing in anyone's tree: source, compiled, or several in an image. */

#include "base/arena.h"
#include "read/source.h"
#include "readers.h"
#include "vendor-node.h"

#define CANDIDATES_MAX	16

/* Bound the work on a file that has little else. */
#define TREES_MAX	256
#define TIMINGS_MAX	256

struct candidate {
	const void *fdt;
	int panel;
	int timing;
	const char *summary;
};

struct search {
	struct candidate list[CANDIDATES_MAX];
	unsigned int count;
	unsigned int timings;
	bool has_enabled;
};

static void read_candidate(const struct candidate *c, struct panel_info *info)
{
	int list = tree_parent(c->fdt, c->timing), other;

	node_read_timing(c->fdt, c->timing, true, info);
	if (!info->mode_count)
		return;

	if (tree_is_named(c->fdt, list, "display-timings"))
		fdt_for_each_subnode(other, c->fdt, list)
			node_read_timing(c->fdt, other, false, info);
	node_read_facts(c->fdt, c->panel, c->timing, info);
}

/* An enabled panel displaces those that are disabled. One with the same facts counts once. */
static void add_candidate(struct search *search, struct candidate c)
{
	bool is_enabled = tree_is_enabled(c.fdt, c.timing);
	static struct panel_info info;

	if (search->has_enabled && !is_enabled)
		return;
	if (is_enabled && !search->has_enabled)
		search->count = 0;
	search->has_enabled = is_enabled;

	memset(&info, 0, sizeof(info));
	read_candidate(&c, &info);
	c.summary = info.mode_count ? info_summary(&info) : info.fault;
	for (unsigned int i = 0; i < search->count; i++)
		if (!strcmp(search->list[i].summary, c.summary))
			return;
	if (search->count < CANDIDATES_MAX)
		search->list[search->count++] = c;
}

static void search_tree(struct search *search, const void *fdt)
{
	int last_list = -1;

	for (int node = 0; node >= 0 &&
	     search->timings < TIMINGS_MAX; node = tree_next(fdt, node)) {
		int parent;

		if (!tree_has(fdt, node, "hactive"))
			continue;

		search->timings++;
		parent = tree_parent(fdt, node);
		if (!tree_is_named(fdt, parent, "display-timings")) {
			/* The numbers may stand in the panel's own node, or in none. */
			bool is_own = !node || tree_has(fdt, node, "compatible");

			add_candidate(search, (struct candidate){ fdt, is_own ? node : parent, node,
				      NULL });
		} else if (parent != last_list) {
			int native = tree_follow(fdt, parent, "native-mode");

			last_list = parent;
			add_candidate(search, (struct candidate){ fdt, tree_parent(fdt, parent),
				      native >= 0 ? native : node,
								  NULL });
		}
	}
}

/* Allwinner's trees have the keys of its fex files. */
static void read_allwinner(const void *fdt, struct panel_info *info)
{
	for (int node = 0; node >= 0 && !info->mode_count; node = tree_next(fdt, node)) {
		char text[4096];
		const char *name;
		size_t used = 0;
		int property;

		if (!tree_has(fdt, node, "lcd_x") || info->attempts++ >= TIMINGS_MAX)
			continue;
		fdt_for_each_property_offset(property, fdt, node)
			if (fdt_getprop_by_offset(fdt, property, &name, NULL) &&
			    used < sizeof(text))
				used += snprintf(text + used, sizeof(text) - used, "%s = %u\n",
						 name,
						 tree_cell(fdt, node, name, 0));
		settings_read(text, "", info);
	}
}

static void choose(const struct search *search, unsigned int pick, struct panel_info *info)
{
	if (!search->count)
		return;
	if (pick <= search->count && (pick || search->count == 1)) {
		read_candidate(&search->list[pick ? pick - 1 : 0], info);
		return;
	}

	info->fault = "the tree has these panels; pass --pick with the number of yours";
	for (unsigned int i = 0; i < search->count; i++)
		info_add_choice(info, tree_path(search->list[i].fdt, search->list[i].timing),
				search->list[i].summary);
}

/* Android's dtb, dtbo, boot and resource images hold their trees whole, behind some header. */
void compiled_trees_read(const u8 *data, size_t size, unsigned int pick, struct panel_info *info)
{
	const u8 *end = data + size, *at = data;
	const void *last = NULL;
	struct search search = { };

	for (int count = 0; count < TREES_MAX && (at = memmem(at, end - at, "\xd0\x0d\xfe\xed", 4));
	     count++) {
		size_t length = end - at < 8 ? 0 : fdt32_ld((const fdt32_t *)(at + 4));
		const void *fdt;

		if (length < sizeof(struct fdt_header) || length > (size_t)(end - at)) {
			if (at++ == data)
				info->fault = "the compiled tree is cut off; copy it again";
			continue;
		}

		/* libfdt needs it aligned. */
		fdt = memcpy(arena_alloc(length), at, length);
		if (!tree_check(fdt, length)) {
			search_tree(&search, fdt);
			last = fdt;
		}
		at += length;
	}
	if (last && !search.count)
		read_allwinner(last, info);
	choose(&search, pick, info);
}

void tree_source_read(const char *code, unsigned int pick, struct panel_info *info)
{
	const void *fdt = strstr(code, "hactive") ? source_to_tree(code) : NULL;
	struct search search = { };

	if (fdt)
		search_tree(&search, fdt);
	else if (strstr(code, "hactive") && strchr(code, '{'))
		info->fault = "the source is too large or too deep; pass the panel's node alone";
	choose(&search, pick, info);
}
