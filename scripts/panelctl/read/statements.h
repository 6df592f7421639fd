/* SPDX-License-Identifier: GPL-2.0 */
/* Have dtc make a tree of single statements, and work out their values. */
#ifndef PANELCTL_STATEMENTS_H
#define PANELCTL_STATEMENTS_H

#include "base/base.h"

/* Zero it before use. */
struct statements {
	struct statement *first;
	struct statement *last;
	size_t size;
};

/*
 * @node is the source that opens a node from the top, as "/ { a {"; it is empty for a statement
 * at the top. @value may be NULL. One that dtc cannot read becomes a string of odd length, which
 * holds the word that is not understood.
 */
void statements_add(struct statements *list, const char *node, const char *text, const char *value);

/* Mark @node as having @word where fields or properties belong. */
void statements_add_unread(struct statements *list, const char *node, const char *word);

bool statements_are_full(const struct statements *list);

/* Return: a flattened tree in the arena; or NULL, with the reason in *@fault. */
const void *statements_compile(const struct statements *list, const char **fault);

#endif
