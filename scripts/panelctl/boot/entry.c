// SPDX-License-Identifier: GPL-2.0
/* Fill in a boot entry: what each reader does once it knows the files. */

#include "boot.h"
#include "kernels.h"
#include "write/merge.h"

struct boot_entry *entry_add(struct boot *boot, const char *label)
{
	struct boot_entry **end = &boot->entries;

	while (*end)
		end = &(*end)->next;
	*end = arena_alloc(sizeof(**end));
	(*end)->label = label;
	return *end;
}

struct boot_file *boot_file_add(struct boot_file **list, const char *path)
{
	while (*list)
		list = &(*list)->next;
	*list = arena_alloc(sizeof(**list));
	(*list)->path = path;
	return *list;
}

bool boot_file_listed(const struct boot_file *list, const char *path)
{
	while (list && strcmp(list->path, path))
		list = list->next;
	return list;
}

/* Return: a tree or an overlay, or NULL if the file is missing or is neither. */
const void *boot_load_tree(const char *path)
{
	struct buffer file = disk_read(path);

	return file.data && !tree_check(file.data, file.size) ? file.data : NULL;
}

/* Return: the tree with the overlay applied, or NULL if that fails. */
const void *boot_apply(const void *fdt, const void *overlay)
{
	const struct edits none = { .fdt = fdt };
	struct buffer merged;

	return fdt && overlay && !merge_trees(&none, overlay, &merged) ? merged.data : NULL;
}

void entry_set_kernel(struct boot_entry *entry, const char *path)
{
	entry->kernel = path;
	if (!disk_has_file(path)) {
		entry->fault = arena_text("its kernel %s is missing", path);
		return;
	}

	entry->release = kernel_release(path);
	if (!entry->release)
		entry->doubt = arena_text("%s is none of the kernels in /lib/modules", path);
}

void entry_set_tree(struct boot_entry *entry, const char *path)
{
	entry->tree = path;
	entry->fdt = boot_load_tree(path);
	boot_file_add(&entry->wanted, path);
	if (!entry->fdt)
		entry->fault = arena_text("its tree %s is %s", path,
					  disk_has_file(path) ? "corrupt" : "missing");
}
