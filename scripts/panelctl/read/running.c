// SPDX-License-Identifier: GPL-2.0
/* Take the bootloader's additions out of the running tree. It makes them again at each boot. */

#include "base/arena.h"
#include "running.h"
#include "tree.h"

static void remove_properties(void *fdt, int node, const char *names)
{
	for (char **name = arena_words(names); *name; name++)
		fdt_delprop(fdt, node, *name);
}

const void *tree_without_boot(const void *running)
{
	/* libfdt edits a tree only if its blocks are in order. */
	size_t size = 2 * fdt_totalsize(running);
	void *fdt = arena_alloc(size);
	int node;

	if (fdt_open_into(running, fdt, size))
		return running;

	node = fdt_path_offset(fdt, "/chosen");
	remove_properties(fdt, node, "bootargs kaslr-seed rng-seed");
	remove_properties(fdt, node, "linux,initrd-start linux,initrd-end linux,uefi-system-table");
	remove_properties(fdt, node, "linux,uefi-mmap-start linux,uefi-mmap-size");
	remove_properties(fdt, node, "linux,uefi-mmap-desc-size linux,uefi-mmap-desc-ver");
	remove_properties(fdt, 0, "serial-number");
	for (node = 0; node >= 0; node = tree_next(fdt, node))
		remove_properties(fdt, node, "mac-address local-mac-address");
	do {
		node = fdt_node_offset_by_prop_value(fdt, -1, "device_type", "memory",
						     sizeof("memory"));
	} while (node > 0 && !fdt_del_node(fdt, node));

	fdt_pack(fdt);
	return fdt;
}
