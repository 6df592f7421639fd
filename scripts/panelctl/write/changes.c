// SPDX-License-Identifier: GPL-2.0
/* Compare a tree before and after, so that no edit or fragment can change a value unnoticed. */

#include "base/arena.h"
#include "changes.h"
#include "read/references.h"

struct comparison {
	const void *before;
	const void *after;
	struct change **end;
};

static void add(struct comparison *c, int node, const char *property, const char *before,
		const char *after)
{
	struct change *change = arena_alloc(sizeof(*change));

	*change = (struct change){ tree_path(c->before, node), property, before, after, NULL };
	*c->end = change;
	c->end = &change->next;
}

static void compare_property(struct comparison *c, int old, int new, const char *name)
{
	int old_length, new_length;
	const void *old_value = fdt_getprop(c->before, old, name, &old_length);
	const void *new_value = fdt_getprop(c->after, new, name, &new_length);
	const char *before, *after;

	if (!old_value ||
	    (new_value && old_length == new_length && !memcmp(old_value, new_value, old_length)))
		return;

	/* A reference to a node that was made anew has another number, and the same meaning. */
	before = property_source(c->before, old, name);
	after = property_source(c->after, new, name);
	if (!after || !reference_cells(name) || strcmp(before, after))
		add(c, old, name, before, after);
}

/* Unlike fdt_subnode_offset(), this does not take "spi@0" for "spi". Try @guess first. */
static int child_named(const void *fdt, int parent, const char *name, int guess)
{
	int child;

	if (parent < 0)
		return -1;
	if (guess >= 0 && !strcmp(tree_name(fdt, guess), name))
		return guess;
	fdt_for_each_subnode(child, fdt, parent)
		if (!strcmp(tree_name(fdt, child), name))
			return child;
	return -1;
}

static void compare_node(struct comparison *c, int old, int new)
{
	const char *name, *status = tree_string(c->after, new, "status") ?: "okay";
	int item, twin = -1;

	if (new < 0)
		add(c, old, NULL, NULL, NULL);
	/* A node without a status was enabled. */
	if (!tree_has(c->before, old, "status") && strcmp(status, "okay"))
		add(c, old, "status", "\"okay\"", property_source(c->after, new, "status"));

	fdt_for_each_property_offset(item, c->before, old)
		if (fdt_getprop_by_offset(c->before, item, &name, NULL) &&
		    (new >= 0 || strcmp(name, "phandle")))
			compare_property(c, old, new, name);

	fdt_for_each_subnode(item, c->before, old) {
		name = tree_name(c->before, item);
		if (!old && !strcmp(name, "__symbols__"))
			continue;
		twin = child_named(c->after, new, name,
				   twin < 0 ? -1 : fdt_next_subnode(c->after, twin));
		compare_node(c, item, twin);
	}
}

struct change *changes_between(const void *before, const void *after)
{
	struct change *list = NULL;
	struct comparison c = { before, after, &list };

	compare_node(&c, 0, 0);
	return list;
}
