// SPDX-License-Identifier: GPL-2.0
/* Load a device tree, from a file or from the running kernel, and look things up in it. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/output.h"
#include "file.h"
#include "tree.h"

/* The kernel unflattens no deeper. */
#define DEPTH_MAX	64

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

int tree_from_file(const char *path, const void **fdt)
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
		if (entry->d_type == DT_REG)
			error = copy_property(fdt, fd, entry->d_name);

	rewinddir(dir);
	while (!error && (entry = readdir(dir)))
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.')
			error = copy_node(fdt, fd, entry->d_name, entry->d_name);

	closedir(dir);
	return error ?: fdt_end_node(fdt);
}

/* Not /sys/firmware/fdt, which needs root and lacks the overlays applied since the boot. */
int tree_from_directory(const char *path, const void **fdt)
{
	void *blob = arena_alloc(INPUT_MAX_LEN);
	int error = fdt_create(blob, INPUT_MAX_LEN) ?: fdt_finish_reservemap(blob) ?:
		    copy_node(blob, AT_FDCWD, path, "") ?: fdt_finish(blob);

	if (error)
		return fail(EXIT_INPUT, "cannot read the tree in %s (%s)", path,
			    fdt_strerror(error));

	*fdt = blob;
	return EXIT_OK;
}

const char *tree_path(const void *fdt, int node)
{
	char path[PATH_MAX];

	if (fdt_get_path(fdt, node, path, sizeof(path)))
		return "(a path too long to show)";
	return arena_text("%s", path);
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
	return fdt_node_offset_by_phandle(fdt, tree_cell(fdt, node, name, 0));
}

/* Return: the node itself, or the nearest above it, that is disabled. */
int tree_disabled_at(const void *fdt, int node)
{
	for (; node >= 0; node = fdt_parent_offset(fdt, node)) {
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
		else if (tree_is_named(fdt, node, "port") && tree_is_named(fdt, child, "endpoint"))
			endpoints[count++] = child;
	}
	return count;
}

int tree_endpoint_owner(const void *fdt, int endpoint)
{
	int node = fdt_parent_offset(fdt, endpoint);

	while (holds_ports(fdt, node))
		node = fdt_parent_offset(fdt, node);
	return node;
}
