// SPDX-License-Identifier: GPL-2.0
/* Go through a collection of EDIDs: a clone of linuxhw/EDID, or a table of names and hex. */

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include "collection.h"

#define DEPTH_MAX	8
#define ID_PATTERN	"[A-Z][A-Z][A-Z][0-9A-F][0-9A-F][0-9A-F][0-9A-F]"

/* Room for a caption and for the EDID, at three characters a byte */
#define HEAD_LEN	4096

static u8 digit(char c)
{
	return c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10;
}

static void visit_bytes(struct collection_visitor *visitor, const char *name, const u8 *edid,
			size_t length)
{
	if (length >= EDID_BLOCK_LEN && !memcmp(edid, EDID_HEADER, EDID_HEADER_LEN))
		visitor->visit(visitor, name, edid, length - length % EDID_BLOCK_LEN);
}

static void visit_hex(struct collection_visitor *visitor, const char *name, const char *text)
{
	u8 edid[COLLECTION_EDID_LEN];
	size_t length = 0;

	while (text && length < sizeof(edid)) {
		while (isspace((u8)*text))
			text++;
		if (!isxdigit((u8)text[0]) || !isxdigit((u8)text[1]))
			break;
		edid[length++] = digit(text[0]) << 4 | digit(text[1]);
		text += 2;
	}
	visit_bytes(visitor, name, edid, length);
}

static const char *find_header(const char *text)
{
	return strcasestr(text, "00 ff ff ff ff ff ff 00") ?: strcasestr(text, "00ffffffffffff00");
}

static void visit_file(struct collection_visitor *visitor, int dir, const char *name)
{
	int fd = openat(dir, name, O_RDONLY | O_NONBLOCK);
	char head[HEAD_LEN];
	ssize_t count;

	if (fd < 0)
		return;
	count = read(fd, head, sizeof(head) - 1);
	close(fd);
	if (count <= 0)
		return;

	head[count] = '\0';
	if (head[0])
		visit_hex(visitor, name, find_header(head));
	else
		visit_bytes(visitor, name, (u8 *)head,
			    count < COLLECTION_EDID_LEN ? count : COLLECTION_EDID_LEN);
}

static bool is_other_id(const struct collection_visitor *visitor, const char *name)
{
	return visitor->id && !fnmatch(ID_PATTERN, name, 0) && strcmp(name, visitor->id);
}

static int walk_directory(struct collection_visitor *visitor, int parent, const char *name,
			  int depth)
{
	int fd = openat(parent, name, O_RDONLY | O_DIRECTORY);
	DIR *dir = fd < 0 ? NULL : fdopendir(fd);
	struct dirent *entry;

	if (!dir)
		return errno;

	while ((entry = readdir(dir))) {
		unsigned char type = entry->d_type;
		struct stat status;

		if (entry->d_name[0] == '.')
			continue;
		if (type == DT_UNKNOWN && !fstatat(fd, entry->d_name, &status, AT_SYMLINK_NOFOLLOW))
			type = IFTODT(status.st_mode);

		if (type == DT_REG)
			visit_file(visitor, fd, entry->d_name);
		else if (type == DT_DIR && depth < DEPTH_MAX &&
			 !is_other_id(visitor, entry->d_name))
			walk_directory(visitor, fd, entry->d_name, depth + 1);
	}
	closedir(dir);
	return 0;
}

static int walk_table(struct collection_visitor *visitor, const char *path)
{
	FILE *file = fopen(path, "r");
	char line[HEAD_LEN];
	int error;

	if (!file)
		return errno;

	while (fgets(line, sizeof(line), file)) {
		char name[64];

		snprintf(name, sizeof(name), "%.*s", (int)strcspn(line, "\t ,"), line);
		visit_hex(visitor, name, find_header(line));
	}
	error = ferror(file) ? EIO : 0;
	fclose(file);
	return error;
}

int collection_walk(const char *path, struct collection_visitor *visitor)
{
	struct stat status;

	if (stat(path, &status))
		return errno;
	if (S_ISDIR(status.st_mode))
		return walk_directory(visitor, AT_FDCWD, path, 0);
	return S_ISCHR(status.st_mode) ? EINVAL : walk_table(visitor, path);
}
