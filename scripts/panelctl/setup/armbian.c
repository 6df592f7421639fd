// SPDX-License-Identifier: GPL-2.0
/*
 * Armbian, and Orange Pi's images, which are made from it. Their packages delete /boot/dtb at
 * each upgrade, so a whole tree lies outside of it, and fdtfile leads there with "..".
 */

#include "setup.h"

static const char *overlay_path(const struct boot *plain, const struct boot_entry *entry)
{
	return entry->overlay_dir ? arena_text("%s/" OUR_OVERLAY, entry->overlay_dir) : NULL;
}

/* The last line for a name is the one that counts. */
static const char *add_overlay(const struct boot *plain, const struct settings *settings)
{
	unsigned int line = lines_find(plain->settings, "^[ \t]*user_overlays=");

	if (settings->base && plain->entries->tree &&
	    !disk_same(find_base(settings, plain->entries) ?: "", plain->entries->tree))
		return "an overlay would go onto the tree that boots, not that of --dtb";
	if (line)
		lines_extend(plain->settings, line, " " OUR_NAME);
	else
		lines_append(plain->settings, "user_overlays=" OUR_NAME);
	return NULL;
}

static const char *set_tree(const struct boot *plain, const char *up)
{
	unsigned int line = lines_find(plain->settings, "^[ \t]*fdtfile=");
	const char *text = arena_text("fdtfile=%slaptop-panels/" OUR_TREE, up);

	if (line)
		lines_replace(plain->settings, line, text);
	else
		lines_append(plain->settings, text);
	return NULL;
}

static const char *set_tree_from_dtb(const struct boot *plain, const struct settings *settings)
{
	return set_tree(plain, "../");
}

/* Some scripts look in the vendor's directory first, and for overlays where they found the tree. */
static const char *vendor_path(const struct boot *plain, const struct boot_entry *entry)
{
	struct buffer script = disk_read(plain->file);

	return memmem(script.data, script.size, "fdtdir", 6) ? shared_tree(plain, entry) : NULL;
}

static const char *set_tree_from_vendor(const struct boot *plain, const struct settings *settings)
{
	return set_tree(plain, "../../");
}

/* An overlay comes first: it goes onto each new kernel's own tree, and may be missing. */
const struct system armbian_system = {
	.ways = (const struct way[]){
		{ "armbian-overlay", overlay_path, add_overlay },
		{ "armbian-vendor-tree", vendor_path, set_tree_from_vendor },
		{ "armbian-tree", shared_tree, set_tree_from_dtb },
		{ }
	},
};
