// SPDX-License-Identifier: GPL-2.0
/* The files of an installed system, with pending changes on top. Nothing here writes. */

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arena.h"
#include "disk.h"

#define LINKS_MAX	16
/* Room for any kernel image */
#define FILE_MAX_LEN	(256 << 20)

struct change *disk_changes;
const char *disk_root = "";

static const char *stored(const char *resolved)
{
	return arena_text("%s%s", disk_root, *resolved ? resolved : "/");
}

static bool is_directory(const char *resolved)
{
	const char *start = arena_text("%s/", resolved);
	struct stat status;

	for (const struct change *change = disk_changes; change; change = change->next)
		if (change->contents.data && starts_with(change->path, start))
			return true;
	return !stat(stored(resolved), &status) && S_ISDIR(status.st_mode);
}

const char *disk_resolve(const char *top, const char *path)
{
	char done[PATH_MAX], link[PATH_MAX];
	size_t floor = strlen(top), length = floor;
	unsigned int links = 0;

	snprintf(done, sizeof(done), "%s", top);
	while (*(path += strspn(path, "/"))) {
		size_t size = strcspn(path, "/"), parent = length;
		bool is_up = size == 2 && starts_with(path, "..");
		ssize_t count;

		/* A path that cannot be followed names nothing, and nothing can be put there. */
		if (length + size + 2 > sizeof(done) || links > LINKS_MAX ||
		    (is_up && (!is_directory(done) || (floor && length == floor))))
			return arena_text("%s/(none)/%s", done, path);

		if (is_up)
			length = length > floor ? (size_t)(strrchr(done, '/') - done) : floor;
		else if (size > 1 || *path != '.')
			length += sprintf(done + length, "/%.*s", (int)size, path);
		done[length] = '\0';
		path += size;

		count = length > parent ? readlink(stored(done), link, sizeof(link)) : 0;
		if (count > 0) {
			path = arena_text("%.*s%s", (int)count, link, path);
			length = *link == '/' ? floor : parent;
			done[length] = '\0';
			links++;
		}
	}
	return arena_text("%s", done);
}

const char *disk_real(const char *path)
{
	return stored(disk_resolve("", path));
}

const struct change *disk_change_of(const char *path)
{
	const struct change *change = disk_changes;

	path = disk_resolve("", path);
	while (change && strcmp(change->path, path))
		change = change->next;
	return change;
}

bool disk_has_file(const char *path)
{
	const struct change *change = disk_change_of(path);
	struct stat status;

	if (change)
		return change->contents.data;
	return !stat(disk_real(path), &status) && S_ISREG(status.st_mode);
}

bool disk_has_directory(const char *path)
{
	return is_directory(disk_resolve("", path));
}

bool disk_is_mount(const char *path)
{
	struct stat inside, outside;

	return !stat(disk_real(path), &inside) && !stat(stored(""), &outside) &&
	       inside.st_dev != outside.st_dev;
}

struct mount disk_mount(const char *path)
{
	const char *point = realpath(disk_real(path), arena_alloc(PATH_MAX)) ?: "";
	struct mount mount = { "/", "" };
	struct buffer list = { };

	file_read("/proc/self/mountinfo", &list);
	for (char **line = arena_lines(list.data); *line; line++) {
		char **fields = arena_words(*line), **rest = arena_words(strstr(*line, " - "));

		if (rest[0] && !strcmp(fields[4], point))
			mount = (struct mount){ fields[3], rest[1] };
	}
	return mount;
}

struct buffer disk_read(const char *path)
{
	const struct change *change = disk_change_of(path);
	struct buffer file = { };
	struct stat status;
	ssize_t count = 0;
	int fd;

	if (change)
		return change->contents;
	fd = disk_has_file(path) ? open(disk_real(path), O_RDONLY) : -1;
	if (fd < 0)
		return file;

	if (!fstat(fd, &status) && status.st_size <= FILE_MAX_LEN) {
		file.data = arena_alloc(status.st_size + 1);
		while ((count = read(fd, file.data + file.size, status.st_size - file.size)) > 0)
			file.size += count;
	}
	close(fd);
	return count < 0 ? (struct buffer){ } : file;
}

const char *disk_text(const char *path)
{
	return disk_read(path).data;
}

/* Kernel images are large, so compare them piece by piece. */
bool disk_same(const char *one, const char *other)
{
	FILE *a = fopen(disk_real(one), "r"), *b = fopen(disk_real(other), "r");
	char from_a[BUFSIZ], from_b[BUFSIZ];
	bool same = a && b;

	for (size_t count = 1; same && count;) {
		count = fread(from_a, 1, sizeof(from_a), a);
		same = count == fread(from_b, 1, sizeof(from_b), b) &&
		       !memcmp(from_a, from_b, count) && !ferror(a) && !ferror(b);
	}
	if (a)
		fclose(a);
	if (b)
		fclose(b);
	return same;
}

/* Return: @text with glob()'s special characters quoted. */
static const char *quote(const char *text)
{
	char *quoted = arena_alloc(2 * strlen(text) + 1);

	for (char *at = quoted; *text; *at++ = *text++)
		if (strchr("*?[\\", *text))
			*at++ = '\\';
	return quoted;
}

char **disk_glob(const char *pattern)
{
	glob_t found = { };
	char **paths;

	glob(arena_text("%s%s", quote(disk_root), pattern), 0, NULL, &found);
	paths = arena_alloc((found.gl_pathc + 1) * sizeof(*paths));
	for (size_t i = 0; i < found.gl_pathc; i++)
		paths[i] = arena_text("%s", found.gl_pathv[i] + strlen(disk_root));
	globfree(&found);
	return paths;
}

struct change *disk_put(const char *path, struct buffer contents)
{
	struct change *change = arena_alloc(sizeof(*change));

	*change = (struct change){ disk_resolve("", path), contents, false, disk_changes };
	disk_changes = change;
	return change;
}

struct change *disk_remove(const char *path)
{
	return disk_put(path, (struct buffer){ });
}
