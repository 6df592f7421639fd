/* SPDX-License-Identifier: GPL-2.0 */
/* Read a whole file, up to a limit. */
#ifndef PANELCTL_FILE_H
#define PANELCTL_FILE_H

#include "base/base.h"

#define INPUT_MAX_MIB	16
#define INPUT_MAX_LEN	((size_t)INPUT_MAX_MIB << 20)

/* In the arena, with a NUL after its @size bytes. */
struct buffer {
	char *data;
	size_t size;
};

/* Return: zero, or an errno value: EFBIG above INPUT_MAX_LEN. "-" is standard input. */
int file_read(const char *path, struct buffer *contents);
int file_read_fd(int fd, struct buffer *contents);

/* Return: the first line of a file that contains @part, or NULL. */
const char *file_find_line(const char *path, const char *part);

#endif
