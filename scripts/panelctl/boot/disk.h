/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The files of an installed system, with changes that are not written yet on top. So a reader
 * can say what would boot before anything is changed. Paths are as that system sees them.
 */
#ifndef PANELCTL_DISK_H
#define PANELCTL_DISK_H

#include "read/file.h"

/**
 * struct change - a pending change
 * @path: the file, without symbolic links
 * @contents: what it gets; no data to remove it
 * @is_boot_file: the bootloader takes its settings from it, directly or not
 * @next: the change that was made before
 */
struct change {
	const char *path;
	struct buffer contents;
	bool is_boot_file;
	struct change *next;
};

/* The newest first. Assign an earlier value to drop what came since. */
extern struct change *disk_changes;

/* Where the system is mounted; empty for the running one. */
extern const char *disk_root;

/*
 * Follow @path from the directory @top, which neither ".." nor a link can leave.
 * Return: the path without links, whether or not a file is there.
 */
const char *disk_resolve(const char *top, const char *path);

/* Return: the name under which this program can open @path. */
const char *disk_real(const char *path);

/* Return: the newest change to @path, or NULL. */
const struct change *disk_change_of(const char *path);

bool disk_has_file(const char *path);
bool disk_has_directory(const char *path);
bool disk_is_mount(const char *path);
bool disk_same(const char *one, const char *other);

/* What is mounted at a path: which directory of a file system, and of which type */
struct mount {
	const char *directory;
	const char *type;
};

struct mount disk_mount(const char *path);

/* These return no data, or NULL, if the file cannot be read. */
struct buffer disk_read(const char *path);
const char *disk_text(const char *path);

/* Return: the stored files that match, sorted, and a NULL. */
char **disk_glob(const char *pattern);

struct change *disk_put(const char *path, struct buffer contents);
struct change *disk_remove(const char *path);

#endif
