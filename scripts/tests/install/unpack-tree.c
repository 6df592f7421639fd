// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: unpack-tree DIRECTORY <TREE.dtb
 * Lay a tree out as the kernel does in /sys/firmware/devicetree/base.
 */

#include <err.h>
#include <libfdt.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static void unpack(const void *fdt, int node, const char *directory)
{
	int offset, length;
	const char *name;

	if (mkdir(directory, 0755) || chdir(directory))
		err(1, "%s", directory);

	fdt_for_each_property_offset(offset, fdt, node) {
		const void *value = fdt_getprop_by_offset(fdt, offset, &name, &length);
		FILE *file = fopen(name, "w");

		if (!file || fwrite(value, 1, length, file) != (size_t)length || fclose(file))
			err(1, "%s", name);
	}
	fdt_for_each_subnode(offset, fdt, node)
		unpack(fdt, offset, fdt_get_name(fdt, offset, NULL));

	if (chdir(".."))
		err(1, "%s", directory);
}

int main(int argc, char **argv)
{
	static unsigned long long fdt[1 << 17];

	if (argc != 2 || fdt_check_full(fdt, fread(fdt, 1, sizeof(fdt), stdin)))
		errx(1, "usage: unpack-tree DIRECTORY <TREE.dtb");
	unpack(fdt, 0, argv[1]);
	return 0;
}
