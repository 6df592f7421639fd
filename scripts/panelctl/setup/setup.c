// SPDX-License-Identifier: GPL-2.0
/* Set a panel up: find a way that the boot reader agrees with, write it, and ask it again. */

#include "base/output.h"
#include "boot/kernels.h"
#include "commit.h"
#include "setup.h"

#define UNCHANGED	"Nothing was changed, and there is no line to add."

static bool differ(const char *a, const char *b)
{
	return strcmp(a ?: "", b ?: "");
}

/* The generator drops any edit of its file, and a board may need that edit to boot. */
static const char *generate(const struct boot *boot)
{
	const struct boot_entry *before = boot->entries, *after;
	const struct system *system = system_of(boot);
	const char *fault = system->generate(boot);

	after = boot_read()->entries;
	if (fault || before->fault || after->fault ||
	    !(differ(before->kernel, after->kernel) || differ(before->arguments, after->arguments)))
		return fault;
	return arena_text("%s would also change the kernel or its command line in %s. %s",
			  system->generator, boot->file,
			  "Move any edit of that file to its settings, and run it once yourself.");
}

/* Write what is pending, and have the system make its bootloader's file again if it must. */
const char *write_changes(const struct boot *boot, bool must_generate)
{
	const struct system *system = system_of(boot);
	struct change *pending = disk_changes, *changes = commit_preview();
	const char *fault;

	disk_changes = NULL;
	for (const struct change *change = changes; change; change = change->next)
		must_generate |= change->is_boot_file ||
				 (system->lists_trees && !disk_has_file(change->path));
	disk_changes = pending;

	fault = commit_changes();
	return fault ?: must_generate && system->generate ? generate(boot) : NULL;
}

/* Return: NULL if the next boot is that of @plain with the panel added, or else why not. */
static const char *check_result(const struct boot *plain, const char *path)
{
	const struct boot_entry *before = plain->entries, *entry = boot_read()->entries;
	struct outlook outlook = entry_outlook(entry);

	if (outlook.outcome > OUTCOME_NO_BOOT && !boot_file_listed(entry->overlays, path) &&
	    strcmp(entry->tree ?: "", path))
		return arena_text("the next boot would not use %s: by %s, its tree is %s", path,
				  plain->file, entry->tree ?: "the bootloader's own");
	if (outlook.outcome != OUTCOME_PANEL)
		return arena_text("with the change, the next boot %s", outlook_text(outlook));

	for (const struct boot_file *file = before->overlays; file; file = file->next)
		if (!boot_file_listed(entry->overlays, file->path) &&
		    !strcmp(entry->release, before->release))
			return arena_text("the next boot would lose the overlay %s", file->path);
	return system_of(plain)->check ? system_of(plain)->check(before, entry) : NULL;
}

/* Return: why the system cannot be edited as it is, or NULL. */
static const char *obstacle(const struct boot *plain)
{
	const struct boot_entry *entry = plain->entries;

	if (entry->fault)
		return arena_text("this system does not boot as it is: %s", entry->fault);
	if (entry->doubt)
		return arena_text("cannot tell what this system boots: %s", entry->doubt);
	if (!system_of(plain)->ways->edit)
		return arena_text("%s is not of a kind that this command edits", plain->file);
	return NULL;
}

/* Return: an overlay of the user's own that adds a panel for these drivers, or NULL. */
static const char *other_panel(const struct boot_entry *entry)
{
	for (const struct boot_file *file = entry->overlays; file; file = file->next) {
		const struct panel_node *panel = find_panel_nodes(boot_load_tree(file->path));

		if (panel && (!panel->is_foreign || panel->is_stock))
			return file->path;
	}
	return NULL;
}

static const char *add_lines(const struct way *way, const struct boot *plain,
			     const struct settings *settings)
{
	struct change *without, *with;
	const char *fault;

	remove_our_lines(plain);
	without = disk_changes;
	fault = way->edit(plain, settings);

	for (struct change *change = disk_changes; change != without; change = change->next) {
		struct buffer old;

		with = disk_changes;
		disk_changes = without;
		old = disk_read(change->path);
		disk_changes = with;
		if (old.data && strlen(old.data) != old.size)
			return arena_text("%s has a NUL byte in it; mend that first", change->path);
		if (old.data)
			disk_put(arena_text("%s" BACKUP_SUFFIX, change->path), old);
	}
	return fault;
}

/*
 * Leave the changes for a way pending. Return: NULL, or why the way does not work.
 * A migration keeps the line whatever becomes of the panel: the kernel may be half installed.
 */
static const char *try_way(const struct way *way, const struct boot *plain,
			   struct settings *settings, enum setup_mode mode, struct made **made)
{
	const char *fault;

	settings->way = way->name;
	disk_changes = NULL;
	settings_put(settings);
	*made = make_files(settings, way, plain, NULL, NULL);
	fault = mode == SETUP_MIGRATE ? NULL : (*made)->fault;
	if (mode != SETUP_MIGRATE && (*made)->fallback)
		fault = arena_text("%s. Or pass --stock-driver, to use the kernel's own driver",
				   (*made)->fallback);
	if (!fault && way->edit)
		fault = add_lines(way, plain, settings);
	if (fault || !way->edit || system_of(plain)->generate)
		return fault;
	if (mode != SETUP_MIGRATE)
		return check_result(plain, (*made)->path);
	return boot_file_listed(boot_read()->entries->wanted, (*made)->path) ? NULL :
	       "the boot script does not look for it";
}

/* Return: NULL if a way works; else why the last, and simplest, does not. */
const char *find_way(const struct way *ways, const struct boot *plain, struct settings *settings,
		     enum setup_mode mode, struct made **made)
{
	const char *fault = "the bootloader has no place for the panel's file";

	for (const struct way *way = ways; way->name && fault; way++)
		if (way->path(plain, plain->entries))
			fault = try_way(way, plain, settings, mode, made);
	return fault;
}

void drop_edits(void)
{
	for (struct change **change = &disk_changes; *change;) {
		if ((*change)->is_boot_file || ends_with((*change)->path, BACKUP_SUFFIX))
			*change = (*change)->next;
		else
			change = &(*change)->next;
	}
}

static void report_files(const struct made *made)
{
	if (*made->notes)
		print_safe(stderr, "%s\n", made->notes);
	for (; made; made = made->next) {
		if (made->fault)
			warning("Linux %s gets no panel: %s", made->release ?: "?", made->fault);
		else
			print_safe(stdout, "Wrote %s for Linux %s, from %s%s.\n", made->path,
				   made->release, made->base,
				   made->fallback ? ", for that kernel's own panel driver" : "");
	}
}

static int show_dry_run(const struct boot *plain, const struct made *made)
{
	const struct system *system = system_of(plain);

	if (*made->notes)
		print_safe(stderr, "%s\n", made->notes);
	print_safe(stdout, "%s", describe_changes(commit_preview(), false));
	if (system->generator)
		printf("Would run %s, and check the result\n", system->generator);
	return EXIT_OK;
}

static int write_with_lines(const struct boot *plain, const struct made *made)
{
	const char *edits = describe_changes(commit_preview(), true);
	const char *fault = write_changes(plain, true) ?: check_result(plain, made->path);

	if (fault) {
		commit_revert();
		return fail(EXIT_REFUSED, "%s\nAll has been put back.", fault);
	}

	commit_keep();
	old_setup_remove();
	remove_unused_files(made);
	report_files(made);
	print_safe(stdout, "%sThe next boot has the panel. Reboot; to go back: %s\n", edits,
		   "laptop-panels-setup --undo");
	return EXIT_OK;
}

/* The boot files may name our files already, from an earlier setup. */
static int write_without_lines(const struct boot *plain, const struct settings *settings,
			       const struct way *ways, const struct made *made)
{
	const char *edits = describe_edits(commit_preview()), *fault;
	const struct system *system = system_of(plain);
	enum outcome before, after;

	drop_edits();
	before = entry_outlook(boot_read()->entries).outcome;
	make_files(settings, NULL, plain, boot_read(), NULL);
	fault = commit_changes();
	after = entry_outlook(boot_read()->entries).outcome;
	if (!fault && after != before && (after == OUTCOME_NO_BOOT || after == OUTCOME_NO_DRIVER))
		fault = arena_text("the next boot %s",
				   outlook_text(entry_outlook(boot_read()->entries)));
	if (fault) {
		commit_revert();
		return fail(EXIT_REFUSED, "%s\nAll has been put back.", fault);
	}

	commit_keep();
	report_files(made);
	if (!ways->edit) {
		unedited_system.advise(plain, made->path);
	} else if (*edits || after != OUTCOME_PANEL) {
		print_safe(stdout, "%s", edits);
		if (system->generator)
			printf("Then run %s.\n", system->generator);
	}
	if (plain->entries->doubt)
		puts("What boots cannot be checked here. To go back: laptop-panels-setup --undo");
	else
		puts("Before you reboot, check the result: laptop-panels-setup --status");
	return EXIT_OK;
}

/* A whole tree is of use to one who edits a script by hand, but not to a Pi's firmware. */
static bool takes_advice(const struct boot *plain)
{
	return plain->entries->release && plain->system != BOOT_RASPBERRY_PI && !plain->unmounted &&
	       (!plain->entries->fault || !system_of(plain)->ways->edit);
}

/* Return: what is wrong with a panel that the next boot has, though its tree alone is sound. */
const char *clash_in_next_boot(void)
{
	const struct boot *boot = boot_read();

	if (!system_of(boot)->check || !boot->entries->fdt || !plain_boot()->entries->fdt)
		return NULL;
	return system_of(boot)->check(plain_boot()->entries, boot->entries);
}

int set_up(struct settings *settings, enum setup_mode mode)
{
	const struct boot *plain = plain_boot();
	const struct boot_entry *entry = plain->entries;
	const struct way *ways = system_of(plain)->ways;
	const char *fault = obstacle(plain), *base;
	struct made *made;

	if (fault && mode != SETUP_WRITE && takes_advice(plain))
		ways = unedited_system.ways;
	else if (fault)
		return fail(EXIT_REFUSED, "%s\n%s", fault,
			    takes_advice(plain) ?
			    "Nothing was changed. Leave out --write to get a tree, and advice." :
			    UNCHANGED);

	if (!strcmp(disk_mount("/").type, "overlay") && disk_has_directory(LIVE_TREE))
		return fail(EXIT_REFUSED, "/ is an overlay, %s\n" UNCHANGED,
			    "so the drivers may be gone at the next boot; switch that off first");
	if (other_panel(entry))
		return fail(EXIT_REFUSED, "%s adds a panel already; take it out of %s first\n%s",
			    other_panel(entry), plain->settings ?: plain->file, UNCHANGED);
	if (*settings->parameters && plain->system != BOOT_RASPBERRY_PI)
		return fail(EXIT_USAGE, "--dtparam is for a Raspberry Pi");

	base = find_base(settings, entry);
	settings->tree = (base ? kernel_tree_name(entry->release, base) : NULL) ?: settings->tree;
	fault = find_way(ways, plain, settings, mode, &made);
	if (fault)
		return fail(EXIT_REFUSED, "%s\n" UNCHANGED, fault);

	if (lines_find("/etc/crypttab", "^[ \t]*[^# \t]"))
		warning("the drivers are not in the initramfs, so a prompt for a passphrase %s",
			"may not show, on HDMI either");
	if (mode == SETUP_DRY_RUN)
		return show_dry_run(plain, made);
	if (mode == SETUP_WRITE)
		return write_with_lines(plain, made);
	return write_without_lines(plain, settings, ways, made);
}
