// SPDX-License-Identifier: GPL-2.0
/* What the running kernel shows: its devices, its log and debugfs. Nothing here writes. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <mntent.h>
#include <stdlib.h>
#include <unistd.h>

#include "doctor.h"

#define KMSG		"/dev/kmsg"
#define KMSG_RECORD_MAX	8192

/* Return: the first line of a file; empty if there is none. */
const char *sys_line(const char *dir, const char *file)
{
	return file_find_line(arena_text("%s/%s", dir, file), "") ?: "";
}

static const char *resolve(const char *dir, const char *link)
{
	char target[PATH_MAX];

	return realpath(arena_text("%s/%s", dir, link), target) ? arena_text("%s", target) : NULL;
}

/* Return: the path in the tree of the device in @dir; empty if it has none. */
const char *sys_node_of(const char *dir)
{
	const char *node = resolve(dir, "of_node");

	return node && !strncmp(node, LIVE_TREE, strlen(LIVE_TREE)) ? node + strlen(LIVE_TREE) : "";
}

static struct device *list_devices(void)
{
	glob_t found = { 0 };
	struct device *devices;

	glob("/sys/bus/*/devices/*/of_node", GLOB_NOSORT, NULL, &found);
	devices = arena_alloc((found.gl_pathc + 1) * sizeof(*devices));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i], *bus = path + strlen("/sys/bus/");
		const char *dir = arena_text("%.*s", (int)(strrchr(path, '/') - path), path);
		const char *driver = resolve(dir, "driver");

		devices[i] = (struct device) {
			.node = sys_node_of(dir),
			.dir = dir,
			.bus = arena_text("%.*s", (int)strcspn(bus, "/"), bus),
			.name = strrchr(dir, '/') + 1,
			.driver = driver ? strrchr(driver, '/') + 1 : NULL,
		};
	}
	globfree(&found);
	return devices;
}

/* Return: a node's device, or NULL. An adapter shares its controller's node, and has no driver. */
const struct device *sys_device(const char *node)
{
	static const struct device *devices;
	const struct device *found = NULL;

	devices = devices ?: list_devices();
	for (const struct device *dev = devices; dev->dir; dev++)
		if (!strcmp(dev->node, node) && (!found || (!found->driver && dev->driver)))
			found = dev;
	return found;
}

/* Return: why the log cannot be read, or NULL if it can. */
const char *sys_log_obstacle(void)
{
	int fd = open(KMSG, O_RDONLY);

	if (fd >= 0) {
		close(fd);
		return NULL;
	}
	if (errno == EACCES || errno == EPERM)
		return "the kernel's log needs root";
	return arena_text("cannot open " KMSG ": %s", strerror(errno));
}

/*
 * Return: the last message of that syslog level that holds @part, or NULL. The
 * driver core's "probe failed" serves only if the driver itself said nothing.
 */
const char *sys_log(const char *part, int level)
{
	int fd = open(KMSG, O_RDONLY | O_NONBLOCK);
	const char *own = NULL, *core = NULL;
	char record[KMSG_RECORD_MAX];

	if (fd < 0)
		return NULL;
	for (;;) {
		ssize_t length = read(fd, record, sizeof(record) - 1);
		char *text;

		/* The oldest records were overwritten under the reader. */
		if (length < 0 && errno == EPIPE)
			continue;
		if (length <= 0)
			break;

		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		if (!text || atoi(record) != level || !strstr(++text, part))
			continue;
		if (strstr(text, " failed with error "))
			core = arena_text("%s", text);
		else
			own = arena_text("%s", text);
	}
	close(fd);
	return own ?: core;
}

/* Return: where debugfs is; or NULL, and @cure says how to get at it. */
const char *sys_debugfs(const char **cure)
{
	FILE *mounts = setmntent("/proc/mounts", "r");
	const char *dir = NULL;
	struct mntent *mount;

	while (mounts && !dir && (mount = getmntent(mounts)))
		if (!strcmp(mount->mnt_type, "debugfs"))
			dir = arena_text("%s", mount->mnt_dir);
	if (mounts)
		endmntent(mounts);

	if (dir && !access(dir, R_OK | X_OK))
		return dir;

	if (dir)
		*cure = "debugfs needs root: sudo panelctl doctor";
	else if (file_find_line("/proc/filesystems", "debugfs"))
		*cure = "as root: mount -t debugfs none /sys/kernel/debug";
	else
		*cure = "boot a kernel with CONFIG_DEBUG_FS";
	return NULL;
}
