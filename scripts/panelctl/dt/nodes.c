// SPDX-License-Identifier: GPL-2.0
/* Find nodes, and tell where they are and whether they are enabled. */

#include "dt.h"

const char *dt_name(const struct node *node)
{
	return node ? node->name : "";
}

const char *dt_path(const struct node *node)
{
	if (!dt_parent(node))
		return "/";
	return textf("%s/%s", node->parent->parent ? dt_path(node->parent) : "", node->name);
}

/* A @name without a unit address matches any unit address. */
bool dt_is_named(const struct node *node, const char *name)
{
	return node && starts_with(node->name, name) && strchr("@", node->name[strlen(name)]);
}

/* A node counts as below itself. */
bool dt_is_below(const struct node *node, const struct node *above)
{
	while (node && node != above)
		node = node->parent;
	return node;
}

/* A list of nodes ends with NULL, and is NULL while it is empty. */
bool nodes_have(const struct node *const *nodes, const struct node *node)
{
	while (nodes && *nodes && *nodes != node)
		nodes++;
	return nodes && *nodes;
}

/* Return: a new list, with @node unless that is NULL. */
const struct node *const *nodes_with(const struct node *const *nodes, const struct node *node)
{
	const struct node **more;
	size_t count = 0;

	while (nodes && nodes[count])
		count++;
	more = arena_alloc((count + 2) * sizeof(*more));
	more[count] = node;
	while (count--)
		more[count] = nodes[count];
	return more;
}

bool dt_is_overlay(const struct node *tree)
{
	for_each_child(fragment, tree)
		if (dt_child(fragment, "__overlay__"))
			return true;
	return false;
}

/* As in libfdt, "spi" finds "spi@0" if that comes first. */
const struct node *dt_child(const struct node *node, const char *name)
{
	for_each_child(child, node)
		if (dt_is_named(child, name))
			return child;
	return NULL;
}

/* Return: the node at @path below @node. */
const struct node *dt_find(const struct node *node, const char *path)
{
	for_each_word(name, split(path, "/"))
		node = dt_child(node, name);
	return path ? node : NULL;
}

/* Return: the node with that path, or else that label, or else that alias. */
const struct node *dt_lookup(const struct node *tree, const char *name)
{
	const char *path = *name == '/' ? name : dt_string(dt_child(tree, "__symbols__"), name) ?:
			   dt_string(dt_child(tree, "aliases"), name);

	return starts_with(path, "/") ? dt_find(tree, path) : NULL;
}

/* @node is any node of the tree to search. */
const struct node *dt_by_phandle(const struct node *node, u32 phandle)
{
	for_each_node(each, node && phandle && phandle != PHANDLE_OUTSIDE ? node->root : NULL)
		if (each->phandle == phandle)
			return each;
	return NULL;
}

const struct node *dt_by_compatible(const struct node *tree, const char *compatible)
{
	for_each_node(node, compatible ? tree : NULL)
		if (dt_is_compatible(node, compatible))
			return node;
	return NULL;
}

const struct node *dt_by_any_compatible(const struct node *tree, char *const *compatibles)
{
	const struct node *node = NULL;

	for_each_word(compatible, compatibles)
		node = node ?: dt_by_compatible(tree, compatible);
	return node;
}

/* Return: the name under which @table, "__symbols__" or "aliases", has the node; or NULL. */
const char *dt_known_as(const struct node *node, const char *table)
{
	const char *path = dt_path(node);

	for_each_property(entry, node ? dt_child(node->root, table) : NULL)
		if (entry->length == (int)strlen(path) + 1 &&
		    !memcmp(entry->data, path, entry->length))
			return entry->name;
	return NULL;
}

/* Return: the label of the base tree that a property of an overlay starts with, or NULL. */
const char *dt_fixup_label(const struct node *node, const char *name)
{
	const struct node *fixups = node ? dt_child(node->root, "__fixups__") : NULL;
	const char *place = textf("%s:%s:0", dt_path(node), name);

	for_each_property(label, fixups)
		if (dt_string_index(fixups, label->name, place) >= 0)
			return label->name;
	return NULL;
}

/* Return: the node itself, or the nearest above it, that is disabled; or NULL. */
const struct node *dt_disabled_at(const struct node *node)
{
	while (node && among(dt_string(node, "status") ?: "okay", "okay ok"))
		node = node->parent;
	return node;
}

bool dt_is_enabled(const struct node *node)
{
	return node && !dt_disabled_at(node);
}

/* Return: the node itself, or the nearest above it, that has a compatible. */
const struct node *dt_device_of(const struct node *node)
{
	while (dt_parent(node) && !dt_has(node, "compatible"))
		node = node->parent;
	return node;
}

/* Return: the node that a cell points at. */
const struct node *dt_follow_at(const struct node *node, const char *name, int index)
{
	return dt_by_phandle(node, dt_cell(node, name, index));
}

const struct node *dt_follow(const struct node *node, const char *name)
{
	return dt_follow_at(node, name, 0);
}
