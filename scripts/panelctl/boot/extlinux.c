// SPDX-License-Identifier: GPL-2.0
/* Read extlinux.conf as U-Boot does. */

#include <strings.h>

#include "board.h"
#include "boot.h"

#define INCLUDE_DEPTH_MAX	4
#define LABELS_MAX		64
#define INCLUDES_MAX		64

struct label {
	const char *name;
	const char *file;
	unsigned int line;
	unsigned int tree_line;
	const char *kernel;
	const char *arguments;
	const char *initrd;
	const char *tree;
	const char *tree_dir;
	const char *overlays;
};

struct menu {
	struct boot *boot;
	struct label labels[LABELS_MAX];
	unsigned int count;
	unsigned int includes;
	const char *chosen;
	const char *doubt;
};

/* A relative path starts at the directory of extlinux.conf, also in an included file. */
static const char *find(const struct boot *boot, const char *name)
{
	const char *file = boot_loader_path(boot, boot->file);

	if (*name != '/')
		name = arena_text("%.*s/%s", (int)(strrchr(file, '/') - file), file, name);
	return disk_resolve(boot->top, name);
}

/* Return: what follows @keyword, up to the end of the line; or NULL for another keyword. */
static const char *after(const char *line, const char *keyword)
{
	size_t length = strlen(keyword);

	if (!line)
		return NULL;
	line += strspn(line, " \t");
	if (strncasecmp(line, keyword, length) || !strchr(" \t\r", line[length]))
		return NULL;
	return line + length + strspn(line + length, " \t");
}

/* Return: whether the line belongs to the label. Any other keyword ends the label. */
static bool read_label_line(struct menu *menu, struct label *label, const char *line,
			    unsigned int number)
{
	static const char * const others[] = {
		"menu", "append", "localboot", "ipappend", "kaslrseed"
	};
	const char *tree = after(line, "fdt") ?: after(line, "devicetree");
	const char *dir = after(line, "fdtdir") ?: after(line, "devicetreedir");
	const char *overlays = after(line, "fdtoverlays") ?: after(line, "devicetree-overlay");
	const char *kernel = after(line, "linux") ?: after(line, "kernel");
	const char *initrd = after(line, "initrd");

	if (tree && !label->tree)
		label->tree_line = number;
	label->tree = label->tree ?: tree;
	label->tree_dir = label->tree_dir ?: dir;
	label->overlays = label->overlays ?: overlays;
	label->initrd = label->initrd ?: initrd;
	label->arguments = after(line, "append") ?: label->arguments;
	label->kernel = kernel ?: label->kernel;
	if (after(after(line, "menu"), "default") && !menu->chosen)
		menu->chosen = label->name;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (after(line, others[i]))
			return true;
	return tree || dir || overlays || kernel || initrd;
}

static void read_file(struct menu *menu, const char *path, unsigned int depth)
{
	char **lines = arena_lines(disk_text(path));
	struct label *label = NULL;

	if (!disk_has_file(path) || depth > INCLUDE_DEPTH_MAX || ++menu->includes > INCLUDES_MAX) {
		menu->doubt = arena_text("the included file %s cannot be read", path);
		return;
	}

	for (unsigned int i = 0; lines[i]; i++) {
		const char *line = lines[i] + strspn(lines[i], " \t");
		const char *name = after(line, "label"), *include;

		if (!*line || *line == '#' || (label && read_label_line(menu, label, line, i + 1)))
			continue;

		label = NULL;
		if (name && menu->count == LABELS_MAX) {
			menu->doubt = arena_text("%s has over %d labels", path, LABELS_MAX);
		} else if (name) {
			label = &menu->labels[menu->count++];
			*label = (struct label){ .name = name, .file = path, .line = i + 1 };
		}
		menu->chosen = after(line, "default") ?: after(line, "ontimeout") ?: menu->chosen;
		include = after(line, "include") ?: after(after(line, "menu"), "include");
		if (include)
			read_file(menu, boot_file_add(&menu->boot->includes,
						      find(menu->boot, include))->path, depth + 1);
	}
}

static void find_tree(const struct boot *boot, const struct label *label, struct boot_entry *entry)
{
	const char *dir = label->tree_dir ? find(boot, label->tree_dir) : NULL, *name;

	if (label->tree) {
		entry_set_tree(entry, find(boot, label->tree));
	} else if (dir && disk_has_directory(dir)) {
		name = board_tree_in(dir, "", false);
		if (name)
			entry_set_tree(entry, disk_resolve("", arena_text("%s/%s", dir, name)));
		else if (!board_compatible())
			entry->doubt = arena_text("no tree in %s is known as this board's", dir);
	}
}

/* U-Boot goes on after an overlay that fails, with the tree that the failure has spoilt. */
static void apply_overlays(const struct boot *boot, const struct label *label,
			   struct boot_entry *entry)
{
	for (char **name = arena_words(label->overlays); *name && entry->fdt; name++) {
		const char *path = find(boot, *name);
		const void *overlay = boot_load_tree(path);

		boot_file_add(&entry->wanted, path);
		if (!overlay)
			continue;
		boot_file_add(&entry->overlays, path);
		/* Whether this U-Boot applies overlays at all, no file tells. */
		entry->fdt = boot_apply(entry->fdt, overlay) ?: entry->fdt;
	}
}

static void add_label(struct menu *menu, const struct label *label)
{
	struct boot *boot = menu->boot;
	struct boot_entry *entry;
	const char *name = label->name;

	for (const struct label *other = menu->labels; other < label; other++)
		if (!strcmp(other->name, label->name))
			name = arena_text("%s (%td)", label->name, label - menu->labels + 1);

	entry = entry_add(boot, name);
	entry->file = label->file;
	entry->label_line = label->line;
	entry->tree_line = label->tree_line;
	entry->arguments = label->arguments;
	entry->doubt = menu->doubt;
	if (!label->kernel) {
		entry->fault = "it names no kernel";
		return;
	}

	find_tree(boot, label, entry);
	apply_overlays(boot, label, entry);
	if (label->initrd && !disk_has_file(find(boot, label->initrd)))
		entry->fault = arena_text("its initrd %s is missing", find(boot, label->initrd));
	entry_set_kernel(entry, find(boot, label->kernel));
	if (strchr(label->kernel, '#')) {
		entry->fault = NULL;
		entry->doubt = "its kernel is a FIT image, which has the tree inside";
	}
	if (entry->fault && strchr(entry->fault, '\r'))
		entry->fault = "U-Boot takes the CR at the end of a line for part of a file's name";
}

void read_extlinux(struct boot *boot)
{
	struct menu *menu = arena_alloc(sizeof(*menu));
	const struct label *first = menu->labels;

	menu->boot = boot;
	read_file(menu, boot->file, 0);

	/* Of several labels with the default's name U-Boot takes the last; of none, the first. */
	for (unsigned int i = 0; menu->chosen && i < menu->count; i++)
		if (!strcmp(menu->labels[i].name, menu->chosen))
			first = &menu->labels[i];
	if (menu->count)
		add_label(menu, first);
	else
		entry_add(boot, "default")->doubt = arena_text("%s has no label", boot->file);
	for (unsigned int i = 0; i < menu->count; i++)
		if (&menu->labels[i] != first)
			add_label(menu, &menu->labels[i]);

	boot->system = BOOT_EXTLINUX;
	boot->settings = boot->entries->file;
	if (disk_has_file("/usr/sbin/u-boot-update")) {
		boot->system = BOOT_U_BOOT_MENU;
		boot->settings = "/etc/default/u-boot";
	}
}
