// SPDX-License-Identifier: GPL-2.0
/*
 * Debian's u-boot-menu. Each kernel gets a tree of ours beside its own trees. For a kernel that
 * has none yet, u-boot-update falls back on those.
 */

#include <stdlib.h>

#include "boot/board.h"
#include "boot/kernels.h"
#include "setup.h"
#include "write/run.h"

#define DEFAULTS	"/etc/default/u-boot"
#define KERNEL_HOOK	"/etc/kernel/postinst.d/zz-u-boot-menu"
#define PACKAGE_TREES	"/usr/lib/linux-image-"
#define FILES_MAX	64

/* An assignment that has a line to itself */
#define FDT_LINE	"^[ \t]*(export +)?U_BOOT_FDT=(\"[^\"]*\"|'[^']*'|[^ \t;\"'\\\\]*)[ \t]*(#.*)?$"

struct menu {
	const char *files[FILES_MAX + 1];	/* in the order in which they are read */
	bool is_on;
	bool syncs;
	const char *tree;
	const char *dir;	/* as U-Boot names it; a release follows */
	bool is_dir_ours;
};

/* The settings are shell, so a shell reads them, as u-boot-update's own does. */
static char **evaluate(const char *const *files)
{
	const char *argv[FILES_MAX + 7] = {
		"env", "-i", "/bin/sh", "-c",
		"one() { eval \"$1\"; }; for text; do one \"$text\"; done >/dev/null 2>&1; "
		"printf '%s.\\n' \"$U_BOOT_UPDATE\" \"$U_BOOT_SYNC_DTBS\" \"$U_BOOT_FDT\" \"$U_BOOT_FDT_DIR\"",
		"sh"
	};
	char **values = arena_alloc(4 * sizeof(*values)), **line;
	struct buffer output;

	for (int i = 0; files[i]; i++)
		argv[6 + i] = disk_text(files[i]) ?: "";
	run_program(argv, &output);
	line = arena_lines(output.data);
	for (int i = 0; i < 4; i++) {
		values[i] = arena_text("%.*s", *line ? (int)strlen(*line) - 1 : 0, *line ?: "");
		line += !!*line;
	}
	return values;
}

/* Return: the settings as they are without ours. */
static const struct menu *read_menu(void)
{
	static const char * const patterns[] = {
		DEFAULTS, "/usr/share/u-boot-menu/conf.d/*.conf", "/etc/u-boot-menu/conf.d/*.conf"
	};
	static struct menu menu;
	struct change *pending = disk_changes;
	bool is_separate = disk_is_mount("/boot");
	unsigned int count = 0;
	char **values;

	if (menu.dir)
		return &menu;

	old_setup_remove_lines();
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		for (char **path = disk_glob(patterns[i]); *path && count < FILES_MAX; path++) {
			if (!strcmp(*path, U_BOOT_MENU_FRAGMENT) || !disk_text(*path))
				continue;
			lines_put(*path, lines_without_ours(disk_text(*path), NULL));
			menu.files[count++] = *path;
		}
	}
	values = evaluate(menu.files);
	disk_changes = pending;

	menu.is_on = !*values[0] || !strcmp(values[0], "true");
	menu.syncs = is_separate && !strcmp(values[1], "true") &&
		     disk_has_file("/usr/share/u-boot-menu/read-config");
	menu.tree = values[2];
	/* U-Boot reads one partition. If that has no trees, ours get a directory of their own. */
	menu.is_dir_ours = !*values[3] && is_separate && !menu.syncs;
	menu.dir = *values[3] ? values[3] : menu.syncs ? "/dtbs/" :
		   is_separate ? "/laptop-panels/" : PACKAGE_TREES;
	return &menu;
}

bool u_boot_menu_is_on(void)
{
	return read_menu()->is_on;
}

static const char *dir_of(const struct boot *boot, const char *release)
{
	return arena_text("%s%s%s", boot->top, read_menu()->dir, release);
}

static const char *path(const struct boot *plain, const struct boot_entry *entry)
{
	return entry->release ? arena_text("%s/" OUR_TREE, dir_of(plain, entry->release)) : NULL;
}

/* Return: the tree that the user's own U_BOOT_FDT, or else U-Boot's own name, leads to. */
static const char *plain_tree(const struct boot *boot, const char *release)
{
	const char *name = read_menu()->tree, *dir = dir_of(boot, release);
	const char * const candidates[] = {
		*name == '/' ? arena_text("%s%s", boot->top, name) : "",
		arena_text("%s/%s", dir, name),
		*name ? kernel_tree(release, name) ?: "" : "",
		*name ? arena_text("%s/%s", boot->top, name) : "",
		arena_text("%s/%s", dir, board_tree_in(dir, "", false) ?: ""),
		arena_text("%s/dtb-%s", boot->top, release),
	};

	for (size_t i = 0; i < ARRAY_SIZE(candidates); i++)
		if (disk_has_file(candidates[i]))
			return candidates[i];
	return NULL;
}

static void unedit(const struct boot *boot)
{
	char **lines = arena_lines(disk_text(boot->file));
	const char *text = "", *tree;

	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next) {
		if (!entry->release || !entry->tree_line || strcmp(entry->file, boot->file) ||
		    !ends_with(entry->tree ?: "", "/" OUR_TREE))
			continue;
		tree = plain_tree(boot, entry->release);
		lines[entry->tree_line - 1] =
			tree ? arena_text("fdt %s", boot_loader_path(boot, tree)) : arena_text("#");
	}
	for (; *lines; lines++)
		text = arena_text("%s%s\n", text, *lines);
	lines_put(boot->file, text);
}

static const char *edit(const struct boot *plain, const struct settings *settings)
{
	const struct menu *menu = read_menu();
	const struct boot_entry *entry = plain->entries;
	const char *file = NULL, *fragment = "";

	if (entry->tree && !disk_same(entry->tree, plain_tree(plain, entry->release ?: "") ?: ""))
		return arena_text("%s names %s, which u-boot-update would not; use U_BOOT_FDT",
				  plain->file, entry->tree);
	for (const char *const *each = menu->files; *each; each++)
		if (lines_find(*each, FDT_LINE))
			file = *each;
	if (*menu->tree && !file)
		return "U_BOOT_FDT is set, but not on a line of its own; give it one";

	/* The fragment is read after the user's file, and must not hide what is set there later. */
	if (!file)
		fragment = "U_BOOT_FDT=\"${U_BOOT_FDT:-" OUR_TREE "}\"\n";
	else if (starts_with(file, "/usr/"))
		fragment = "U_BOOT_FDT=\"" OUR_TREE "\"\n";
	else
		lines_replace(file, lines_find(file, FDT_LINE), "U_BOOT_FDT=\"" OUR_TREE "\"");

	if (menu->is_dir_ours)
		fragment = arena_text("%sU_BOOT_FDT_DIR=\"${U_BOOT_FDT_DIR:-%s}\"\n", fragment,
				      menu->dir);
	if (*fragment)
		lines_put(U_BOOT_MENU_FRAGMENT, fragment);
	return NULL;
}

/* Return: whether the kernel's trees are missing from where the package's hook copies them. */
static bool needs_sync(const struct boot *boot, const char *release)
{
	return read_menu()->syncs && disk_has_directory(arena_text(PACKAGE_TREES "%s", release)) &&
	       !board_tree_in(dir_of(boot, release), "", false);
}

static const char *generate(const struct boot *boot)
{
	const char *const update[] = { "/usr/sbin/u-boot-update", NULL };
	const char *fault = NULL;

	for (char **release = installed_kernels(); *release && !fault; release++) {
		const char *const hook[] = { KERNEL_HOOK, *release, NULL };

		if (needs_sync(boot, *release))
			fault = run_generator(hook, boot->file);
	}
	return fault ?: run_generator(update, boot->file);
}

const struct system u_boot_menu_system = {
	.ways = (const struct way[]){ { "u-boot-menu", path, edit }, { } },
	.generator = "u-boot-update",
	.generate = generate,
	.lists_trees = true,
	.unedit = unedit,
};
