// SPDX-License-Identifier: GPL-2.0
/* Take the panel out again: first the lines, so that the bootloader never misses a file. */

#include <unistd.h>

#include "base/output.h"
#include "commit.h"
#include "setup.h"

/* The shipped overlays that the install has copied to the boot partition */
#define COPIED_OVERLAYS	STATE_DIR "/boot-files"

/* Return: a tree of ours that a line of the user's own names, or may name; or NULL. */
static const char *still_named(const struct boot *boot)
{
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		if (entry->tree && is_our_file(entry->tree))
			return entry->tree;
	return boot->entries->doubt && disk_has_file(OUR_DIR "/" OUR_TREE) ?
	       OUR_DIR "/" OUR_TREE : NULL;
}

static const char *check_result(const struct boot *before, bool is_uninstall)
{
	const struct boot *boot = boot_read();
	const struct boot_entry *entry = boot->entries;
	struct outlook outlook = entry_outlook(entry);

	/* The copy that its entry names is the user's, and still has the panel. */
	for (char **file = disk_glob(arena_text("%s/loader/entries/*.conf", boot->top));
	     boot->system == BOOT_SYSTEMD_BOOT && *file; file++)
		if (lines_find(*file, "^[ \t]*devicetree[ \t].*/" OUR_TREE))
			return arena_text("take the devicetree line out of %s first", *file);

	if (entry->fault && !before->entries->fault)
		return arena_text("without our lines, the next boot %s", outlook_text(outlook));
	if (!entry->release || tree_outlook(entry->fdt, entry->release).outcome == OUTCOME_NO_PANEL)
		return NULL;

	if (entry->tree && is_our_file(entry->tree) &&
	    !disk_same(entry->tree, arena_text("%s" PLAIN_SUFFIX, entry->tree)))
		return arena_text("the next boot would still have the panel, from %s", entry->tree);
	if (is_uninstall && !tree_outlook(entry->fdt, entry->release).is_stock)
		return arena_text("%s has a panel that needs the drivers; take it out first. %s",
				  boot->settings ?: boot->file, "'panelctl boot' shows the files.");
	return NULL;
}

/* Make harmless what a line of the user's own still names. */
static void make_plain(const struct settings *settings)
{
	const struct boot *boot = boot_read();

	if (still_named(boot))
		make_files(settings, boot->entries->doubt ? unedited_system.ways : NULL,
			   plain_boot(), boot, "it is undone");
	for (char **path = our_files(boot); *path; path++)
		if (ends_with(*path, OUR_OVERLAY))
			disk_remove(*path);
}

static void remove_records(const struct boot *boot)
{
	for (char **path = boot_files(boot); *path; path++)
		disk_remove(arena_text("%s" BACKUP_SUFFIX, *path));
	settings_remove();
}

static int show_dry_run(const struct boot *boot)
{
	for (char **path = our_files(boot); *path; path++)
		disk_remove(*path);
	for (char **path = disk_glob("/lib/modules/*/" ADDED_DIR "/*"); *path; path++)
		disk_remove(*path);
	remove_records(boot);
	print_safe(stdout, "%s", describe_changes(commit_preview(), false));
	if (system_of(boot)->generator)
		printf("Would run %s, and check the result\n", system_of(boot)->generator);
	return EXIT_OK;
}

/* For an uninstall, check also that the next boot can do without the drivers. */
int undo(bool is_dry_run, bool is_uninstall)
{
	struct settings settings;
	bool has_settings = !settings_load(&settings);
	const char *edits, *fault, *kept;
	const struct boot *before;

	if (!is_dry_run)
		mend_armbian();
	before = boot_read();
	remove_our_lines(before);
	has_settings |= disk_changes || disk_has_file(SETTINGS_FILE);
	if (!has_settings && !is_uninstall)
		return fail(EXIT_REFUSED, "no panel has been set up");
	if (has_settings && before->unmounted)
		return fail(EXIT_REFUSED, "%s; nothing was changed", before->entries->doubt);
	if (is_dry_run)
		return show_dry_run(before);

	edits = describe_changes(commit_preview(), true);
	fault = write_changes(before, has_settings);
	if (!fault) {
		if (has_settings)
			make_plain(&settings);
		for (char **path = arena_lines(disk_text(COPIED_OVERLAYS)); *path; path++)
			if (is_uninstall && ends_with(*path, ".dtbo"))
				disk_remove(*path);
		remove_records(before);
		fault = commit_changes() ?: check_result(before, is_uninstall);
	}
	if (fault) {
		commit_revert();
		return fail(EXIT_REFUSED, "%s\nAll has been put back.", fault);
	}

	commit_keep();
	old_setup_remove();
	remove_missing(is_uninstall ? REMOVE_ALL : REMOVE_UNUSED);
	if (!has_settings)
		return EXIT_OK;

	kept = still_named(boot_read());
	remove_unused_files(kept ? &(struct made){ .path = kept } : NULL);
	rmdir(STATE_DIR);
	print_safe(stdout, "%sThe panel is no longer set up.\n", edits);
	if (kept)
		print_safe(stdout, "%s is now the board's plain tree. %s\n", kept,
			   "Take your line for it out of the boot file, then delete it.");
	if (boot_read()->entries->fault)
		warning("the next boot fails, as it would have before: %s",
			boot_read()->entries->fault);
	return EXIT_OK;
}
