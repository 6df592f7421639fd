// SPDX-License-Identifier: GPL-2.0
/* panelctl setup, which users run as laptop-panels-setup: its options. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output.h"
#include "boot/board.h"
#include "boot/kernels.h"
#include "commands.h"
#include "decide/boards.h"
#include "decide/conf.h"
#include "input.h"
#include "read/running.h"
#include "setup/setup.h"

static const char usage[] =
	"Usage: laptop-panels-setup [--write|--dry-run] [OPTION...] INPUT\n"
	"       laptop-panels-setup --status [--json]\n"
	"       laptop-panels-setup --undo [--dry-run]\n"
	"       laptop-panels-setup --refresh [RELEASE]\n"
	"\n"
	"Make the overlay or the whole device tree that this system can boot, check it and\n"
	"the kernel's drivers, put it in place, and print the line for the boot file. The\n"
	"panel comes last. Any OPTION of 'panelctl overlay --help' is passed on; a listed\n"
	"board needs none.\n"
	"\n"
	"  --write         add the line too, and check that the next boot has the panel\n"
	"  --dry-run       show the files and lines that --write or --undo would change\n"
	"  --dtb FILE      the board's tree, if it is not found\n"
	"  --dtparam LIST  Raspberry Pi: parameters of the overlay, as in vdd_gpio=17,dcs\n"
	"  --stock-driver  do without our modules: use the kernel's own panel driver\n"
	"  --build-missing build the bridge's and host's drivers that a kernel lacks, from its\n"
	"                  source package, now and after each upgrade\n"
	"  --kernel-source DIR\n"
	"                  the same, and look in this folder or tar archive first\n"
	"  --status        show what boots; the exit code is 0 if it has the panel\n"
	"  --undo          take the line and the files away again\n"
	"  --refresh       build missing drivers, and remake the files; upgrades do this";

struct request {
	enum setup_mode mode;
	const char *dtb;
	bool is_wired;
	struct input_options lookup;
	struct settings settings;
	unsigned int option_count;
};

static bool among(const char *word, const char *list)
{
	return !strchr(word, ' ') && strstr(list, arena_text(" %s ", word));
}

static void add_option(struct request *request, const char *word)
{
	request->settings.options[request->option_count++] = word;
}

/* A link such as /boot/dtb is kept, so that the path follows the kernel. */
static const char *absolute(const char *path)
{
	char here[PATH_MAX];

	return *path == '/' || !getcwd(here, sizeof(here)) ? path : arena_text("%s/%s", here, path);
}

/* The input is copied, since it may be gone at the next upgrade. Of a collection, only the EDID. */
static int keep_input(struct request *request, char *name)
{
	static struct panel_info info;
	struct buffer *input = &request->settings.input;
	struct stat status;
	int ret = 0;

	if (request->lookup.collection) {
		ret = input_load((char *[]){ name, NULL }, &request->lookup, &info);
		if (ret)
			return ret;
		*input = (struct buffer){ info.length ? (char *)info.bytes : NULL, info.length };
	}
	if (input->data && info.choice_count > 1)
		add_option(request, "--prefer-edid");
	if (input->data)
		return EXIT_OK;

	if (request->lookup.pick)
		add_option(request, arena_text("--pick=%s", request->lookup.pick));
	if (!strcmp(name, "-") || (!stat(name, &status) && !S_ISDIR(status.st_mode)))
		ret = file_read(name, input);
	else
		add_option(request, name);
	return ret ? fail(EXIT_INPUT, "%s: %s", name, strerror(ret)) : EXIT_OK;
}

static void read_valued(struct request *request, const char *name, const char *value)
{
	if (!strcmp(name, "--dtb"))
		request->dtb = value;
	else if (!strcmp(name, "--dtparam"))
		request->settings.parameters = value;
	else if (!strcmp(name, "--collection"))
		request->lookup.collection = value;
	else if (!strcmp(name, "--kernel-source"))
		request->settings.kernel_source = absolute(value);
	else if (!strcmp(name, "--pick"))
		request->lookup.pick = value;
	else
		add_option(request, arena_text("--board=%s",
					       strchr(value, '/') ? absolute(value) : value));
}

/* The input comes last, but for our own switches. */
static bool is_last(char **argv)
{
	while (argv[1] && among(argv[1], " --write --dry-run --build-missing --stock-driver "))
		argv++;
	return !argv[1];
}

static int read_arguments(struct request *request, char **argv)
{
	for (; *argv; argv++) {
		const char *name = arena_text("%.*s", (int)strcspn(*argv, "="), *argv);
		const char *value = strchr(*argv, '=') ? strchr(*argv, '=') + 1 : NULL;

		if (strchr(*argv, '\n') || (argv[1] && strchr(argv[1], '\n')))
			return fail(EXIT_USAGE, "an argument has a newline in it");
		request->is_wired |= among(name, " --board -b --host --pwm --drop --keep ") ||
				     starts_with(name, "--bridge") ||
				     (starts_with(name, "--") && ends_with(name, "-gpio") &&
				      strcmp(name, "--hpd-gpio"));

		if (!strcmp(*argv, "--dry-run")) {
			request->mode = SETUP_DRY_RUN;
		} else if (!strcmp(*argv, "--write")) {
			if (request->mode != SETUP_DRY_RUN)
				request->mode = SETUP_WRITE;
		} else if (!strcmp(*argv, "--build-missing")) {
			request->settings.builds_missing = true;
		} else if (!strcmp(*argv, "--stock-driver")) {
			add_option(request, *argv);
		} else if (among(name, " -o --output --json --undo --status --refresh ")) {
			return fail(EXIT_USAGE, "%s is not for this command; see --help", name);
		} else if (among(name, " --dtb --dtparam --collection --pick --board -b ") ||
			   !strcmp(name, "--kernel-source")) {
			if (!value && !argv[1])
				return fail(EXIT_USAGE, "%s needs a value", name);
			read_valued(request, name, value ?: *++argv);
		} else if (is_last(argv)) {
			int ret = keep_input(request, *argv);

			if (ret)
				return ret;
		} else {
			add_option(request, *argv);
		}
	}
	return EXIT_OK;
}

/* Return: the board that the install was for, or else the one that is running, or NULL. */
static const char *listed_board(void)
{
	const char *name = getenv("BOARD");
	struct buffer running = disk_read(LIVE_TREE "/compatible");
	const struct board *board;

	if (!name || !*name)
		name = *arena_lines(disk_text(STATE_DIR "/board"));
	for (unsigned int i = 0; !name && (board = board_at(i)); i++)
		if (fdt_stringlist_contains(running.data, running.size,
					    conf_text(board->conf, "compatible")))
			name = board->name;
	return name;
}

/*
 * The running tree stands for the file that the board has booted. It is used itself only if there
 * is none, and then without what belongs to one boot.
 */
static int choose_base(struct request *request)
{
	struct settings *settings = &request->settings;
	const struct panel_node *panel;
	const void *fdt;

	if (tree_load(request->dtb, &fdt))
		return EXIT_INPUT;

	settings->base = NULL;
	if (tree_is_running(request->dtb)) {
		panel = find_panel_nodes(fdt);
		fdt = tree_without_boot(fdt);
		if (!panel || (panel->is_foreign && !panel->is_stock))
			settings->own_tree = (struct buffer){ (char *)fdt, fdt_totalsize(fdt) };
		return EXIT_OK;
	}

	settings->base = absolute(request->dtb);
	if (is_our_file(disk_resolve("", settings->base)))
		return fail(EXIT_USAGE, "--dtb: %s is this command's own result", request->dtb);
	for (char **release = installed_kernels(); *release && *settings->base == '/'; release++)
		settings->base = kernel_tree_name(*release, settings->base) ?: settings->base;
	board_hint = settings->base;
	return EXIT_OK;
}

/* A build may have put drivers in place, and taken the earlier panel out for that time. */
static void take_back_build(void)
{
	struct settings earlier;
	bool is_set_up;

	disk_changes = NULL;
	is_set_up = !settings_load(&earlier);
	if (!is_set_up || !earlier.builds_missing)
		remove_missing(REMOVE_UNUSED);
	if (is_set_up)
		refresh(NULL, NULL);
}

static int set_up_from(int argc, char **argv)
{
	struct request request = { };
	struct settings *settings = &request.settings;
	int ret;

	if (settings_load(settings))
		*settings = (struct settings){ };
	settings->parameters = "";
	settings->is_strict = true;
	settings->input = (struct buffer){ };
	settings->options = arena_alloc((argc + 4) * sizeof(*settings->options));

	ret = read_arguments(&request, argv + 1);
	if (!ret && request.dtb)
		ret = choose_base(&request);
	if (ret)
		return ret;
	if (settings->parameters[strspn(settings->parameters,
					"abcdefghijklmnopqrstuvwxyz0123456789_=,")])
		return fail(EXIT_USAGE, "--dtparam takes NAME=VALUE, separated by commas");
	if (!request.is_wired && listed_board())
		add_option(&request, arena_text("--board=%s", listed_board()));

	settings->builds_missing |= !!settings->kernel_source;
	settings->is_dry_run = request.mode == SETUP_DRY_RUN;
	if (!settings->is_dry_run)
		remove_missing(REMOVE_STALE);
	ret = set_up(settings, request.mode);
	if (ret && has_built_missing())
		take_back_build();
	return ret;
}

static int show_status(void)
{
	struct settings settings;
	bool is_set_up = !settings_load(&settings);
	const char *clash;

	if (!json_output) {
		fputs(is_set_up ? "Set up with:" : "No panel has been set up.", stdout);
		for (const char **option = settings.options; is_set_up && *option; option++)
			print_safe(stdout, " %s", *option);
		if (is_set_up && settings.builds_missing)
			fputs(" --build-missing", stdout);
		if (is_set_up && settings.kernel_source)
			print_safe(stdout, " --kernel-source=%s", settings.kernel_source);
		puts(is_set_up && settings.input.data ? " and a copy of the input" : "");
	}
	if (boot_report())
		return EXIT_REFUSED;

	clash = clash_in_next_boot();
	if (clash)
		warning("%s", clash);
	return clash ? EXIT_REFUSED : EXIT_OK;
}

/* One run at a time. A dry run needs no root. */
static int begin_changes(bool is_dry_run)
{
	int lock;

	if (is_dry_run)
		return EXIT_OK;
	if (geteuid())
		return fail(EXIT_USAGE, "this changes how the board boots; run it as root");

	lock = open("/var/lib", O_RDONLY | O_CLOEXEC);
	if (lock < 0 || flock(lock, LOCK_EX))
		return fail(EXIT_INPUT, "cannot lock /var/lib: %s", strerror(errno));
	umask(022);
	return EXIT_OK;
}

int setup_command(int argc, char **argv)
{
	const char *first = argv[1] ?: "--help";
	bool is_dry_run = false, is_undo = false;

	for (int i = 1; i < argc; i++) {
		is_dry_run |= !strcmp(argv[i], "--dry-run");
		is_undo |= !strcmp(argv[i], "--undo");
	}

	if (among(first, " --help -h ")) {
		puts(usage);
		return EXIT_OK;
	}
	if (!strcmp(first, "--status") && argc == 2 + json_output)
		return show_status();
	if (begin_changes(is_dry_run))
		return EXIT_REFUSED;

	if (is_undo && argc == 2 + is_dry_run)
		return undo(is_dry_run, false);
	if (among(first, " --refresh --forget ") && argc <= 3 && !is_dry_run)
		return refresh(strcmp(first, "--refresh") ? NULL : argv[2], NULL);

	/* For the install: the drivers are about to go, for good or until they are built again. */
	if (!strcmp(first, "--uninstall") && argc == 2)
		return undo(false, true);
	if (!strcmp(first, "--suspend") && argc == 2)
		return refresh(NULL, "the drivers are being replaced");
	if (!strcmp(first, "--mend") && argc == 2) {
		migrate();
		return EXIT_OK;
	}
	return set_up_from(argc, argv);
}
