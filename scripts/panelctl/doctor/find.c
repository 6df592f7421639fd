// SPDX-License-Identifier: GPL-2.0
/* Find the panels in a device tree. */

#include "base/output.h"
#include "doctor.h"

/* Each panel costs several walks of the tree, and no board has this many. */
#define PANELS_MAX	16

#define GENERIC_LVDS_PANEL(id, ...) \
	{ .compatible = id, .link = LINK_LVDS, .desc = { __VA_ARGS__ } },
#define GENERIC_EDP_PANEL(id, ...) \
	{ .compatible = id, .link = LINK_EDP, .desc = { __VA_ARGS__ } },

static const struct panel generics[] = {
#include "panel-laptop-panels.h"
};

static bool recognise(struct patient *p, const char *compatible)
{
	const struct panel *panel = panel_by_compatible(compatible);

	p->generic = !panel;
	for (size_t i = 0; i < ARRAY_SIZE(generics); i++)
		if (!strcmp(compatible, generics[i].compatible))
			panel = &generics[i];
	if (!panel)
		return false;

	p->link = panel->link;
	p->desc = &panel->desc;
	p->compatible = compatible;
	return true;
}

static struct patient *patient_at(const void *fdt, int node)
{
	struct patient found = { .fdt = fdt, .node = node };
	int length;
	const char *list = fdt_getprop(fdt, node, "compatible", &length);

	if (!list || !length || list[length - 1])
		return NULL;

	for (const char *name = list; name < list + length; name += strlen(name) + 1) {
		if (recognise(&found, name)) {
			found.path = tree_path(fdt, node);
			return memcpy(arena_alloc(sizeof(found)), &found, sizeof(found));
		}
	}
	return NULL;
}

/* Return: the enabled panels or, if there is none, the first disabled one. */
struct patient *find_patients(const void *fdt)
{
	struct patient *list = NULL, **end = &list, *disabled = NULL;
	unsigned int count = 0;

	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL)) {
		struct patient *p = patient_at(fdt, node);

		if (!p)
			continue;
		if (++count > PANELS_MAX) {
			warning("only the first %d panels are checked", PANELS_MAX);
			break;
		}
		if (tree_disabled_at(fdt, node) >= 0) {
			disabled = disabled ?: p;
		} else {
			*end = p;
			end = &p->next;
		}
	}
	return list ?: disabled;
}
