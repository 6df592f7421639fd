// SPDX-License-Identifier: GPL-2.0
/*
 * Follow a change of kernels. Only our files change, never a line: one that the user has taken
 * out, perhaps to get the board to boot, stays out.
 */

#include "base/output.h"
#include "commit.h"
#include "read/text.h"
#include "setup.h"

#define ALARM	"**** laptop-panels: "

static const struct way *way_of(const struct settings *settings, const struct boot *boot)
{
	const struct way *way = system_of(boot)->ways;

	if (!strcmp(settings->way, unedited_system.ways->name))
		return unedited_system.ways;
	while (way->name && strcmp(way->name, settings->way))
		way++;
	return way->name ? way : NULL;
}

static bool boots(const struct boot *boot)
{
	return !boot->entries->fault;
}

/* Return: the file for @release if it has one, else the default's. */
static const struct made *made_for(const struct made *list, const char *release)
{
	for (const struct made *made = list; made; made = made->next)
		if (release && made->release && !strcmp(made->release, release))
			return made;
	return list;
}

static int report(const struct made *list, const char *release, const char *fault)
{
	const struct boot *boot = boot_read();
	const struct boot_entry *entry = boot->entries;
	const struct made *made;
	struct outlook outlook;

	while (release && entry && strcmp(entry->release ?: "", release))
		entry = entry->next;
	entry = entry ?: boot->entries;
	release = entry->release;
	outlook = entry_outlook(entry);
	made = made_for(list, release);
	fault = fault ?: made ? made->fault : NULL;

	if (!fault && made && made->fallback &&
	    (outlook.outcome == OUTCOME_PANEL || outlook.outcome == OUTCOME_UNKNOWN)) {
		print_safe(stderr, ALARM "WARNING: Linux %s lights the panel with its own driver:\n"
			   "     %s.\n     %s\n", release, made->fallback,
			   text_line(strstr(made->notes, "Rules that are not kept") ?: ""));
		return EXIT_OK;
	}
	if (!fault && outlook.outcome == OUTCOME_PANEL) {
		print_safe(stdout, "laptop-panels: Linux %s boots with the panel.\n", release);
		return EXIT_OK;
	}
	if (!fault && made && outlook.outcome == OUTCOME_UNKNOWN) {
		print_safe(stdout, "laptop-panels: %s is now for Linux %s.\n", made->path, release);
		return EXIT_OK;
	}

	if (outlook.outcome == OUTCOME_NO_BOOT || outlook.outcome == OUTCOME_NO_DRIVER) {
		print_safe(stderr, ALARM "DO NOT REBOOT YET. The next boot %s.\n     %s\n",
			   outlook_text(outlook), outlook.cure ?:
			   "If an upgrade has stopped half-way, run: dpkg --configure -a");
		return EXIT_REFUSED;
	}

	print_safe(stderr, ALARM "WARNING: %s under Linux %s:\n",
		   outlook.outcome == OUTCOME_PANEL ? "the panel keeps its old file" :
		   "the panel will stay dark", release ?: "of the next boot");
	if (!fault) {
		print_safe(stderr, "     %s does not name the panel's file.\n"
			   "     To add the line, run laptop-panels-setup --write with your panel.\n",
			   boot->settings ?: boot->file ?: "The boot file");
		return EXIT_REFUSED;
	}
	print_safe(stderr, "     %s\n", fault);
	if (outlook.outcome == OUTCOME_NO_PANEL)
		fputs("     That kernel boots with its plain tree, so HDMI works.\n", stderr);
	fputs("     Once that is mended, run: laptop-panels-setup --refresh\n", stderr);
	return EXIT_REFUSED;
}

/* With a @refusal, take the panel out for now, and print nothing unless that fails. */
int refresh(const char *release, const char *refusal)
{
	const struct boot *before, *plain;
	struct settings settings;
	const char *fault = NULL;
	struct made *made;
	int ret;

	if (!refusal)
		migrate();
	ret = settings_load(&settings);
	if (ret == EXIT_REFUSED)
		return fail(ret, "no panel has been set up");
	if (ret) {
		rescue();
		return ret;
	}

	if (!refusal)
		remove_missing(REMOVE_STALE);
	before = boot_read();
	plain = plain_boot();
	made = make_files(&settings, way_of(&settings, plain), plain, before, refusal);
	/* Under an empty mount point, files would only be in the way. */
	if (before->unmounted)
		fault = before->entries->doubt;
	fault = fault ?: write_changes(before, false);
	if (!fault && boots(before) && !boots(boot_read()))
		fault = boot_read()->entries->fault;

	if (fault) {
		commit_revert();
	} else {
		commit_keep();
		if (boots(before) && !before->entries->doubt)
			remove_unused_files(made);
	}
	rescue();

	if (refusal)
		return fault ? fail(EXIT_INPUT, "%s", fault) : EXIT_OK;
	ret = report(made, release, fault);
	return fault ? EXIT_INPUT : ret;
}
