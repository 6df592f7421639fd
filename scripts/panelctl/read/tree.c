// SPDX-License-Identifier: GPL-2.0
/* Load a device tree, from a file or from the running kernel, and find the panels in it. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"
#include "output.h"
#include "panelctl.h"

#define TREE_MAX	(16 << 20)

/* Each panel costs several walks of the tree, and no board has this many. */
#define PANELS_MAX	16

/* The kernel unflattens no deeper. */
#define DEPTH_MAX	64

/* Return: the length, which is @size if there may be more; or -1. */
static ssize_t read_all(int fd, char *buffer, size_t size)
{
	size_t length = 0;
	ssize_t got = 0;

	while (length < size && (got = read(fd, buffer + length, size - length)) > 0)
		length += got;
	return got < 0 ? -1 : (ssize_t)length;
}

static bool too_deep(const void *fdt)
{
	for (int node = 0, depth = 0; node >= 0 && depth >= 0;
	     node = fdt_next_node(fdt, node, &depth))
		if (depth > DEPTH_MAX)
			return true;
	return false;
}

int tree_from_file(const char *path, const void **fdt)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : dup(STDIN_FILENO);
	char *blob = doctor_alloc(TREE_MAX + 1);
	ssize_t length = fd < 0 ? -1 : read_all(fd, blob, TREE_MAX + 1);
	int error = errno;

	if (fd >= 0)
		close(fd);
	if (length < 0)
		return fail(EXIT_INPUT, "cannot read %s: %s", path, strerror(error));
	if (length > TREE_MAX)
		return fail(EXIT_INPUT, "%s is over 16 MiB, too large for a device tree", path);
	if (fdt_magic(blob) != FDT_MAGIC)
		return fail(EXIT_INPUT,
			    "%s is not a compiled device tree; dtc -O dtb compiles a source", path);
	if (length < (ssize_t)sizeof(struct fdt_header) || fdt_totalsize(blob) > (size_t)length)
		return fail(EXIT_INPUT, "%s is cut off after %zd bytes; copy it again",
			    path, length);

	/* Older formats name their nodes in a way that libfdt's own check can crash on. */
	error = fdt_version(blob) < 16 ? -FDT_ERR_BADVERSION : fdt_check_full(blob, length);
	if (!error && (!fdt_get_name(blob, 0, NULL) || too_deep(blob)))
		error = -FDT_ERR_BADSTRUCTURE;
	if (error)
		return fail(EXIT_INPUT, "%s is corrupt (%s); build it again", path,
			    fdt_strerror(error));

	*fdt = blob;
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
		if (!error && read_all(fd, value, info.st_size) < 0)
			error = -FDT_ERR_TRUNCATED;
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
	void *blob = doctor_alloc(TREE_MAX);
	int error = fdt_create(blob, TREE_MAX) ?: fdt_finish_reservemap(blob) ?:
		    copy_node(blob, AT_FDCWD, path, "") ?: fdt_finish(blob);

	if (error)
		return fail(EXIT_INPUT, "cannot read the tree in %s (%s)", path,
			    fdt_strerror(error));

	*fdt = blob;
	return EXIT_OK;
}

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
			return memcpy(doctor_alloc(sizeof(found)), &found, sizeof(found));
		}
	}
	return NULL;
}

/* Return: the enabled panels or, if there is none, the first disabled one. */
struct patient *tree_find_panels(const void *fdt)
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

const char *tree_path(const void *fdt, int node)
{
	char path[PATH_MAX];

	if (fdt_get_path(fdt, node, path, sizeof(path)))
		return "(a path too long to show)";
	return doctor_text("%s", path);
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
