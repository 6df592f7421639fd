// SPDX-License-Identifier: GPL-2.0
/* Make our trees and overlays for the kernels that can boot, or make them harmless. */

#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/output.h"
#include "boot/board.h"
#include "boot/kernels.h"
#include "commit.h"
#include "setup.h"
#include "write/file.h"
#include "write/run.h"

#define OPTIONS_MAX	256

static struct buffer buffer_of(const void *fdt)
{
	return (struct buffer){ (char *)fdt, fdt ? fdt_totalsize(fdt) : 0 };
}

/* Return: the file that our tree for an entry starts from, or NULL. */
const char *find_base(const struct settings *settings, const struct boot_entry *plain)
{
	const char *base = settings->base;

	if (base && *base == '/')
		return base;
	if (base)
		return plain->release ? kernel_tree(plain->release, base) : NULL;
	if (plain->tree && !is_our_file(plain->tree) && disk_has_file(plain->tree))
		return plain->tree;
	return plain->release ? board_tree_of(plain->release) : NULL;
}

static bool save(const char *path, struct buffer contents)
{
	FILE *file = fopen(path, "w");
	bool done = file && write_all(fileno(file), &contents);

	if (file)
		fclose(file);
	return done;
}

/* Return: what panelctl overlay makes of @fdt, or NULL. @made gets its messages. */
static const void *run_overlay(const struct settings *settings, const void *fdt, bool is_overlay,
			       bool is_stock, struct made *made)
{
	/* Memory, if it can be: a full disk must not keep a tree from being made plain. */
	char *dir = mkdtemp(arena_text("/dev/shm/" OUR_NAME ".XXXXXX")) ?:
		    mkdtemp(arena_text("/tmp/" OUR_NAME ".XXXXXX")) ?: arena_text("/tmp/" OUR_NAME);
	const char *base = arena_text("%s/board.dtb", dir), *input = arena_text("%s/input", dir);
	const char *out = arena_text("%s/%s", dir, is_overlay ? OUR_OVERLAY : OUR_TREE);
	const char *argv[OPTIONS_MAX] = { "/proc/self/exe", "overlay", "--dtb", base, "-o", out };
	struct buffer output = { arena_text("cannot write to %s", dir), 0 };
	const void *result = NULL;
	const char *notes = "";
	size_t count = 6;

	/* An upgrade must not take away a panel that an earlier version has set up. */
	if (!settings->is_strict)
		argv[count++] = "--force";
	if (verbose)
		argv[count++] = "--verbose";
	if (is_stock)
		argv[count++] = "--stock-driver";
	if (made->release)
		argv[count++] = arena_text("--kernel=%s", made->release);
	for (const char **option = settings->options; *option && count < OPTIONS_MAX - 2; option++)
		argv[count++] = *option;
	argv[count] = settings->input.data ? input : NULL;

	if (save(base, buffer_of(fdt)) && save(input, settings->input) &&
	    !run_program(argv, &output))
		result = boot_load_tree(out);
	unlink(base);
	unlink(input);
	unlink(out);
	rmdir(dir);

	for (char **line = arena_lines(output.data); *line; line++) {
		const char *text = *line + (starts_with(*line, "panelctl: ") ? 10 : 0);
		const char *at = strstr(text, base);

		if (at)
			text = arena_text("%.*s%s%s", (int)(at - text), text, made->base,
					  at + strlen(base));
		/* The choice of a whole tree is not the user's here. */
		at = strstr(text, ". Write a whole tree");
		if (at)
			text = arena_text("%.*s", (int)(at - text), text);
		if (!starts_with(text, "Wrote "))
			notes = arena_text("%s%s%s", notes, *notes ? "\n" : "", text);
	}
	made->notes = notes;
	made->fault = result ? NULL : notes;
	return result;
}

/* Return: the tree, or the overlay for @base, if its kernel can light it; or NULL. */
static const void *make_checked(const struct settings *settings, const void *base,
				bool is_overlay, bool is_stock, struct made *made)
{
	const void *result = run_overlay(settings, base, is_overlay, is_stock, made);
	const void *fdt = result && is_overlay ? boot_apply(base, result) : result;
	struct outlook outlook;

	if (result && settings->builds_missing && !is_stock)
		made->fault = build_missing(settings, fdt, made->release);
	if (!result)
		return NULL;

	outlook = tree_outlook(fdt, made->release);
	made->lacks_modules = outlook.lacks_modules;
	if (!made->fault && outlook.outcome != OUTCOME_PANEL)
		made->fault = arena_text("%s%s%s", outlook.detail ?: "the result has no panel",
					 outlook.cure ? "; " : "", outlook.cure ?: "");
	return made->fault ? NULL : result;
}

/* Without our modules the panel may be the only screen, so give it to the kernel's own driver. */
static const void *make_panel(const struct settings *settings, const void *base, bool is_overlay,
			      struct made *made)
{
	const void *result = make_checked(settings, base, is_overlay, false, made);
	struct made stock = *made;

	if (result || !made->lacks_modules)
		return result;

	result = make_checked(settings, base, is_overlay, true, &stock);
	if (result) {
		stock.fallback = made->fault;
		*made = stock;
	}
	return result;
}

static void make_overlay(const struct settings *settings, const struct boot_entry *plain,
			 struct made *made)
{
	const void *overlay = NULL;

	made->base = plain->tree;
	if (!made->fault && !plain->fdt)
		made->fault = plain->fault ?: "its tree is not known";
	if (!made->fault)
		overlay = make_panel(settings, plain->fdt, true, made);

	/* Bootloaders skip an overlay that is missing. */
	disk_put(made->path, buffer_of(overlay));
}

static void make_tree(const struct settings *settings, const struct boot_entry *plain,
		      struct made *made)
{
	const char *spare = arena_text("%s" PLAIN_SUFFIX, made->path);
	const void *base, *tree = NULL;

	made->base = find_base(settings, plain);
	base = made->base ? boot_load_tree(made->base) : NULL;
	if (!made->base && settings->own_tree.data &&
	    !tree_check(settings->own_tree.data, settings->own_tree.size)) {
		made->base = "the bootloader's own tree";
		base = settings->own_tree.data;
	}
	if (!base && !made->fault)
		made->fault = made->base ? arena_text("%s is no device tree", made->base) :
			      settings->base ? arena_text("it has no tree %s", settings->base) :
			      "none of its trees is known as this board's; name one with --dtb";

	/* The system's overlays go on top of our tree, and may want the same pins. */
	if (!made->fault && plain->overlays && plain->fdt && !settings->base)
		run_overlay(settings, plain->fdt, false, false, made);
	if (!made->fault)
		tree = make_panel(settings, base, false, made);

	base = base ?: boot_load_tree(spare);
	if (!base)
		return;
	disk_put(spare, buffer_of(base));
	disk_put(made->path, buffer_of(tree ?: base));
}

static void make_file(const struct settings *settings, const char *path,
		      const struct boot_entry *plain, const char *refusal, struct made **list)
{
	struct made *made;

	path = disk_resolve("", path);
	for (; *list; list = &(*list)->next)
		if (!strcmp((*list)->path, path))
			return;

	made = arena_alloc(sizeof(*made));
	*made = (struct made){ .path = path, .release = plain->release, .fault = refusal };
	*list = made;
	if (!plain->release && !refusal)
		made->fault = plain->fault ?: plain->doubt ?: "no kernel is installed";
	if (ends_with(path, OUR_OVERLAY))
		make_overlay(settings, plain, made);
	else
		make_tree(settings, plain, made);
}

static const struct boot_entry *same_label(const struct boot *boot, const struct boot_entry *entry)
{
	const struct boot_entry *each = boot->entries;

	while (each && strcmp(each->label, entry->label))
		each = each->next;
	return each ?: entry;
}

/*
 * Make each file of ours that the bootloader looks for in @now, if that is not NULL, and each that
 * @way has a use for, if that is not NULL. Where entries share a file the first decides, and that
 * is the default if it is among them. With a @refusal, none gets the panel.
 */
struct made *make_files(const struct settings *settings, const struct way *way,
			const struct boot *plain, const struct boot *now, const char *refusal)
{
	const struct boot_entry *entry;
	struct made *list = NULL;

	for (entry = now ? now->entries : NULL; entry; entry = entry->next)
		for (const struct boot_file *file = entry->wanted; file; file = file->next)
			if (is_our_file(file->path))
				make_file(settings, file->path, same_label(plain, entry), refusal,
					  &list);

	for (entry = way ? plain->entries : NULL; entry; entry = entry->next)
		if (way->path(plain, entry))
			make_file(settings, way->path(plain, entry), entry, refusal, &list);
	return list;
}

static bool is_for(const char *file, const char *path)
{
	return !strcmp(file, path) || !strcmp(file, arena_text("%s" PLAIN_SUFFIX, path));
}

static bool is_in_use(const struct boot *boot, const struct made *keep, const char *file)
{
	for (; keep; keep = keep->next)
		if (is_for(file, keep->path))
			return true;
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		if (entry->tree && is_for(file, entry->tree))
			return true;
	return false;
}

/* Delete our files that are not in @keep and are no entry's tree, and what a kill has left. */
void remove_unused_files(const struct made *keep)
{
	const struct boot *boot = boot_read();

	for (char **file = our_files(boot); *file; file++) {
		char *path = arena_text("%s", disk_resolve("", *file));

		if (is_in_use(boot, keep, path))
			continue;
		unlink(path);
		/* The directory of a kernel that is gone, or one that was made for us */
		if (!ends_with(dirname(path), "/overlays"))
			rmdir(path);
	}
	rmdir(OUR_DIR);

	for (char **file = boot_files(boot); *file; file++) {
		unlink(arena_text("%s" SUFFIX_NEW, *file));
		unlink(arena_text("%s" SUFFIX_OLD, *file));
	}
}

/* The last resort, which needs no free space: no entry keeps a panel without its drivers. */
void rescue(void)
{
	const struct boot_entry *first = boot_read()->entries;

	for (const struct boot_entry *entry = first; entry; entry = entry->next) {
		if (!entry->release ||
		    tree_outlook(entry->fdt, entry->release).outcome != OUTCOME_NO_DRIVER)
			continue;

		for (const struct boot_file *file = entry->wanted; file; file = file->next) {
			if (entry != first && boot_file_listed(first->wanted, file->path))
				continue;
			if (ends_with(file->path, "/" OUR_OVERLAY))
				unlink(file->path);
			else if (ends_with(file->path, "/" OUR_TREE))
				rename(arena_text("%s" PLAIN_SUFFIX, file->path), file->path);
			commit_sync(file->path);
		}
	}
}
