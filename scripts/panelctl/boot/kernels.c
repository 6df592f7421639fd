// SPDX-License-Identifier: GPL-2.0
/* The installed kernels, and where their trees are. */

#include <stdlib.h>

#include "base/arena.h"
#include "disk.h"
#include "kernels.h"
#include "write/run.h"

static int newest_first(const void *a, const void *b)
{
	return strverscmp(*(char * const *)b, *(char * const *)a);
}

/* Headers alone make a directory too, and a removed kernel may leave depmod's files. */
char **installed_kernels(void)
{
	char **releases = disk_glob("/lib/modules/*");
	size_t count = 0;

	for (char **dir = releases; *dir; dir++)
		if (disk_has_file(arena_text("%s/modules.order", *dir)))
			releases[count++] = strrchr(*dir, '/') + 1;
	releases[count] = NULL;
	qsort(releases, count, sizeof(*releases), newest_first);
	return releases;
}

/* Return: the release in the image's banner. A self-extracting image shows none. */
static const char *release_in_banner(const char *image)
{
	static const char banner[] = "Linux version ";
	const char *const gunzip[] = { "gzip", "-dcq", disk_real(image), NULL };
	struct buffer file = disk_read(image);
	const char *at;

	if (file.size > 2 && starts_with(file.data, "\x1f\x8b"))
		run_program(gunzip, &file);

	for (at = file.data; at; at++) {
		at = memmem(at, file.data + file.size - at, banner, strlen(banner));
		if (!at)
			break;
		if (at[strlen(banner)] >= '1' && at[strlen(banner)] <= '9')
			return arena_text("%.*s", (int)strcspn(at + strlen(banner), " /\n"),
					  at + strlen(banner));
	}
	return NULL;
}

const char *kernel_release(const char *image)
{
	const char *name = strrchr(disk_resolve("", image), '/'), *release;
	char **releases = installed_kernels(), **each;

	name = name ? strchr(name, '-') : NULL;
	for (each = releases; name && *each; each++)
		if (!strcmp(name + 1, *each))
			return *each;

	/* On FAT, and for a Raspberry Pi's firmware, the image is a copy under a fixed name. */
	for (each = releases; *each; each++)
		if (disk_same(image, arena_text("/boot/vmlinuz-%s", *each)))
			return *each;

	release = release_in_banner(image);
	if (!release && releases[0] && !releases[1] && !*disk_glob("/boot/vmlinuz-*"))
		return releases[0];
	return release;
}

const char **kernel_tree_dirs(const char *release)
{
	const char **dirs = arena_alloc(6 * sizeof(*dirs));

	dirs[0] = arena_text("/usr/lib/linux-image-%s", release);
	dirs[1] = arena_text("/boot/dtbs/%s", release);
	dirs[2] = arena_text("/boot/dtb-%s", release);
	dirs[3] = arena_text("/lib/modules/%s/dtb", release);
	dirs[4] = "/boot/dtb";
	return dirs;
}

const char *kernel_tree(const char *release, const char *name)
{
	for (const char **dir = kernel_tree_dirs(release); *dir; dir++)
		if (disk_has_file(arena_text("%s/%s", *dir, name)))
			return arena_text("%s/%s", *dir, name);
	return NULL;
}

const char *kernel_tree_name(const char *release, const char *path)
{
	path = disk_resolve("", path);
	for (const char **dir = kernel_tree_dirs(release); *dir; dir++) {
		const char *start = arena_text("%s/", disk_resolve("", *dir));

		if (starts_with(path, start))
			return path + strlen(start);
	}
	return NULL;
}
