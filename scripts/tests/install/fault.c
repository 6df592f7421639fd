// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: fault none|full|kill|crash N FAT LOG COMMAND...
 *
 * Run a command, and count the system calls with which laptop-panels changes its own files or
 * those of the boot. LOG gets a line for each, and the count goes on from its last. At the Nth:
 *
 *   full   the disk fills up, and stays full
 *   kill   the command and all its children are killed
 *   crash  the process that makes the call is killed
 *
 * Below the directory FAT, unless that is empty, links fail as they do on that file system.
 * seccomp shows the calls, so that a shell's redirection counts as a C program's write does.
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define NONE			(-1)

enum effect { OPENS, FILLS, MAKES, LINKS, MOVES, REMOVES };

/* @fd and @path say which arguments name the file. With both, the path is relative to the fd. */
static const struct call {
	unsigned int number;
	const char *name;
	enum effect effect;
	int fd, path;
} calls[] = {
	{ SYS_openat, "open", OPENS, 0, 1 },
	{ SYS_write, "write", FILLS, 0, NONE },
	{ SYS_writev, "write", FILLS, 0, NONE },
	{ SYS_pwrite64, "write", FILLS, 0, NONE },
	{ SYS_sendfile, "write", FILLS, 0, NONE },
	{ SYS_copy_file_range, "write", FILLS, 2, NONE },
	{ SYS_mkdirat, "mkdir", MAKES, 0, 1 },
	{ SYS_linkat, "link", LINKS, 2, 3 },
	{ SYS_symlinkat, "symlink", LINKS, 1, 2 },
	{ SYS_renameat, "rename", MOVES, 2, 3 },
	{ SYS_renameat2, "rename", MOVES, 2, 3 },
	{ SYS_unlinkat, "remove", REMOVES, 0, 1 },
#ifdef SYS_rename
	{ SYS_mkdir, "mkdir", MAKES, NONE, 0 },
	{ SYS_link, "link", LINKS, NONE, 1 },
	{ SYS_symlink, "symlink", LINKS, NONE, 1 },
	{ SYS_rename, "rename", MOVES, NONE, 1 },
	{ SYS_unlink, "remove", REMOVES, NONE, 0 },
	{ SYS_rmdir, "remove", REMOVES, NONE, 0 },
#endif
};

static const char *const watched[] = {
	"/boot/", "/etc/", "/usr/lib/linux-image-", "/var/lib/laptop-panels", NULL
};

/* The system's own programs, which we may run but cannot make safe against a kill */
static const char *const tools[] = {
	"u-boot-update", "flash-kernel", "raspi-firmware", "update-initramfs", "sbin/dkms", NULL
};

enum owner { STRANGER, OURS, OUR_TOOL };

static const char *mode, *fat;
static int wanted, count;
static FILE *log_file;
static pid_t command;

static void die(const char *what)
{
	perror(what);
	exit(125);
}

/* Read from /proc/@pid/@name at @offset into a buffer of PATH_MAX, and end that with zeros. */
static void read_proc(pid_t pid, const char *name, off_t offset, char *buffer)
{
	char path[64];
	ssize_t length;
	int fd;

	snprintf(path, sizeof(path), "/proc/%d/%s", pid, name);
	fd = open(path, O_RDONLY);
	length = pread(fd, buffer, PATH_MAX - 2, offset);
	memset(buffer + (length < 0 ? 0 : length), 0, 2);
	close(fd);
}

static void find_file(const struct seccomp_notif *request, const struct call *call, char *file)
{
	int fd = call->fd == NONE ? AT_FDCWD : (int)request->data.args[call->fd];
	char link[64], path[PATH_MAX] = "";
	ssize_t length = 0;

	if (call->path != NONE)
		read_proc(request->pid, "mem", request->data.args[call->path], path);
	if (*path != '/') {
		if (fd == AT_FDCWD)
			snprintf(link, sizeof(link), "/proc/%d/cwd", request->pid);
		else
			snprintf(link, sizeof(link), "/proc/%d/fd/%d", request->pid, fd);
		length = readlink(link, file, PATH_MAX);
		if (length < 0)
			length = 0;
		if (*path && length > 1)
			file[length++] = '/';
	}
	snprintf(file + length, PATH_MAX, "%s", path);
}

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

static bool is_watched(const char *file)
{
	for (const char *const *start = watched; *start; start++)
		if (starts_with(file, *start))
			return true;
	return false;
}

/* Walk up from @pid to the command, and look at each program, or at the script that it runs. */
static enum owner owner_of(pid_t pid)
{
	char text[PATH_MAX], *name;
	bool in_tool = false;

	while (pid > 1 && pid != getpid()) {
		read_proc(pid, "cmdline", 0, text);
		name = text + strlen(text);
		name = name - text >= 2 && !strcmp(name - 2, "sh") ? name + 1 : text;
		if (strstr(name, "laptop-panels") || strstr(name, "panelctl"))
			return in_tool ? OUR_TOOL : OURS;
		for (const char *const *tool = tools; *tool; tool++)
			in_tool |= !!strstr(name, *tool);

		read_proc(pid, "status", 0, text);
		name = strstr(text, "\nPPid:");
		pid = name ? atoi(name + strlen("\nPPid:")) : 0;
	}
	return STRANGER;
}

/* Return: the error that the call is to fail with, or 0 to let it run. */
static int decide(const struct seccomp_notif *request)
{
	const struct call *call = calls;
	static enum owner last;
	char file[2 * PATH_MAX + 1];
	enum owner owner;
	bool counts, exists;
	struct stat status;

	while (call->number != (unsigned int)request->data.nr)
		call++;
	find_file(request, call, file);
	if (!is_watched(file))
		return 0;
	if (call->effect == LINKS && *fat && starts_with(file, fat))
		return -EPERM;
	/* A call that would change nothing is no write. */
	exists = !lstat(file, &status);
	if (call->effect == (exists ? MAKES : REMOVES))
		return 0;
	owner = owner_of(request->pid);
	if (owner == STRANGER)
		return 0;

	/* Of a tool's calls only the first counts: the moment between our work and the tool's. */
	counts = owner == OURS || last != OUR_TOOL;
	last = owner;
	if (counts)
		fprintf(log_file, "%d %s %s\n", ++count, call->name, file);
	if (count < wanted)
		return 0;

	if (!strcmp(mode, "full")) {
		if (call->effect == OPENS)
			return exists ? 0 : -ENOSPC;
		return call->effect == MOVES || call->effect == REMOVES ? 0 : -ENOSPC;
	}
	if (!counts || count > wanted || !strcmp(mode, "none"))
		return 0;
	kill(strcmp(mode, "kill") ? (pid_t)request->pid : -command, SIGKILL);
	return -EINTR;
}

static struct sock_filter *emit(struct sock_filter *at, int code, unsigned int k, int yes, int no)
{
	*at = (struct sock_filter)BPF_JUMP(code, k, yes, no);
	return at + 1;
}

/* Return: a file descriptor that tells of each of calls[] that this process or a child makes. */
static int install_filter(void)
{
	struct sock_filter code[ARRAY_SIZE(calls) + 5], *at = code;
	struct sock_fprog program = { .len = ARRAY_SIZE(code), .filter = code };

	at = emit(at, BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr), 0, 0);
	for (size_t i = 1; i < ARRAY_SIZE(calls); i++)
		at = emit(at, BPF_JMP | BPF_JEQ, calls[i].number, ARRAY_SIZE(calls) - i + 3, 0);
	/* An open that only reads is let through. The flags' place assumes little-endian. */
	at = emit(at, BPF_JMP | BPF_JEQ, SYS_openat, 0, 2);
	at = emit(at, BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[2]), 0, 0);
	at = emit(at, BPF_JMP | BPF_JSET, O_CREAT | O_TRUNC, 1, 0);
	at = emit(at, BPF_RET, SECCOMP_RET_ALLOW, 0, 0);
	emit(at, BPF_RET, SECCOMP_RET_USER_NOTIF, 0, 0);

	return syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER,
		       &program);
}

/* The child stops once it has its filter, so that the parent can take the descriptor from it. */
static int start(char **argv, int *pidfd)
{
	int listener = dup(STDERR_FILENO), status;

	/* The filter's descriptor will be the lowest that is free. */
	close(listener);
	command = fork();
	if (command < 0)
		die("fork");
	if (!command) {
		if (setpgid(0, 0) || install_filter() != listener)
			die("seccomp");
		raise(SIGSTOP);
		execvp(*argv, argv);
		die(*argv);
	}

	if (waitpid(command, &status, WUNTRACED) < 0 || !WIFSTOPPED(status))
		exit(125);
	*pidfd = syscall(SYS_pidfd_open, command, 0);
	listener = syscall(SYS_pidfd_getfd, *pidfd, listener, 0);
	kill(command, listener < 0 ? SIGKILL : SIGCONT);
	if (listener < 0)
		die("pidfd_getfd");
	return listener;
}

static void answer(int listener)
{
	struct seccomp_notif_resp response = {};
	struct seccomp_notif request = {};

	/* Either step fails if the caller has been killed, and then no answer is needed. */
	if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &request))
		return;
	response.id = request.id;
	response.error = decide(&request);
	response.flags = response.error ? 0 : SECCOMP_USER_NOTIF_FLAG_CONTINUE;
	ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &response);
}

int main(int argc, char **argv)
{
	struct pollfd events[] = { { .events = POLLIN }, { .events = POLLIN } };
	int status;

	if (argc < 6) {
		fprintf(stderr, "usage: fault none|full|kill|crash N FAT LOG COMMAND...\n");
		return 125;
	}
	mode = argv[1];
	wanted = atoi(argv[2]);
	fat = argv[3];
	log_file = fopen(argv[4], "a+e");
	if (!log_file)
		die(argv[4]);
	while (!feof(log_file))
		count += getc(log_file) == '\n';

	events[0].fd = start(argv + 5, &events[1].fd);
	while (poll(events, ARRAY_SIZE(events), -1) > 0 && !events[1].revents)
		if (events[0].revents & POLLIN)
			answer(events[0].fd);

	waitpid(command, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
