// SPDX-License-Identifier: GPL-2.0
/* Load a device tree, from a file or from the running kernel, and look things up in it. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/output.h"
#include "file.h"
#include "tree.h"

/* The kernel unflattens no deeper. */
#define DEPTH_MAX	64

/* libfdt walks the whole tree to find a parent or a phandle, so index the last tree used. */
static struct {
	const void *fdt;
	int count;
	struct entry {
		int node;
		int parent;
		u32 phandle;
	} *entries;
} nodes;

static void index_nodes(const void *fdt)
{
	int above[DEPTH_MAX + 2] = { -1 };

	if (nodes.fdt == fdt)
		return;

	/* A node takes at least 12 bytes. */
	free(nodes.entries);
	nodes.entries = calloc(fdt_totalsize(fdt) / 12, sizeof(*nodes.entries));
	if (!nodes.entries)
		exit(fail(EXIT_INPUT, "out of memory"));

	nodes.fdt = fdt;
	nodes.count = 0;
	for (int node = 0, depth = 0; node >= 0 && depth >= 0;
	     node = fdt_next_node(fdt, node, &depth)) {
		above[depth + 1] = node;
		nodes.entries[nodes.count++] =
			(struct entry){ node, above[depth], fdt_get_phandle(fdt, node) };
	}
}

static int compare_entry(const void *node, const void *entry)
{
	return *(const int *)node - ((const struct entry *)entry)->node;
}

int tree_parent(const void *fdt, int node)
{
	const struct entry *entry;

	index_nodes(fdt);
	entry = bsearch(&node, nodes.entries, nodes.count, sizeof(*entry), compare_entry);
	return entry ? entry->parent : -1;
}

int tree_by_phandle(const void *fdt, u32 phandle)
{
	index_nodes(fdt);
	for (int i = 0; phandle && phandle != PHANDLE_OUTSIDE && i < nodes.count; i++)
		if (nodes.entries[i].phandle == phandle)
			return nodes.entries[i].node;
	return -1;
}

static bool too_deep(const void *fdt)
{
	for (int node = 0, depth = 0; node >= 0 && depth >= 0;
	     node = fdt_next_node(fdt, node, &depth))
		if (depth > DEPTH_MAX)
			return true;
	return false;
}

/* Return: zero if @size bytes hold a tree that is safe to walk, or a libfdt error. */
int tree_check(const void *fdt, size_t size)
{
	int error;

	nodes.fdt = NULL;
	if (size < sizeof(struct fdt_header) || fdt_totalsize(fdt) > size)
		return -FDT_ERR_TRUNCATED;
	/* libfdt's own check can crash on the node names of older formats. */
	if (fdt_version(fdt) < 16)
		return -FDT_ERR_BADVERSION;

	error = fdt_check_full(fdt, size);
	if (!error && (!fdt_get_name(fdt, 0, NULL) || too_deep(fdt)))
		error = -FDT_ERR_BADSTRUCTURE;
	return error;
}

static int tree_from_file(const char *path, const void **fdt)
{
	struct buffer file;
	int error = file_read(path, &file);

	if (error == EFBIG)
		return fail(EXIT_INPUT, "%s is over 16 MiB, too large for a device tree", path);
	if (error)
		return fail(EXIT_INPUT, "cannot read %s: %s", path, strerror(error));
	if (fdt_magic(file.data) != FDT_MAGIC)
		return fail(EXIT_INPUT,
			    "%s is not a compiled device tree; dtc -O dtb compiles a source", path);
	if (file.size < sizeof(struct fdt_header) || fdt_totalsize(file.data) > file.size)
		return fail(EXIT_INPUT, "%s is cut off after %zu bytes; copy it again",
			    path, file.size);

	error = tree_check(file.data, file.size);
	if (error)
		return fail(EXIT_INPUT, "%s is corrupt (%s); build it again", path,
			    fdt_strerror(error));

	*fdt = file.data;
	return EXIT_OK;
}

/* A property that only root may read is left out: those are security-*, and of no use here. */
static int copy_property(void *fdt, int dir, const char *name)
{
	int fd = openat(dir, name, O_RDONLY), error = 0;
	struct stat info;
	void *value;

	if (fd < 0)
		return 0;
	if (!fstat(fd, &info)) {
		error = fdt_property_placeholder(fdt, name, info.st_size, &value);
		/* sysfs returns a page at a time. */
		for (ssize_t done = 0, count; !error && done < info.st_size; done += count) {
			count = read(fd, (char *)value + done, info.st_size - done);
			error = count > 0 ? 0 : -FDT_ERR_TRUNCATED;
		}
	}
	close(fd);
	return error;
}

static int copy_node(void *fdt, int parent, const char *path, const char *name)
{
	int fd = openat(parent, path, O_RDONLY | O_DIRECTORY), error;
	DIR *dir = fd < 0 ? NULL : fdopendir(fd);
	struct dirent *entry;

	if (!dir)
		return -FDT_ERR_NOTFOUND;

	error = fdt_begin_node(fdt, name);
	while (!error && (entry = readdir(dir)))
		if (entry->d_type == DT_REG && strcmp(entry->d_name, "name"))
			error = copy_property(fdt, fd, entry->d_name);

	rewinddir(dir);
	while (!error && (entry = readdir(dir)))
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.')
			error = copy_node(fdt, fd, entry->d_name, entry->d_name);

	closedir(dir);
	return error ?: fdt_end_node(fdt);
}

/* Unlike /sys/firmware/fdt, this needs no root and has the overlays applied since boot. */
static int tree_from_directory(const char *path, const void **fdt)
{
	void *blob = arena_alloc(INPUT_MAX_LEN);
	int error = fdt_create(blob, INPUT_MAX_LEN) ?: fdt_finish_reservemap(blob) ?:
		    copy_node(blob, AT_FDCWD, path, "") ?: fdt_finish(blob) ?:
		    tree_check(blob, INPUT_MAX_LEN);

	if (error)
		return fail(EXIT_INPUT, "cannot read the tree in %s (%s)", path,
			    fdt_strerror(error));

	*fdt = blob;
	return EXIT_OK;
}

int tree_load(const char *path, const void **fdt)
{
	if (!access(arena_text("%s/#address-cells", path), F_OK) ||
	    !access(arena_text("%s/compatible", path), F_OK))
		return tree_from_directory(path, fdt);
	return tree_from_file(path, fdt);
}

const char *tree_path(const void *fdt, int node)
{
	int parent = tree_parent(fdt, node);

	if (parent < 0)
		return "/";
	return arena_text("%s/%s", parent ? tree_path(fdt, parent) : "", tree_name(fdt, node));
}

const char *tree_name(const void *fdt, int node)
{
	return fdt_get_name(fdt, node, NULL) ?: "";
}

/* Return: the first string of a property, or NULL. */
const char *tree_string(const void *fdt, int node, const char *name)
{
	return fdt_stringlist_get(fdt, node, name, 0, NULL);
}

bool tree_has(const void *fdt, int node, const char *name)
{
	return fdt_getprop(fdt, node, name, NULL);
}

/* Whatever its unit address. */
bool tree_is_named(const void *fdt, int node, const char *name)
{
	const char *full = fdt_get_name(fdt, node, NULL);

	return full && strcspn(full, "@") == strlen(name) && !strncmp(full, name, strlen(name));
}

/* Return: the number of cells in a property. */
int tree_count(const void *fdt, int node, const char *name)
{
	int length;

	return fdt_getprop(fdt, node, name, &length) ? length / 4 : 0;
}

/* Return: zero if there is no such cell. */
u32 tree_cell(const void *fdt, int node, const char *name, int index)
{
	int length;
	const fdt32_t *cells = fdt_getprop(fdt, node, name, &length);

	return cells && index < length / 4 ? fdt32_ld(cells + index) : 0;
}

/* Return: the node that the first cell of a property points at. */
int tree_follow(const void *fdt, int node, const char *name)
{
	return tree_by_phandle(fdt, tree_cell(fdt, node, name, 0));
}

/* Return: the node itself, or the nearest above it, that is disabled. */
int tree_disabled_at(const void *fdt, int node)
{
	for (; node >= 0; node = tree_parent(fdt, node)) {
		const char *status = tree_string(fdt, node, "status") ?: "okay";

		if (strcmp(status, "okay") && strcmp(status, "ok"))
			break;
	}
	return node;
}

static bool holds_ports(const void *fdt, int node)
{
	return tree_is_named(fdt, node, "port") || tree_is_named(fdt, node, "ports");
}

/* Return: how many of a device's endpoints were put into @endpoints. */
int tree_endpoints(const void *fdt, int node, int *endpoints, int max)
{
	int child, count = 0;

	fdt_for_each_subnode(child, fdt, node) {
		if (count == max)
			break;
		if (holds_ports(fdt, child))
			count += tree_endpoints(fdt, child, endpoints + count, max - count);
		else if (holds_ports(fdt, node) && tree_is_named(fdt, child, "endpoint"))
			endpoints[count++] = child;
	}
	return count;
}

int tree_endpoint_owner(const void *fdt, int endpoint)
{
	int node = tree_parent(fdt, endpoint);

	while (holds_ports(fdt, node))
		node = tree_parent(fdt, node);
	return node;
}

bool tree_is_overlay(const void *fdt)
{
	int node;

	fdt_for_each_subnode(node, fdt, 0)
		if (fdt_subnode_offset(fdt, node, "__overlay__") >= 0)
			return true;
	return false;
}

bool tree_is_compatible(const void *fdt, int node, const char *compatible)
{
	return !fdt_node_check_compatible(fdt, node, compatible);
}

/* Return: whether any string of a property contains @part. */
bool tree_mentions(const void *fdt, int node, const char *name, const char *part)
{
	int length;
	const char *value = fdt_getprop(fdt, node, name, &length);

	return value && memmem(value, length, part, strlen(part));
}

/* Return: the device at the other end of a device's first connected endpoint. */
int tree_remote(const void *fdt, int node)
{
	int ends[TREE_MAX_ENDPOINTS], count = tree_endpoints(fdt, node, ends, ARRAY_SIZE(ends));

	for (int i = 0; i < count; i++) {
		int remote = tree_follow(fdt, ends[i], "remote-endpoint");

		if (remote >= 0)
			return tree_endpoint_owner(fdt, remote);
	}
	return -1;
}

/* Return: the name under which @table, "/__symbols__" or "/aliases", has the node, or NULL. */
const char *tree_known_as(const void *fdt, const char *table, int node)
{
	const char *path = tree_path(fdt, node), *name, *value;
	int property, length;

	fdt_for_each_property_offset(property, fdt, fdt_path_offset(fdt, table)) {
		value = fdt_getprop_by_offset(fdt, property, &name, &length);
		if (value && length == (int)strlen(path) + 1 && !memcmp(value, path, length))
			return name;
	}
	return NULL;
}

/* Return: the node with that path, or else that label, or else that alias. */
int tree_lookup(const void *fdt, const char *name)
{
	const char *path = *name == '/' ? name :
			   tree_string(fdt, fdt_path_offset(fdt, "/__symbols__"), name) ?:
			   tree_string(fdt, fdt_path_offset(fdt, "/aliases"), name);

	return path && *path == '/' ? fdt_path_offset(fdt, path) : -1;
}

/*
 * Parse the next entry of a list such as gpios or pwms; zero @spec before the first.
 * Return: false at the end, and at an entry whose length is not known.
 */
bool tree_next_specifier(const void *fdt, int node, const char *name, const char *cells_name,
			 struct specifier *spec)
{
	int at = spec->next, count = tree_count(fdt, node, name);
	u32 phandle = tree_cell(fdt, node, name, at);

	*spec = (struct specifier){ .node = tree_by_phandle(fdt, phandle) };
	spec->count = tree_cell(fdt, spec->node, cells_name, 0);
	if (at >= count || (phandle && spec->node < 0) || spec->count > ARRAY_SIZE(spec->args))
		return false;

	for (unsigned int i = 0; i < spec->count; i++)
		spec->args[i] = tree_cell(fdt, node, name, at + 1 + i);
	spec->next = at + 1 + spec->count;
	return spec->next <= count;
}

/* Return: a regulator's greatest voltage in mV, or that of what feeds it; zero if not stated. */
u32 tree_millivolts(const void *fdt, int node, u32 *least_mv, bool *is_own)
{
	/* A tree can hold a loop. */
	unsigned int hops = 0;

	while (!tree_has(fdt, node, "regulator-max-microvolt") && hops++ < 8)
		node = tree_follow(fdt, node, "vin-supply");
	*is_own = !hops;
	*least_mv = tree_cell(fdt, node, "regulator-min-microvolt", 0) / 1000;
	return tree_cell(fdt, node, "regulator-max-microvolt", 0) / 1000;
}
