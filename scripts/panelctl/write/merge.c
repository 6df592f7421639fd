// SPDX-License-Identifier: GPL-2.0
/* Apply an overlay to a board's tree. Labels that the tree lacks exist only for that moment. */

#include "base/arena.h"
#include "merge.h"

#define SYMBOLS		"/__symbols__"
#define SPARE_BYTES	65536

const char *merge_missing_label(const struct edits *edits, const void *overlay)
{
	int symbols = fdt_path_offset(edits->fdt, SYMBOLS), property;
	const struct edit *label;
	const char *name;

	fdt_for_each_property_offset(property, overlay, fdt_path_offset(overlay, "/__fixups__")) {
		if (!fdt_getprop_by_offset(overlay, property, &name, NULL))
			continue;
		for (label = edits->labels; label && strcmp(label->text, name);)
			label = label->next;
		if (!label && !tree_has(edits->fdt, symbols, name))
			return name;
	}
	return NULL;
}

static const char *missing_path(const void *fdt, const void *overlay)
{
	int fragment;

	fdt_for_each_subnode(fragment, overlay, 0) {
		const char *path = tree_string(overlay, fragment, "target-path");

		if (path && fdt_path_offset(fdt, path) < 0)
			return path;
	}
	return NULL;
}

static int remove_item(void *fdt, const char *path, const char *name)
{
	int node = fdt_path_offset(fdt, path), error = fdt_delprop(fdt, node, name);

	if (error && node >= 0)
		error = fdt_del_node(fdt, fdt_subnode_offset(fdt, node, name));
	/* It may have gone with its parent. */
	return error == -FDT_ERR_NOSPACE ? error : 0;
}

static int add_label(void *fdt, const struct edit *label)
{
	int node = fdt_path_offset(fdt, label->path), error = 0;
	u32 phandle;

	if (node < 0)
		return node;
	if (!fdt_get_phandle(fdt, node)) {
		error = fdt_generate_phandle(fdt, &phandle);
		if (!error)
			error = fdt_setprop_u32(fdt, node, "phandle", phandle);
	}
	if (error)
		return error;

	fdt_add_subnode(fdt, 0, &SYMBOLS[1]);
	return fdt_setprop_string(fdt, fdt_path_offset(fdt, SYMBOLS), label->text, label->path);
}

/* Drop the labels that were lent, and those of removed nodes. */
static void prune_symbols(void *fdt, const struct edits *edits)
{
	int symbols = fdt_path_offset(edits->fdt, SYMBOLS), property;
	const char *name;

	if (symbols < 0) {
		remove_item(fdt, "/", &SYMBOLS[1]);
		return;
	}

	for (const struct edit *label = edits->labels; label; label = label->next)
		remove_item(fdt, SYMBOLS, label->text);
	fdt_for_each_property_offset(property, edits->fdt, symbols) {
		const char *path = fdt_getprop_by_offset(edits->fdt, property, &name, NULL) ?
				   tree_string(edits->fdt, symbols, name) : NULL;

		for (const struct edit *gone = edits->removals; path && gone; gone = gone->next)
			if (strstr(path, gone->text) && fdt_path_offset(fdt, path) < 0)
				remove_item(fdt, SYMBOLS, name);
	}
}

const char *merge_trees(const struct edits *edits, const void *overlay, struct buffer *merged)
{
	size_t size = fdt_totalsize(edits->fdt) + 2 * fdt_totalsize(overlay) + SPARE_BYTES;
	/* libfdt changes the overlay that it applies. */
	void *copy = memcpy(arena_alloc(fdt_totalsize(overlay)), overlay, fdt_totalsize(overlay));
	const char *missing = merge_missing_label(edits, overlay);
	void *fdt = arena_alloc(size);
	int error;

	if (missing)
		return arena_text("the tree has no label '%s'%s", missing,
				  fdt_path_offset(edits->fdt, SYMBOLS) < 0 ?
				  ", and no symbols at all" : "");

	error = fdt_open_into(edits->fdt, fdt, size);
	for (const struct edit *item = edits->removals; !error && item; item = item->next)
		error = remove_item(fdt, item->path, item->text);
	for (const struct edit *label = edits->labels; !error && label; label = label->next)
		error = add_label(fdt, label);
	if (!error)
		error = fdt_overlay_apply(fdt, copy);
	if (error && missing_path(edits->fdt, overlay))
		return arena_text("the tree has no node %s", missing_path(edits->fdt, overlay));
	if (!error) {
		prune_symbols(fdt, edits);
		error = fdt_pack(fdt);
	}
	if (!error)
		error = tree_check(fdt, size);
	if (error)
		return arena_text("libfdt reports %s", fdt_strerror(error));

	*merged = (struct buffer){ fdt, fdt_totalsize(fdt) };
	return NULL;
}
