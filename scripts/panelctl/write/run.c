// SPDX-License-Identifier: GPL-2.0
/* Run another program, and collect what it prints. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/arena.h"
#include "run.h"

static int spawn(const char *const *argv, int out, pid_t *pid)
{
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none;
	int error;

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, out, STDERR_FILENO);
	error = posix_spawnp(pid, argv[0], &actions, &attributes, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);
	return error;
}

int run_program(const char *const *argv, struct buffer *output)
{
	int out = memfd_create("output", MFD_CLOEXEC), error, status = 0;
	ssize_t count;
	pid_t pid;

	/* If our parent ignores it, there would be no status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	error = out < 0 ? errno : spawn(argv, out, &pid);
	if (!error && waitpid(pid, &status, 0) < 0)
		error = errno;

	if (error) {
		output->data = arena_text("cannot run %s: %s\n", argv[0], strerror(error));
		output->size = strlen(output->data);
	} else {
		count = lseek(out, 0, SEEK_END);
		output->data = arena_alloc(count + 1);
		count = pread(out, output->data, count, 0);
		output->size = count > 0 ? count : 0;
	}
	if (out >= 0)
		close(out);
	return error || !WIFEXITED(status) ? -1 : WEXITSTATUS(status);
}
