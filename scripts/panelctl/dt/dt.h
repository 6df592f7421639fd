/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Device trees, unflattened and constant. A tree is its root node. Every function takes NULL for
 * a node that does not exist, and treats it as an empty one.
 */
#ifndef PANELCTL_DT_H
#define PANELCTL_DT_H

#include "util/findings.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"

/* What an overlay has in place of a phandle of the base tree */
#define PHANDLE_OUTSIDE	0xffffffffu

struct property {
	const char *name;
	const char *data;
	int length;
	struct property *next;
};

/**
 * struct node - a node
 * @name: with its unit address; empty for the root
 * @phandle: or zero
 * @offset: its place in the flattened tree
 * @properties: in order
 * @root: its tree
 * @parent: NULL for the root
 * @children: in order
 * @next: its next sibling
 * @following: the next node of the whole tree, depth first
 * @blob: in the root, the flattened tree
 */
struct node {
	const char *name;
	u32 phandle;
	int offset;
	struct property *properties;
	const struct node *root;
	const struct node *parent;
	const struct node *children;
	const struct node *next;
	const struct node *following;
	struct buffer blob;
};

#define for_each_node(item, tree) \
	for (const struct node *item = (tree); item; item = item->following)
#define for_each_child(item, node)	for_each(item, dt_first_child(node))
#define for_each_property(item, node)	for_each(item, dt_first_property(node))

static inline const struct node *dt_parent(const struct node *node)
{
	return node ? node->parent : NULL;
}

static inline const struct node *dt_first_child(const struct node *node)
{
	return node ? node->children : NULL;
}

static inline const struct property *dt_first_property(const struct node *node)
{
	return node ? node->properties : NULL;
}

static inline bool dt_path_is_live(const char *path)
{
	return starts_with(path, "/sys/") || starts_with(path, "/proc/");
}

/* load.c */
const struct node *dt_unflatten(const void *fdt, size_t size);
const struct node *dt_load(const char *path, struct findings *found);
const struct node *dt_without_boot(const struct node *running);

/* nodes.c */
const char *dt_name(const struct node *node);
const char *dt_path(const struct node *node);
bool dt_is_named(const struct node *node, const char *name);
bool dt_is_below(const struct node *node, const struct node *above);
bool nodes_have(const struct node *const *nodes, const struct node *node);
const struct node *const *nodes_with(const struct node *const *nodes, const struct node *node);
bool dt_is_overlay(const struct node *tree);
const struct node *dt_child(const struct node *node, const char *name);
const struct node *dt_find(const struct node *node, const char *path);
const struct node *dt_lookup(const struct node *tree, const char *name);
const struct node *dt_by_phandle(const struct node *node, u32 phandle);
const struct node *dt_by_compatible(const struct node *tree, const char *compatible);
const struct node *dt_by_any_compatible(const struct node *tree, char *const *compatibles);
const char *dt_known_as(const struct node *node, const char *table);
const char *dt_fixup_label(const struct node *node, const char *name);
const struct node *dt_disabled_at(const struct node *node);
bool dt_is_enabled(const struct node *node);
const struct node *dt_device_of(const struct node *node);
const struct node *dt_follow_at(const struct node *node, const char *name, int index);
const struct node *dt_follow(const struct node *node, const char *name);

/* properties.c */
const struct property *dt_property(const struct node *node, const char *name);
bool dt_has(const struct node *node, const char *name);
int dt_count(const struct node *node, const char *name);
u32 dt_cell(const struct node *node, const char *name, int index);
u32 dt_u32(const struct node *node, const char *name);
const char *dt_string_at(const struct node *node, const char *name, int index);
const char *dt_string(const struct node *node, const char *name);
int dt_string_index(const struct node *node, const char *name, const char *string);
bool dt_is_compatible(const struct node *node, const char *compatible);
bool dt_mentions(const struct node *node, const char *name, const char *part);

/* graph.c */
struct endpoint {
	const struct node *node;
	const struct node *remote;	/* or NULL */
	struct endpoint *next;
};

struct endpoint *dt_endpoints(const struct node *device);
unsigned int dt_endpoint_count(const struct node *device);
const struct node *dt_remote(const struct node *endpoint);
const struct node *dt_endpoint_owner(const struct node *endpoint);
const struct node *dt_remote_device(const struct node *device);

/* references.c */
struct specifier {
	const struct node *node;	/* NULL for a phandle of zero */
	unsigned int count;
	u32 args[6];
	int end;			/* the index of the cell after it */
	struct specifier *next;
};

struct specifier *dt_specifiers(const struct node *node, const char *name, const char *cells);
bool is_gpio_property(const char *name);
const char *reference_cells(const char *name);
bool reference_dangles(const struct node *node, const char *name);
const char *property_source(const struct node *node, const char *name);

/* apply.c */
struct item {
	const struct node *node;
	const char *name;
	bool is_needed;		/* of a removal: the panel cannot work if this item stays */
	struct item *next;
};

/* What an overlay cannot do itself: delete properties and nodes, and use labels that are absent */
struct preparations {
	struct item *removals;
	struct item *labels;
};

const char *dt_missing_label(const struct node *tree, const struct node *overlay,
			     const struct item *labels);
const char *dt_missing_path(const struct node *tree, const struct node *overlay);
const char *dt_apply(const struct node **tree, const struct node *overlay,
		     const struct preparations *first);
const char *dt_move(const struct node **tree, const char *from, const char *to);
const struct node *dt_with_overlay(const struct node *tree, const struct node *overlay);

/* reorder.c */
const struct node *dt_in_order(const struct node *overlay);

/* changes.c */
struct dt_change {
	const char *node;
	const char *property;	/* NULL if the node itself is gone; its properties then follow */
	const char *before;	/* in source form; empty for a boolean */
	const char *after;	/* NULL if it was dropped */
	struct dt_change *next;
};

struct dt_change *dt_changes(const struct node *before, const struct node *after);

#endif
