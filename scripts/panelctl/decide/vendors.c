// SPDX-License-Identifier: GPL-2.0
/* Vendors' kernels use mainline's compatibles with other bindings, so look at the nodes' shapes. */

#include "conf.h"
#include "vendors.h"

/* A mark is COMPATIBLE:CHILD. Return: such a child, or negative. */
static int find_mark(const void *fdt, char *mark)
{
	char *child = strchr(mark, ':');
	int node = -1, found = -1;

	*child++ = '\0';
	while (found < 0 && (node = fdt_node_offset_by_compatible(fdt, node, mark)) >= 0)
		found = fdt_subnode_offset(fdt, node, child);
	return found;
}

const char *vendor_of(const void *fdt, int *mark)
{
	static const void *last;
	static const char *vendor;
	static int node;

	/* Each host asks, and each answer walks the tree. */
	if (fdt != last) {
		node = -1;
		for (unsigned int i = 0; node < 0 && (vendor = conf_file("vendors/", i)); i++)
			for (char **each = conf_words(vendor, "marks"); *each && node < 0; each++)
				node = find_mark(fdt, *each);
		last = fdt;
	}
	if (mark)
		*mark = node;
	return vendor;
}

const char *vendor_files(const void *fdt)
{
	return fdt && vendor_of(fdt, NULL) ? conf_text(vendor_of(fdt, NULL), "files") : NULL;
}
