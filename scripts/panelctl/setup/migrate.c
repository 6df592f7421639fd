// SPDX-License-Identifier: GPL-2.0
/*
 * Take over a setup of format version 2. That is a directory with the options, the input, the
 * tree's name, the lines that were added to the boot file, and that file as it was then.
 */

#include <unistd.h>

#include "base/output.h"
#include "boot/kernels.h"
#include "commit.h"
#include "read/running.h"
#include "setup.h"

#define OLD_DIR		STATE_DIR "/setup"
#define OLD_WAY		"version-2"
#define OLD_DTOVERLAY	"dtoverlay=" OUR_NAME ","
#define ARMBIAN_TREES	"/boot/dtb"

static const char *old_boot_file(void)
{
	char **style = arena_lines(disk_text(OLD_DIR "/style"));

	return style[0] && style[1] ? style[1] : "";
}

bool old_setup_read(struct settings *settings)
{
	struct buffer options = disk_read(OLD_DIR "/options");
	const char *base = *arena_lines(disk_text(OLD_DIR "/base"));
	size_t count = 0;

	if (!options.data)
		return false;

	settings->way = OLD_WAY;
	settings->input = disk_read(OLD_DIR "/input");
	settings->base = base && !tree_is_running(base) ? base : NULL;
	settings->options = arena_alloc((options.size + 1) * sizeof(*settings->options));
	for (size_t at = 0; at < options.size; at += strlen(options.data + at) + 1)
		settings->options[count++] = options.data + at;

	/* The user may have changed the parameters in the line itself. */
	for (char **line = arena_lines(disk_text(old_boot_file())); *line; line++)
		if (starts_with(*line, OLD_DTOVERLAY))
			settings->parameters = strsep(line, " \t\r") + strlen(OLD_DTOVERLAY);
	return true;
}

/* Our lines were the last of their kind, so an equal line further up is the user's. */
void old_setup_remove_lines(void)
{
	const char *file = old_boot_file(), *text = disk_text(file), *result = "";
	const char *backup = disk_text(arena_text("%s" BACKUP_SUFFIX, file));
	char **lines = arena_lines(text);

	if (!text || !disk_has_file(OLD_DIR "/options"))
		return;
	if (backup && !strcmp(text, disk_text(OLD_DIR "/edited") ?: "")) {
		lines_put(file, backup);
		return;
	}

	for (char **ours = arena_lines(disk_text(OLD_DIR "/lines")); *ours; ours++) {
		char **last = NULL;

		for (char **line = lines; *line; line++)
			if (!strcmp(*line + strspn(*line, " \t"), *ours))
				last = line;
		if (last)
			*last = arena_text("\n");
	}
	for (; *lines; lines++)
		if (strcmp(*lines, "\n"))
			result = arena_text("%s%s\n", result, *lines);
	if (strlen(result) < strlen(text))
		lines_put(file, result);
}

/* Version 2 had u-boot-menu copy each kernel's trees into our directory. */
static void remove_synced_trees(void)
{
	const struct boot *boot = boot_read();

	if (!strstr(disk_text(OLD_DIR "/lines") ?: "", "U_BOOT_FDT_DIR=\"/laptop-panels/\"") ||
	    !disk_has_directory("/boot/dtbs"))
		return;
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		if (!entry->tree || starts_with(entry->tree, OUR_DIR "/"))
			return;
	for (char **release = installed_kernels(); *release; release++)
		remove_directory(arena_text(OUR_DIR "/%s", *release));
}

void old_setup_remove(void)
{
	remove_synced_trees();
	/* Without this file the rest no longer counts. */
	unlink(OLD_DIR "/options");
	remove_directory(OLD_DIR);
}

/*
 * Version 2 could make /boot/dtb a directory of its own while Armbian's package had it removed.
 * The package then failed to link it or, on FAT, moved its trees inside. Finish that for it.
 */
void mend_armbian(void)
{
	char **inside = disk_glob(ARMBIAN_TREES "/*"), **beside = disk_glob(ARMBIAN_TREES "-*");
	const char *moved = NULL;

	if (!disk_has_directory(ARMBIAN_TREES) ||
	    strcmp(disk_resolve("", ARMBIAN_TREES), ARMBIAN_TREES) ||
	    !*disk_glob("/boot/*Env.txt"))
		return;
	for (; *inside; inside++) {
		if (starts_with(*inside, ARMBIAN_TREES "/dtb") && !moved &&
		    disk_has_directory(*inside))
			moved = *inside;
		else if (strcmp(*inside, ARMBIAN_TREES "/" OUR_TREE))
			return;
	}
	if (!moved && (!beside[0] || beside[1]))
		return;

	if (moved && rename(moved, ARMBIAN_TREES SUFFIX_NEW))
		return;
	unlink(ARMBIAN_TREES "/" OUR_TREE);
	rmdir(ARMBIAN_TREES);
	if (moved ? rename(ARMBIAN_TREES SUFFIX_NEW, ARMBIAN_TREES) :
		    symlink(strrchr(*beside, '/') + 1, ARMBIAN_TREES))
		warning("cannot restore " ARMBIAN_TREES ": install the package linux-dtb again");
	else
		puts("laptop-panels: " ARMBIAN_TREES " has the kernel's trees again.");
	commit_sync(ARMBIAN_TREES);
}

/* The tree's name was kept whether or not the user had chosen it. */
static void forget_default_base(struct settings *settings, const struct boot_entry *plain)
{
	const char *base = find_base(settings, plain);

	if (settings->base && *settings->base != '/')
		settings->tree = settings->base;
	if (plain->tree && (!base || disk_same(base, plain->tree)))
		settings->base = NULL;
}

/* The old directory goes last, so a migration that was cut short is done again. */
void migrate(void)
{
	const struct boot *plain;
	const struct way *ways;
	struct settings settings;
	const char *fault;
	struct made *made;
	bool has_lines;

	mend_armbian();
	if (!disk_has_file(OLD_DIR "/options") || settings_load(&settings))
		return;
	plain = plain_boot();
	if (plain->unmounted)
		return;

	if (!strcmp(settings.way, OLD_WAY))
		forget_default_base(&settings, plain->entries);
	remove_our_lines(plain);
	has_lines = commit_preview();

	/* An overlay stays one, and so does a whole tree. */
	ways = system_of(plain)->ways;
	if (plain->system == BOOT_ARMBIAN &&
	    !strstr(disk_text(OLD_DIR "/style") ?: "", "\ndtbo\n"))
		ways++;

	fault = find_way(ways, plain, &settings, SETUP_MIGRATE, &made);
	if (!has_lines)
		drop_edits();
	fault = fault ?: write_changes(plain, false);
	if (!fault && !plain->entries->fault)
		fault = boot_read()->entries->fault;
	if (fault) {
		commit_revert();
		warning("the earlier setup is kept as it is, for now: %s", fault);
		return;
	}
	commit_keep();
	old_setup_remove();
}
