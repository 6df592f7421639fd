// SPDX-License-Identifier: GPL-2.0
/* Read a whole file, up to a limit. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/arena.h"
#include "file.h"

int file_read_fd(int fd, struct buffer *contents)
{
	ssize_t count;

	/* Pipes and sysfs files have no size. Read one byte more, to see if there is too much. */
	*contents = (struct buffer){ .data = arena_alloc(INPUT_MAX_LEN + 2) };
	do {
		count = read(fd, contents->data + contents->size,
			     INPUT_MAX_LEN + 1 - contents->size);
		if (count < 0)
			return errno;
		contents->size += count;
	} while (count && contents->size <= INPUT_MAX_LEN);

	return count ? EFBIG : 0;
}

int file_read(const char *path, struct buffer *contents)
{
	int fd, error;

	if (!strcmp(path, "-"))
		return file_read_fd(STDIN_FILENO, contents);

	fd = open(path, O_RDONLY);
	if (fd < 0)
		return errno;
	error = file_read_fd(fd, contents);
	close(fd);
	return error;
}

const char *file_find_line(const char *path, const char *part)
{
	FILE *file = fopen(path, "r");
	char *line = NULL, *found = NULL;
	size_t size;

	if (!file)
		return NULL;
	while (!found && getline(&line, &size, file) > 0)
		if (strstr(line, part))
			found = arena_text("%.*s", (int)strcspn(line, "\n"), line);
	free(line);
	fclose(file);
	return found;
}
