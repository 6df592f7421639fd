// SPDX-License-Identifier: GPL-2.0
/* An extlinux.conf that is kept by hand. Only its default label gets the panel. */

#include "setup.h"

static const char *edit(const struct boot *plain, const struct settings *settings)
{
	const struct boot_entry *entry = plain->entries;
	const char *text = arena_text("fdt %s", boot_loader_path(plain, shared_tree(plain, entry)));

	/* u-boot-update leaves its own header when it is switched off. */
	if (lines_find(entry->file, "^[ \t]*#.*([Gg]enerated|GENERATED)") &&
	    !lines_find(entry->file, "^[ \t]*#.*u-boot-update"))
		return arena_text("%s says that it is generated, so a change would not last",
				  entry->file);

	if (entry->tree_line)
		lines_replace(entry->file, entry->tree_line, text);
	else
		lines_insert(entry->file, entry->label_line, arena_text("\t%s", text));
	return NULL;
}

const struct system extlinux_system = {
	.ways = (const struct way[]){ { "extlinux", shared_tree, edit }, { } },
};
