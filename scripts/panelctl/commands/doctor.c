// SPDX-License-Identifier: GPL-2.0
/* panelctl doctor: find why a screen is black, or check a tree off-line. */

#include <getopt.h>
#include <unistd.h>

#include "base/output.h"
#include "commands.h"
#include "doctor/doctor.h"

static int help(void)
{
	puts("Usage: panelctl doctor [--json] [--dtb FILE] [--kernel RELEASE]\n"
	     "\n"
	     "On the board, follow the chain from the overlay to the backlight, and name\n"
	     "the first broken link and its cure. Nothing is changed. The kernel's log and\n"
	     "debugfs need root; a link that cannot be checked without them says so.\n"
	     "\n"
	     "  --dtb FILE  check only this compiled tree or overlay, against the panel's\n"
	     "              limits: rails, PWM frequency, least duty, lanes, graph, timing\n"
	     "  --kernel RELEASE\n"
	     "              also check that this installed kernel has all the drivers\n"
	     "  --json      print the result as JSON\n"
	     "\n"
	     "Exit codes: 0 no fault found, 1 a fault found, 2 wrong usage, 3 a bad file.");
	return EXIT_OK;
}

static int report_no_panel(const char *detail, const char *cure, bool live)
{
	struct patient nobody = { 0 };

	add_finding(&nobody.chain, "overlay", VERDICT_BROKEN, detail, cure);
	return doctor_report(&nobody, live);
}

static const char *overlay_cure(const void *fdt)
{
	if (fdt_path_offset(fdt, "/__symbols__") < 0)
		return "this tree has no __symbols__, so no overlay of laptop-panels-boot-line can apply: run laptop-panels-setup, and reboot";

	return "run laptop-panels-setup, or add the line that laptop-panels-boot-line prints, and reboot; if it is there, read the bootloader's log";
}

static int examine(const char *file, const char *release)
{
	struct patient *patients;
	const void *fdt;
	int code;

	if (!file && access(LIVE_TREE, F_OK))
		return report_no_panel("this system has no device tree in " LIVE_TREE,
				       "run this on the board, or name a tree with --dtb", true);

	code = tree_load(file ?: LIVE_TREE, &fdt);
	if (code)
		return code;

	patients = find_patients(fdt);
	if (!patients)
		return report_no_panel("no node in the tree has a compatible of these drivers",
				       file ? "name the overlay, or a tree that has it applied" :
				       overlay_cure(fdt), !file);

	for (struct patient *p = patients; p; p = p->next) {
		int off = tree_disabled_at(fdt, p->node);

		if (off >= 0)
			add_finding(&p->chain, "overlay", VERDICT_BROKEN,
				    arena_text("%s is disabled", tree_path(fdt, off)),
				    "set status = \"okay\" in that node");
		else
			add_finding(&p->chain, "overlay", VERDICT_OK,
				    arena_text("the tree has %s", p->compatible), NULL);

		if (!file)
			identify_patient(p);
		check_limits(p);
		if (release)
			check_kernel(p, release);
		if (!file && off < 0)
			check_chain(p);
	}
	return doctor_report(patients, !file);
}

int doctor_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "dtb", required_argument, NULL, 'd' },
		{ "kernel", required_argument, NULL, 'k' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 }
	};
	const char *file = NULL, *release = NULL;
	int option;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			file = optarg;
			break;
		case 'k':
			release = optarg;
			break;
		case 'j':
			json_output = true;
			break;
		case 'h':
			return help();
		default:
			return fail_option(option, argv);
		}
	}
	if (optind < argc)
		return fail(EXIT_USAGE, "to check a file, write: panelctl doctor --dtb %s",
			    argv[optind]);

	return examine(file, release);
}
