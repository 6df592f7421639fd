// SPDX-License-Identifier: GPL-2.0
/* Write pending changes, and keep them or take them back. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arena.h"
#include "commit.h"
#include "write/file.h"

/* A file or directory that has been touched, the newest first */
static struct touched {
	const char *path;
	bool existed;
	struct touched *next;
} *touched;

static const char *with_suffix(const char *path, const char *suffix)
{
	return arena_text("%s%s", path, suffix);
}

static const char *parent_of(const char *path)
{
	return dirname(arena_text("%s", path));
}

static const char *cannot_write(const char *path, int error)
{
	return arena_text("cannot write %s: %s%s", path, strerror(error),
			  error == ENOSPC || error == EROFS ?
			  ". Is it full, or mounted read-only?" : "");
}

static void remember(const char *path, bool existed)
{
	struct touched *item = arena_alloc(sizeof(*item));
	sigset_t signals;

	/* From the first write on, the command ends by keeping all or putting all back. */
	sigfillset(&signals);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	*item = (struct touched){ path, existed, touched };
	touched = item;
}

bool commit_wrote(const char *path)
{
	const struct touched *item = touched;

	path = disk_resolve("", path);
	while (item && strcmp(item->path, path))
		item = item->next;
	return item;
}

static void flush(const char *path)
{
	int fd = open(path, O_RDONLY);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

void commit_sync(const char *path)
{
	flush(path);
	flush(parent_of(path));
}

static struct buffer stored(const char *path)
{
	struct change *pending = disk_changes;
	struct buffer contents;

	disk_changes = NULL;
	contents = disk_read(path);
	disk_changes = pending;
	return contents;
}

struct change *commit_preview(void)
{
	struct change *list = NULL;

	for (struct change *change = disk_changes; change; change = change->next) {
		struct buffer old = stored(change->path), new = change->contents;
		struct change *copy;

		if (disk_change_of(change->path) != change ||
		    (!old.data == !new.data && old.size == new.size &&
		     (!old.data || !memcmp(old.data, new.data, old.size))))
			continue;
		copy = memcpy(arena_alloc(sizeof(*copy)), change, sizeof(*copy));
		copy->next = list;
		list = copy;
	}
	return list;
}

/* These return zero or an errno value. */
static int make_directory(const char *path)
{
	int error = access(path, F_OK) ? make_directory(parent_of(path)) : -1;

	if (error)
		return error < 0 ? 0 : error;
	if (mkdir(path, 0755))
		return errno;
	remember(path, false);
	return 0;
}

/* @like is the file whose owner and mode it gets. FAT has neither, and may refuse. */
static int write_copy(const char *path, struct buffer contents, const char *like)
{
	struct stat status;
	int fd, error = 0;

	unlink(path);
	fd = open(path, O_WRONLY | O_CREAT | O_EXCL, 0644);
	if (fd < 0)
		return errno;
	if (!stat(like, &status) && !fchown(fd, status.st_uid, status.st_gid))
		fchmod(fd, status.st_mode & 0777);
	if (!write_all(fd, &contents) || fsync(fd))
		error = errno;
	if (close(fd) && !error)
		error = errno;
	if (error)
		unlink(path);
	return error;
}

static int keep_old(const char *path, bool may_link)
{
	const char *old = with_suffix(path, SUFFIX_OLD);
	bool exists = !access(path, F_OK);
	int error = 0;

	if (commit_wrote(path))
		return 0;
	unlink(old);
	if (exists && (!may_link || link(path, old)))
		error = write_copy(old, stored(path), path);
	if (!error)
		remember(path, exists);
	return error;
}

static int prepare(const struct change *change)
{
	if (!change->contents.data)
		return 0;
	return make_directory(parent_of(change->path)) ?: keep_old(change->path, true) ?:
	       write_copy(with_suffix(change->path, SUFFIX_NEW), change->contents, change->path);
}

static int carry_out(const struct change *change)
{
	const char *path = change->path;

	if (change->contents.data ? rename(with_suffix(path, SUFFIX_NEW), path) :
	    commit_wrote(path) ? unlink(path) : rename(path, with_suffix(path, SUFFIX_OLD)))
		return errno;
	if (!commit_wrote(path))
		remember(path, true);
	flush(parent_of(path));
	return 0;
}

const char *commit_changes(void)
{
	struct change *list = commit_preview(), *change;
	int error;

	disk_changes = NULL;
	for (change = list; change; change = change->next) {
		error = prepare(change);
		if (error)
			return cannot_write(change->path, error);
	}
	for (int is_boot_file = 0; is_boot_file <= 1; is_boot_file++) {
		for (change = list; change; change = change->next) {
			error = change->is_boot_file == is_boot_file ? carry_out(change) : 0;
			if (error)
				return cannot_write(change->path, error);
		}
	}
	return NULL;
}

const char *commit_guard(const char *path)
{
	int error = keep_old(disk_resolve("", path), false);

	return error ? cannot_write(path, error) : NULL;
}

void commit_keep(void)
{
	for (; touched; touched = touched->next)
		unlink(with_suffix(touched->path, SUFFIX_OLD));
}

void commit_revert(void)
{
	disk_changes = NULL;
	for (; touched; touched = touched->next) {
		const char *path = touched->path, *old = with_suffix(path, SUFFIX_OLD);

		unlink(with_suffix(path, SUFFIX_NEW));
		if (!touched->existed)
			remove(path);
		/* Between two links to one file, rename() leaves both. */
		else if (!rename(old, path))
			unlink(old);
		flush(parent_of(path));
	}
}
