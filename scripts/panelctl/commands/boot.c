// SPDX-License-Identifier: GPL-2.0
/* panelctl boot: which kernels can boot, and with which tree and overlays. */

#include <getopt.h>

#include "base/output.h"
#include "boot/board.h"
#include "boot/boot.h"
#include "commands.h"
#include "decide/unsupported.h"
#include "decide/vendors.h"
#include "doctor/doctor.h"

static const char usage[] =
	"Usage: panelctl boot [--json] [--root DIR] [--dtb TREE] [--print WHAT]\n"
	"\n"
	"Read the boot files as the bootloader does, and say which kernels can boot, with\n"
	"which tree and overlays, and whether they have the panel. Nothing is changed.\n"
	"\n"
	"  --root DIR    the system is mounted there, with its boot partition\n"
	"  --dtb TREE    a tree of the board, if that is not running: a path below the\n"
	"                root, or a name such as rockchip/rk3399-rockpro64.dtb\n"
	"  --print WHAT  one of: system, settings, release, outcome, overlay-dir, unsafe\n"
	"  --json        print the result as JSON\n"
	"\n"
	"Exit codes: 0 the next boot has the panel, or --print; 1 it has not; 2 wrong usage.";

static const char * const outcomes[] = {
	[OUTCOME_UNKNOWN] = "unknown",
	[OUTCOME_NO_BOOT] = "no-boot",
	[OUTCOME_NO_PANEL] = "no-panel",
	[OUTCOME_NO_DRIVER] = "no-driver",
	[OUTCOME_BAD_PANEL] = "bad-panel",
	[OUTCOME_PANEL] = "panel",
};

static void print_text(const struct boot *boot)
{
	print_safe(stdout, "System: %s%s%s\n", boot_system_name(boot->system),
		   boot->file ? ", from " : "", boot->file ?: "");
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next) {
		struct outlook outlook = entry_outlook(entry);

		if (entry->kernel) {
			print_safe(stdout, "\n%s: Linux %s\n  kernel   %s\n  tree     %s\n",
				   entry->label, entry->release ?: "of an unknown release",
				   entry->kernel, entry->tree ?: "the bootloader's own");
		}
		for (const struct boot_file *file = entry->overlays; file; file = file->next)
			print_safe(stdout, "  overlay  %s%s%s\n", file->path,
				   file->parameters && *file->parameters ? " with " : "",
				   file->parameters ?: "");
		print_safe(stdout, "%s %s.\n", entry == boot->entries ? "The next boot" : "It",
			   outlook_text(outlook));
		if (outlook.cure)
			print_safe(stdout, "Cure: %s\n", outlook.cure);
	}
}

static void print_json(const struct boot *boot)
{
	json_object(NULL);
	json_string("system", boot_system_name(boot->system));
	json_string("file", boot->file);
	json_string("settings", boot->settings);
	json_array("entries");
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next) {
		struct outlook outlook = entry_outlook(entry);

		json_object(NULL);
		json_string("label", entry->label);
		json_string("kernel", entry->kernel);
		json_string("release", entry->release);
		json_string("tree", entry->tree);
		json_array("overlays");
		for (const struct boot_file *file = entry->overlays; file; file = file->next) {
			json_object(NULL);
			json_string("path", file->path);
			json_string("parameters", file->parameters);
			json_end();
		}
		json_end();
		json_string("outcome", outcomes[outlook.outcome]);
		json_string("detail", outlook.detail);
		json_string("cure", outlook.cure);
		json_end();
	}
	json_end();
	json_end();
}

static int print_value(const struct boot *boot, const char *what)
{
	const char * const values[][2] = {
		{ "system", boot_system_name(boot->system) },
		{ "settings", boot->settings },
		{ "release", boot->entries->release },
		{ "outcome", outcomes[entry_outlook(boot->entries).outcome] },
		{ "overlay-dir", boot->entries->overlay_dir },
		{ "unsafe", vendor_files(boot->entries->fdt) ?
			    modules_obstacle(boot->entries->fdt).detail : NULL },
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		if (strcmp(what, values[i][0]))
			continue;
		print_safe(stdout, "%s\n", values[i][1] ?: "");
		return EXIT_OK;
	}
	return fail(EXIT_USAGE,
		    "--print takes system, settings, release, outcome, overlay-dir or unsafe, not '%s'",
		    what);
}

int boot_report(void)
{
	const struct boot *boot = boot_read();

	if (json_output)
		print_json(boot);
	else
		print_text(boot);
	return entry_outlook(boot->entries).outcome == OUTCOME_PANEL ? EXIT_OK : EXIT_REFUSED;
}

int boot_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "root", required_argument, NULL, 'r' },
		{ "dtb", required_argument, NULL, 'd' },
		{ "print", required_argument, NULL, 'p' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const char *what = NULL;
	int option;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		switch (option) {
		case 'r':
			disk_root = optarg;
			break;
		case 'd':
			board_hint = optarg;
			break;
		case 'p':
			what = optarg;
			break;
		case 'j':
			break;
		case 'h':
			puts(usage);
			return EXIT_OK;
		default:
			return fail_option(option, argv);
		}
	}
	if (optind < argc)
		return fail(EXIT_USAGE, "to read another system, write: panelctl boot --root %s",
			    argv[optind]);
	if (!disk_has_directory("/"))
		return fail(EXIT_INPUT, "--root: %s is no directory", disk_root);

	return what ? print_value(boot_read(), what) : boot_report();
}
