/* SPDX-License-Identifier: GPL-2.0 */
/* A node's assigned-clocks, with their parents and rates, as one table. */
#ifndef PANELCTL_ASSIGNED_H
#define PANELCTL_ASSIGNED_H

#include "edits.h"

/* A clock of a controller with one cell */
struct clock_id {
	int controller;
	u32 id;
};

struct assignment {
	struct specifier clock;
	struct specifier parent;	/* its node is negative if it is left alone */
	u32 hz;				/* zero if it is left alone */
	struct assignment *next;
};

static inline bool clock_is(const struct specifier *spec, struct clock_id clock)
{
	return spec->node >= 0 && spec->node == clock.controller && spec->args[0] == clock.id;
}

static inline struct specifier clock_specifier(struct clock_id clock)
{
	return (struct specifier){ .node = clock.controller, .count = 1, .args = { clock.id } };
}

struct assignment *assigned_read(const void *fdt, int node);

/* Return: the last row for @clock, which is the one that counts, or NULL. */
struct assignment *assigned_find(struct assignment *rows, struct clock_id clock);

/* Return: that row, or else a new one at the end. */
struct assignment *assigned_row(struct assignment **rows, struct clock_id clock);

void assigned_write(struct edits *edits, int node, const struct assignment *rows);

#endif
