// SPDX-License-Identifier: GPL-2.0
/* panelctl doctor: find why a screen is black, or check a tree off-line. */

#include <getopt.h>
#include <unistd.h>

#include "base/output.h"
#include "commands.h"
#include "doctor/doctor.h"

static int help(void)
{
	puts("Usage: panelctl doctor [--json] [--dtb FILE [--base TREE]] [--kernel RELEASE]\n"
	     "\n"
	     "On the board, follow the chain from the overlay to the backlight, and name\n"
	     "the first broken link and its cure. Nothing is changed. The kernel's log and\n"
	     "debugfs need root; a link that cannot be checked without them says so.\n"
	     "It also says whether the next boot has the panel.\n"
	     "If the tree has no panel for these drivers, its other panels are checked.\n"
	     "\n"
	     "  --dtb FILE  check only this compiled tree or overlay, against the panel's\n"
	     "              limits: rails, PWM frequency, least duty, lanes, graph, route,\n"
	     "              timing\n"
	     "  --base TREE apply the overlay to this board's tree, and check the result\n"
	     "  --kernel RELEASE\n"
	     "              also check that this installed kernel has all the drivers\n"
	     "  --verbose   also list the checks that pass\n"
	     "  --json      print the result as JSON\n"
	     "\n"
	     "Exit codes: 0 no fault found, 1 a fault found, 2 wrong usage, 3 a bad file.");
	return EXIT_OK;
}

static int report_no_panel(struct finding *before, const char *detail, const char *cure, bool live)
{
	struct panel_node nobody = { .chain = before };

	if (live && check_next_boot(&nobody.limits))
		cure = "reboot: the next boot has the panel";
	add_finding(&nobody.chain, "overlay", VERDICT_BROKEN, detail, cure);
	return doctor_report(&nobody, live);
}

static const char *overlay_cure(const void *fdt)
{
	static const char * const cures[] = {
		"this tree has no __symbols__, so no overlay of laptop-panels-boot-line can apply: run laptop-panels-setup, and reboot",
		"run laptop-panels-setup, or add the line that laptop-panels-boot-line prints, and reboot; if it is there, read the bootloader's log",
	};

	return cures[fdt_path_offset(fdt, "/__symbols__") >= 0];
}

static void examine_panel(struct panel_node *p, bool live, const char *release)
{
	int off = tree_disabled_at(p->fdt, p->node);

	if (off >= 0)
		add_finding(&p->chain, "overlay", VERDICT_BROKEN,
			    arena_text("%s is disabled", tree_path(p->fdt, off)),
			    "set status = \"okay\" in that node");
	else if (p->is_foreign && !p->is_stock && live)
		add_finding(&p->chain, "overlay", VERDICT_WARNING,
			    arena_text("the tree has %s, and no panel for these drivers",
				       p->compatible),
			    arena_text("if you meant one, %s", overlay_cure(p->fdt)));
	else
		add_finding(&p->chain, "overlay", VERDICT_OK,
			    arena_text("the tree has %s", p->compatible), NULL);

	if (live)
		identify_node(p);
	check_limits(p);
	if (release && (!p->is_foreign || p->is_stock))
		check_kernel(p, release);
	if (live && off < 0)
		check_running(p);
}

static int examine(const char *file, const char *base_file, const char *release)
{
	const void *fdt, *base = NULL;
	struct panel_node *panels;
	struct finding *applies;

	if (!file && access(LIVE_TREE, F_OK))
		return report_no_panel(NULL, "this system has no device tree in " LIVE_TREE,
				       "run this on the board, or name a tree with --dtb", true);
	if (tree_load(file ?: LIVE_TREE, &fdt) || (base_file && tree_load(base_file, &base)))
		return EXIT_INPUT;
	if (base && (!tree_is_overlay(fdt) || tree_is_overlay(base)))
		return fail(EXIT_USAGE,
			    "--base takes a board's whole tree, and --dtb an overlay for it");

	applies = check_overlay(&fdt, base);
	panels = find_panel_nodes(fdt);
	if (!panels)
		return report_no_panel(applies,
				       "no node in the tree is an enabled panel",
				       file ? "name the overlay, or a tree that has it applied" :
				       overlay_cure(fdt), !file);

	panels->chain = applies;
	for (struct panel_node *p = panels; p; p = p->next)
		examine_panel(p, !file, release);
	if (!file)
		check_next_boot(&panels->limits);
	return doctor_report(panels, !file);
}

int doctor_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "dtb", required_argument, NULL, 'd' },
		{ "base", required_argument, NULL, 'b' },
		{ "kernel", required_argument, NULL, 'k' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 }
	};
	const char *file = NULL, *base = NULL, *release = NULL;
	int option;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			file = optarg;
			break;
		case 'b':
			base = optarg;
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

	return examine(file, base, release);
}
