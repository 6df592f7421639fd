// SPDX-License-Identifier: GPL-2.0
/* Write files. */

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output.h"
#include "file.h"

bool write_all(int fd, const struct buffer *buffer)
{
	for (size_t done = 0; done < buffer->size;) {
		ssize_t count = write(fd, buffer->data + done, buffer->size - done);

		if (count < 0)
			return false;
		done += count;
	}
	return true;
}

/* Replace @path atomically, even if power fails, because a board may boot from it. */
int replace_file(const char *path, const struct buffer *contents)
{
	char real[PATH_MAX], temporary[PATH_MAX + 8];
	const char *target = realpath(path, real) ?: path;
	mode_t mask = umask(0), mode = 0666 & ~mask;
	struct stat status;
	int fd, error = 0;

	umask(mask);
	if (!stat(target, &status)) {
		if (!S_ISREG(status.st_mode))
			return fail(EXIT_INPUT, "cannot write %s: it is not a file", path);
		mode = status.st_mode & 0777;
	}

	snprintf(temporary, sizeof(temporary), "%s.XXXXXX", target);
	fd = mkstemp(temporary);
	if (fd < 0)
		return fail(EXIT_INPUT, "cannot write %s: %s", path, strerror(errno));

	/* A boot partition is often FAT, which may refuse this. */
	fchmod(fd, mode);
	if (!write_all(fd, contents) || fsync(fd))
		error = errno;
	if (close(fd) && !error)
		error = errno;
	if (!error && rename(temporary, target))
		error = errno;
	if (!error)
		return EXIT_OK;

	unlink(temporary);
	return fail(EXIT_INPUT, "cannot write %s: %s", path, strerror(error));
}
