/* SPDX-License-Identifier: GPL-2.0 */
/* Load and query a flattened device tree. A node is an offset, negative if there is none. */
#ifndef PANELCTL_TREE_H
#define PANELCTL_TREE_H

#include <libfdt.h>

#include "base/base.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"

/* What an overlay has in place of a phandle of the base tree. */
#define PHANDLE_OUTSIDE	0xffffffffu

int tree_check(const void *fdt, size_t size);

/* These two report a failure, and return an exit code. */
int tree_from_file(const char *path, const void **fdt);
int tree_from_directory(const char *path, const void **fdt);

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

#endif
