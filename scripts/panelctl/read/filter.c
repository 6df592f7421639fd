// SPDX-License-Identifier: GPL-2.0
/* Pass a text through cpp or dtc. */

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/arena.h"
#include "filter.h"

#define STREAMS		3
#define NOT_FOUND	127

/* A few macros can expand without end. Allow 20 s, 1 GiB of memory and 32 MiB of output. */
#define LIMITED \
	"ulimit -c 0; ulimit -t 20; ulimit -v 1048576; ulimit -f 65536; LC_ALL=C exec \"$@\""

/* Return: the status from waitpid(), or negative with errno set. */
static int spawn_and_wait(const char *const *argv, const int streams[STREAMS])
{
	posix_spawn_file_actions_t actions;
	const char **words;
	size_t count = 0;
	int status;
	pid_t pid;

	while (argv[count])
		count++;
	words = arena_alloc((count + 5) * sizeof(*words));
	memcpy(mempcpy(words, (const char *[]){ "sh", "-c", LIMITED, "sh" }, 4 * sizeof(*words)),
	       argv, count * sizeof(*words));

	/* If our parent ignores it, there would be no status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	posix_spawn_file_actions_init(&actions);
	for (int i = 0; i < STREAMS; i++)
		posix_spawn_file_actions_adddup2(&actions, streams[i], i);
	errno = posix_spawn(&pid, "/bin/sh", &actions, NULL, (char *const *)words, environ);
	posix_spawn_file_actions_destroy(&actions);
	return errno || waitpid(pid, &status, 0) < 0 ? -1 : status;
}

static bool read_back(int fd, struct buffer *contents)
{
	return !lseek(fd, 0, SEEK_SET) && !file_read_fd(fd, contents);
}

/* Files in memory, unlike pipes, cannot fill up, and leave nothing behind. */
const char *filter_run(const char *const *argv, const char *input, struct buffer *output)
{
	ssize_t size = strlen(input);
	int streams[STREAMS], status = -1;
	const char *fault = NULL;
	struct buffer said;

	for (int i = 0; i < STREAMS; i++)
		streams[i] = memfd_create(*argv, MFD_CLOEXEC);
	if (pwrite(streams[STDIN_FILENO], input, size, 0) == size)
		status = spawn_and_wait(argv, streams);

	if (status < 0)
		fault = arena_text("cannot run %s: %s", *argv, strerror(errno));
	else if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND)
		fault = arena_text("cannot run %s. On Debian: apt-get install %s", *argv,
				   strcmp(*argv, "dtc") ? *argv : "device-tree-compiler");
	else if (status && read_back(streams[STDERR_FILENO], &said) && said.size)
		fault = said.data;
	else if (WIFSIGNALED(status))
		fault = arena_text("%s stopped: %s", *argv, strsignal(WTERMSIG(status)));
	else if (status || !read_back(streams[STDOUT_FILENO], output))
		fault = arena_text("the source is too large for %s", *argv);

	for (int i = 0; i < STREAMS; i++)
		close(streams[i]);
	return fault;
}
