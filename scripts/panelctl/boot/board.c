// SPDX-License-Identifier: GPL-2.0
/* Find this board's tree among a kernel's. */

#include <fcntl.h>
#include <unistd.h>

#include "board.h"
#include "boot.h"
#include "kernels.h"
#include "read/tree.h"

/* More than any board's tree */
#define TREE_MAX_LEN	(2 << 20)

const char *board_hint;

static struct buffer property_of(const void *fdt, const char *name)
{
	int length;
	const char *value = fdt ? fdt_getprop(fdt, 0, name, &length) : NULL;

	if (!value || !length || value[length - 1])
		return (struct buffer){ };
	return (struct buffer){ (char *)value, length };
}

static struct buffer board_property(const char *name)
{
	struct buffer value = disk_read(arena_text(LIVE_TREE "/%s", name));
	const char *path = board_hint;

	if (disk_has_file(LIVE_TREE "/compatible") || !path)
		return value;
	for (char **release = installed_kernels(); *release && *path != '/'; release++)
		path = kernel_tree(*release, board_hint) ?: board_hint;
	return property_of(boot_load_tree(path), name);
}

const char *board_compatible(void)
{
	return board_property("compatible").data;
}

static bool same(struct buffer a, struct buffer b)
{
	return a.size && a.size == b.size && !memcmp(a.data, b.data, a.size);
}

/* Return: 2 for the board's compatible and model, 1 for the compatible alone, else 0. */
static int likeness(const char *path, struct buffer compatible, struct buffer model)
{
	/* A kernel has a thousand trees, so they share one buffer. */
	static u64 fdt[TREE_MAX_LEN / sizeof(u64)];
	int fd = open(disk_real(path), O_RDONLY | O_NONBLOCK);
	ssize_t size = fd < 0 ? -1 : read(fd, fdt, sizeof(fdt));

	if (fd >= 0)
		close(fd);
	if (size < 0 || !compatible.size || !memmem(fdt, size, compatible.data, compatible.size) ||
	    tree_check(fdt, size) || !same(property_of(fdt, "compatible"), compatible))
		return 0;
	return 1 + same(property_of(fdt, "model"), model);
}

const char *board_tree_in(const char *dir, const char *start, bool is_flat)
{
	struct buffer compatible = board_property("compatible"), model = board_property("model");
	const char *hinted = arena_text("%s/%s", dir, board_hint ?: ""), *best = NULL;
	int best_likeness = 0;

	if (likeness(hinted, compatible, model) == 2)
		return board_hint;

	for (int depth = 0; depth < (is_flat ? 1 : 3); depth++) {
		for (char **path = disk_glob(arena_text("%s/%.*s%s*.dtb", dir, 2 * depth, "*/*/",
							start)); *path; path++) {
			const char *name = *path + strlen(dir) + 1;
			int found = ends_with(*path, "/" OUR_TREE) ? 0 :
				    likeness(*path, compatible, model);

			/* The variants of a tree have longer names than the tree itself. */
			if (found > best_likeness ||
			    (found && found == best_likeness && strlen(name) < strlen(best))) {
				best = name;
				best_likeness = found;
			}
		}
	}
	/* A newer kernel may give the board another compatible. */
	return best ?: disk_has_file(hinted) ? board_hint : NULL;
}

const char *board_tree_of(const char *release)
{
	for (const char **dir = kernel_tree_dirs(release); *dir; dir++) {
		const char *name = board_tree_in(*dir, "", false);

		if (name)
			return arena_text("%s/%s", *dir, name);
	}
	return NULL;
}
