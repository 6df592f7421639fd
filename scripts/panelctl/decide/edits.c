// SPDX-License-Identifier: GPL-2.0
/* Collect the changes to a board's tree. */

#include <stdarg.h>

#include "base/arena.h"
#include "base/output.h"
#include "edits.h"

struct edit *edit_add(struct edit **list, const char *path, const char *text)
{
	while (*list)
		list = &(*list)->next;
	*list = arena_alloc(sizeof(**list));
	**list = (struct edit){ .path = path, .text = text };
	return *list;
}

void edit_line(struct edits *edits, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	edit_add(&edits->source, NULL, arena_vtext(format, args));
	va_end(args);
}

/* libfdt takes "spi" in a path for the first child named "spi@...", even if "spi" exists too. */
static const char *path_of(struct edits *edits, int node)
{
	const char *path = tree_path(edits->fdt, node);

	if (fdt_path_offset(edits->fdt, path) != node)
		edits->hidden = path;
	return path;
}

void edit_node(struct edits *edits, int node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	edit_line(edits, "&{%s} { %s };", path_of(edits, node), arena_vtext(format, args));
	va_end(args);
}

void edit_enable(struct edits *edits, int node)
{
	for (node = tree_disabled_at(edits->fdt, node); node >= 0;
	     node = tree_disabled_at(edits->fdt, tree_parent(edits->fdt, node)))
		edit_node(edits, node, "status = \"okay\";");
}

void edit_disable(struct edits *edits, int node)
{
	edit_node(edits, node, "status = \"disabled\";");
}

void edit_remove(struct edits *edits, int node, const char *name, bool is_needed)
{
	const void *fdt = edits->fdt;

	if (node >= 0 && (tree_has(fdt, node, name) || fdt_subnode_offset(fdt, node, name) >= 0))
		edit_add(&edits->removals, path_of(edits, node), name)->is_needed = is_needed;
}

const char *edit_label(struct edits *edits, int node)
{
	const char *label = tree_known_as(edits->fdt, "/__symbols__", node);

	if (label && *label > '9' && !label[strspn(label, LABEL_CHARACTERS)] &&
	    !starts_with(label, "laptop_"))
		return label;

	for (const struct edit *lent = edits->labels; lent; lent = lent->next)
		if (!strcmp(lent->path, tree_path(edits->fdt, node)))
			return lent->text;

	label = arena_text("panelctl_node_%d", node);
	edit_add(&edits->labels, path_of(edits, node), label);
	return label;
}

int edits_check_names(const void *fdt)
{
	for (int node = 0; node >= 0; node = tree_next(fdt, node)) {
		const char *name = tree_name(fdt, node);

		if ((node && !*name) || name[strspn(name, LABEL_CHARACTERS ",.+-@")])
			return fail(EXIT_INPUT,
				    "the name of the node '%s' is not valid in a device tree",
				    tree_path(fdt, node));
	}
	return EXIT_OK;
}
