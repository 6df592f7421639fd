/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the setup command share. */
#ifndef PANELCTL_SETUP_H
#define PANELCTL_SETUP_H

#include "doctor/doctor.h"
#include "lines.h"

#define STATE_DIR	"/var/lib/laptop-panels"
#define SETTINGS_FILE	STATE_DIR "/panel"
#define BACKUP_SUFFIX	".before-laptop-panels"
/* Beside each whole tree of ours lies the tree without the panel. */
#define PLAIN_SUFFIX	".plain"

/**
 * struct settings - what the user has asked for, and how it was done
 * @way: the name of the way that was taken
 * @base: the tree from --dtb, as a path or relative to a kernel's trees; or NULL
 * @tree: the name of the board's tree, for when none is running; or NULL
 * @parameters: of a Raspberry Pi's overlay; may be empty
 * @options: for panelctl overlay; ends with NULL
 * @input: its input, if that was a file
 * @own_tree: the bootloader's own tree, if the kernels have no file for this board
 * @is_strict: made by a version that asks before it drops a pin or supply of the old panel
 * @builds_missing: build the drivers that a kernel lacks
 * @kernel_source: where to look first for their source; or NULL
 * @is_dry_run: only say what would be built; this is not stored
 */
struct settings {
	const char *way;
	const char *base;
	const char *tree;
	const char *parameters;
	const char **options;
	struct buffer input;
	struct buffer own_tree;
	bool is_strict;
	bool builds_missing;
	const char *kernel_source;
	bool is_dry_run;
};

/**
 * struct way - one way to make a system boot with the panel
 * @name: stored in the settings
 * @path: our file for an entry, a tree or an overlay by its name; NULL if there can be none
 * @edit: add our lines; @plain has none. Returns NULL, or why that cannot be done.
 */
struct way {
	const char *name;
	const char *(*path)(const struct boot *plain, const struct boot_entry *entry);
	const char *(*edit)(const struct boot *plain, const struct settings *settings);
};

/**
 * struct system - how to change one kind of system
 * @ways: in the order in which they are tried; ends with an empty one
 * @generator: the command that makes the bootloader's file from those that we edit, or NULL
 * @generate: run it; returns NULL, or what went wrong
 * @lists_trees: the generated file depends on which trees exist
 * @unedit: make the generated file, for now, what it is without our lines; may be NULL
 * @check: a further test of the result; returns NULL, or the fault. May be NULL.
 * @advise: for a system that gets no edit, print what to do with the tree @path
 */
struct system {
	const struct way *ways;
	const char *generator;
	const char *(*generate)(const struct boot *boot);
	bool lists_trees;
	void (*unedit)(const struct boot *boot);
	const char *(*check)(const struct boot_entry *plain, const struct boot_entry *entry);
	void (*advise)(const struct boot *boot, const char *path);
};

/* One file each */
extern const struct system raspberry_pi_system, armbian_system, extlinux_system,
	u_boot_menu_system, flash_kernel_system, unedited_system;

#define U_BOOT_MENU_FRAGMENT	"/etc/u-boot-menu/conf.d/laptop-panels.conf"
#define FLASH_KERNEL_PREBOOT	"/etc/flash-kernel/preboot.d/laptop-panels"
#define FLASH_KERNEL_ENV	"/etc/flash-kernel/ubootenv.d/laptop-panels"

bool u_boot_menu_is_on(void);

/* systems.c */
const struct system *system_of(const struct boot *boot);
const char *shared_tree(const struct boot *plain, const struct boot_entry *entry);
const char *run_generator(const char *const *argv, const char *generated);
char **our_files(const struct boot *boot);
bool is_our_file(const char *path);
char **boot_files(const struct boot *boot);
void remove_our_lines(const struct boot *boot);
struct boot *plain_boot(void);

/* settings.c */
int settings_load(struct settings *settings);
void settings_put(const struct settings *settings);
void settings_remove(void);

/* trees.c */
struct made {
	const char *path;
	const char *base;
	const char *release;
	const char *fault;	/* why it has no panel; NULL if it has */
	const char *fallback;	/* why the kernel's own driver has the panel, unasked; or NULL */
	bool lacks_modules;
	const char *notes;	/* what panelctl overlay has warned of */
	struct made *next;
};

struct made *make_files(const struct settings *settings, const struct way *way,
			const struct boot *plain, const struct boot *now, const char *refusal);
const char *find_base(const struct settings *settings, const struct boot_entry *plain);
void remove_unused_files(const struct made *keep);
void rescue(void);

/* missing.c */
enum removal {
	REMOVE_STALE,	/* those of a kernel that has gone or changed */
	REMOVE_UNUSED,	/* those of each kernel that boots without a panel */
	REMOVE_ALL,	/* and our own modules are about to go too */
};

const char *build_missing(const struct settings *settings, const void *fdt, const char *release);
bool has_built_missing(void);
void remove_missing(enum removal which);
void remove_directory(const char *path);

/* setup.c */
enum setup_mode { SETUP_FILES, SETUP_WRITE, SETUP_DRY_RUN, SETUP_MIGRATE };

const char *find_way(const struct way *ways, const struct boot *plain, struct settings *settings,
		     enum setup_mode mode, struct made **made);
void drop_edits(void);
const char *clash_in_next_boot(void);
const char *write_changes(const struct boot *boot, bool must_generate);

/* One file each. These return an exit code. */
int set_up(struct settings *settings, enum setup_mode mode);
int refresh(const char *release, const char *refusal);
int undo(bool is_dry_run, bool is_uninstall);

/* show.c */
const char *describe_changes(const struct change *changes, bool is_done);
const char *describe_edits(const struct change *changes);

/* migrate.c */
bool old_setup_read(struct settings *settings);
void old_setup_remove_lines(void);
void old_setup_remove(void);
void mend_armbian(void);
void migrate(void);

#endif
