/* SPDX-License-Identifier: GPL-2.0 */
/* Load and query a flattened device tree. A node is an offset, negative if there is none. */
#ifndef PANELCTL_TREE_H
#define PANELCTL_TREE_H

#include <libfdt.h>

#include "base/base.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"

/* What an overlay has in place of a phandle of the base tree. */
#define PHANDLE_OUTSIDE	0xffffffffu

#define TREE_MAX_ENDPOINTS	16

/* A phandle with its arguments */
struct specifier {
	int node;
	unsigned int count;
	u32 args[6];
	int next;	/* the cell after it */
};

int tree_check(const void *fdt, size_t size);

/* From a compiled file, or from a directory like LIVE_TREE. Returns an exit code. */
int tree_load(const char *path, const void **fdt);

int tree_parent(const void *fdt, int node);
int tree_by_phandle(const void *fdt, u32 phandle);
int tree_lookup(const void *fdt, const char *name);
const char *tree_known_as(const void *fdt, const char *table, int node);
const char *tree_name(const void *fdt, int node);
const char *tree_path(const void *fdt, int node);
const char *tree_string(const void *fdt, int node, const char *name);
bool tree_has(const void *fdt, int node, const char *name);
bool tree_is_named(const void *fdt, int node, const char *name);
int tree_count(const void *fdt, int node, const char *name);
u32 tree_cell(const void *fdt, int node, const char *name, int index);
int tree_follow(const void *fdt, int node, const char *name);
int tree_disabled_at(const void *fdt, int node);
int tree_endpoints(const void *fdt, int node, int *endpoints, int max);
int tree_endpoint_owner(const void *fdt, int endpoint);
bool tree_is_overlay(const void *fdt);
bool tree_is_compatible(const void *fdt, int node, const char *compatible);
bool tree_mentions(const void *fdt, int node, const char *name, const char *part);
int tree_remote(const void *fdt, int node);
bool tree_next_specifier(const void *fdt, int node, const char *name, const char *cells_name,
			 struct specifier *spec);
u32 tree_millivolts(const void *fdt, int node, u32 *least_mv, bool *is_own);

static inline int tree_next(const void *fdt, int node)
{
	return fdt_next_node(fdt, node, NULL);
}

static inline bool tree_is_enabled(const void *fdt, int node)
{
	return node >= 0 && tree_disabled_at(fdt, node) < 0;
}

#endif
