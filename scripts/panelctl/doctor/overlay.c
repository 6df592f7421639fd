// SPDX-License-Identifier: GPL-2.0
/* Check that an overlay can apply: by itself, and to a board's tree. */

#include "doctor.h"
#include "write/merge.h"

/* Return: whether the bootloader will fill in the fragment's target. */
static bool target_is_fixed_up(const void *fdt, int fragment)
{
	const char *path = tree_path(fdt, fragment), *place = arena_text("%s:target:0", path);
	int fixups = fdt_path_offset(fdt, "/__fixups__"), property;
	const char *label;

	fdt_for_each_property_offset(property, fdt, fixups)
		if (fdt_getprop_by_offset(fdt, property, &label, NULL) &&
		    fdt_stringlist_search(fdt, fixups, label, place) >= 0)
			return true;
	return tree_has(fdt, fdt_path_offset(fdt, arena_text("/__local_fixups__%s", path)),
			"target");
}

static void check_fragment(const void *fdt, int fragment, bool has_base, struct finding **list)
{
	const char *cure = "write target = <&label>, or target-path = \"/path\"";
	const char *name = tree_name(fdt, fragment), *fault = NULL;
	int length;

	if (!fdt_getprop(fdt, fragment, "target", &length)) {
		const char *path = tree_string(fdt, fragment, "target-path");

		if (!path || !*path || *path == '&')
			fault = path ? "target-path is no path" : "it has no target";
	} else if (length != sizeof(u32)) {
		fault = "target is no phandle";
	} else if (target_is_fixed_up(fdt, fragment)) {
		return;
	} else if (tree_cell(fdt, fragment, "target", 0) + 1 <= 1) {
		fault = "target points at nothing";
	} else if (tree_string(fdt, fragment, "target") &&
		   tree_cell(fdt, fragment, "target", 0) >> 24) {
		fault = "target is no phandle";
	} else if (!has_base) {
		add_finding(list, "overlay", VERDICT_WARNING,
			    arena_text("%s: target is a number, so only one tree fits",
				       name), cure);
	}

	if (fault)
		add_finding(list, "overlay", VERDICT_BROKEN,
			    arena_text("%s: %s, so the overlay cannot apply", name, fault), cure);
}

struct finding *check_overlay(const void **fdt, const void *base)
{
	const struct edits none = { .fdt = base };
	struct finding *list = NULL;
	struct buffer merged;
	const char *fault;
	int fragment;

	fdt_for_each_subnode(fragment, *fdt, 0)
		if (fdt_subnode_offset(*fdt, fragment, "__overlay__") >= 0 &&
		    !first_broken(list, NULL))
			check_fragment(*fdt, fragment, base, &list);
	if (!base || first_broken(list, NULL))
		return list;

	fault = merge_trees(&none, *fdt, &merged);
	if (fault) {
		add_finding(&list, "overlay", VERDICT_BROKEN,
			    arena_text("it cannot apply to the base tree: %s", fault),
			    "use what that tree has, or write a whole tree: panelctl overlay --dtb TREE -o NAME.dtb");
		return list;
	}

	add_finding(&list, "overlay", VERDICT_OK, "it applies to the base tree", NULL);
	*fdt = merged.data;
	return list;
}
