/* SPDX-License-Identifier: GPL-2.0 */
/* Write files. */
#ifndef PANELCTL_WRITE_FILE_H
#define PANELCTL_WRITE_FILE_H

#include "read/file.h"

bool write_all(int fd, const struct buffer *buffer);

/* Returns an exit code. */
int replace_file(const char *path, const struct buffer *contents);

#endif
