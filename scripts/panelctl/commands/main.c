// SPDX-License-Identifier: GPL-2.0
/* panelctl: from a laptop panel's EDID to an overlay, and from a black screen to its cause. */

#include <errno.h>
#include <string.h>

#include "base/arena.h"
#include "base/output.h"
#include "commands.h"

static const struct command {
	const char *name;
	int (*run)(int argc, char **argv);
	const char *summary;
} commands[] = {
	{ "list", list_command, "the panels, the boards, and which pairs exist" },
	{ "identify", identify_command,
	  "what an EDID or a timing tells of a panel, and what can drive it" },
	{ "overlay", overlay_command, "write the device-tree overlay for a panel on a board" },
	{ "doctor", doctor_command, "find why a screen is black, or check a tree off-line" },
	{ "boot", boot_command, "which kernels can boot, and with which tree and overlays" },
	{ "setup", setup_command, "make the board boot with a panel; run as laptop-panels-setup" },
};

static int print_usage(void)
{
	puts("Usage: panelctl COMMAND [--json] [ARGUMENT...]\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-10s%s\n", commands[i].name, commands[i].summary);
	puts("\n"
	     "  --json     print the result, or the error, as JSON\n"
	     "  --verbose  add the arithmetic, and what was taken for granted\n"
	     "  --help     this text; after a command, that command's options\n"
	     "  --version  the version\n"
	     "\n"
	     "Exit codes: 0 done, 1 refused or a fault found, 2 wrong usage, 3 a bad file.");
	return EXIT_OK;
}

/* No command needs to see it. Return: the number of arguments that are left. */
static int take_verbose(int argc, char **argv)
{
	for (int i = 1; i < argc && strcmp(argv[i], "--"); i++) {
		if (strcmp(argv[i], "--verbose"))
			continue;
		verbose = true;
		memmove(argv + i, argv + i + 1, (argc-- - i) * sizeof(*argv));
		i--;
	}
	return argc;
}

static int dispatch(int argc, char **argv)
{
	argc = take_verbose(argc, argv);

	/* Known before any option is read, so that a usage error is JSON too. */
	for (int i = 1; i < argc && strcmp(argv[i], "--"); i++)
		json_output |= !strcmp(argv[i], "--json");

	/* Commands read --json themselves, so one that stands first goes behind the name. */
	if (argc > 2 && !strcmp(argv[1], "--json")) {
		char *option = argv[1];

		argv[1] = argv[2];
		argv[2] = option;
	}

	if (argc < 2)
		return fail(EXIT_USAGE, "name a command: list, identify, overlay or doctor");
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help"))
		return print_usage();
	if (!strcmp(argv[1], "--version")) {
		puts("panelctl " PANELCTL_VERSION);
		return EXIT_OK;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(argv[1], commands[i].name))
			return commands[i].run(argc - 1, argv + 1);

	return fail(EXIT_USAGE, "'%s' is no command: use list, identify, overlay or doctor",
		    argv[1]);
}

int main(int argc, char **argv)
{
	int code = dispatch(argc, argv);

	arena_free();
	if (fflush(stdout) || ferror(stdout)) {
		json_output = false;
		return fail(EXIT_INPUT, "cannot write the output: %s", strerror(errno));
	}
	return code;
}
