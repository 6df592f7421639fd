// SPDX-License-Identifier: GPL-2.0
/* Read and write a node's assigned-clocks, so that the rows that stay keep their places. */

#include "assigned.h"
#include "base/arena.h"

struct assignment *assigned_read(const void *fdt, int node)
{
	struct assignment *rows = NULL, **end = &rows;
	struct specifier clock = { }, parent = { };
	bool has_parent = true;

	for (int i = 0; tree_next_specifier(fdt, node, "assigned-clocks", "#clock-cells", &clock);
	     i++) {
		has_parent = has_parent && tree_next_specifier(fdt, node, "assigned-clock-parents",
							       "#clock-cells", &parent);
		*end = arena_alloc(sizeof(**end));
		(*end)->clock = clock;
		(*end)->parent = has_parent ? parent : (struct specifier){ .node = -1 };
		(*end)->hz = tree_cell(fdt, node, "assigned-clock-rates", i);
		end = &(*end)->next;
	}
	return rows;
}

struct assignment *assigned_find(struct assignment *rows, struct clock_id clock)
{
	struct assignment *found = NULL;

	for (; rows; rows = rows->next)
		if (clock_is(&rows->clock, clock))
			found = rows;
	return found;
}

struct assignment *assigned_row(struct assignment **rows, struct clock_id clock)
{
	struct assignment *found = assigned_find(*rows, clock);

	if (found)
		return found;

	while (*rows)
		rows = &(*rows)->next;
	*rows = arena_alloc(sizeof(**rows));
	(*rows)->clock = clock_specifier(clock);
	(*rows)->parent.node = -1;
	return *rows;
}

static const char *with_specifier(struct edits *edits, const char *text,
				  const struct specifier *spec)
{
	if (spec->node < 0)
		return arena_text("%s 0", text);

	text = arena_text("%s &%s", text, edit_label(edits, spec->node));
	for (unsigned int i = 0; i < spec->count; i++)
		text = arena_text("%s %u", text, spec->args[i]);
	return text;
}

/* A list ends with its last value. An overlay cannot delete one that has none left. */
static void write_list(struct edits *edits, int node, const char *name, const char *cells)
{
	if (cells || tree_has(edits->fdt, node, name))
		edit_node(edits, node, "%s = <%s>;", name, cells ? cells + 1 : "0");
}

void assigned_write(struct edits *edits, int node, const struct assignment *rows)
{
	const char *used_parents = NULL, *used_rates = NULL;
	const char *clocks = "", *parents = "", *rates = "";

	for (; rows; rows = rows->next) {
		clocks = with_specifier(edits, clocks, &rows->clock);
		parents = with_specifier(edits, parents, &rows->parent);
		rates = arena_text("%s %u", rates, rows->hz);
		if (rows->parent.node >= 0)
			used_parents = parents;
		if (rows->hz)
			used_rates = rates;
	}

	write_list(edits, node, "assigned-clocks", clocks);
	write_list(edits, node, "assigned-clock-parents", used_parents);
	write_list(edits, node, "assigned-clock-rates", used_rates);
}
