// SPDX-License-Identifier: GPL-2.0
/* The I2C buses of a board's tree. */

#include "i2c.h"

/* A multiplexer's name may start the same way, but its children are buses. */
bool is_i2c_bus(const void *fdt, int node)
{
	const char *name = tree_name(fdt, node);
	int child;

	if (!starts_with(name, "i2c") || strstr(name, "mux") || strstr(name, "switch") ||
	    tree_cell(fdt, node, "#address-cells", 0) != 1 || !tree_has(fdt, node, "#size-cells"))
		return false;

	fdt_for_each_subnode(child, fdt, node)
		if (tree_is_named(fdt, child, "i2c"))
			return false;
	return true;
}

bool i2c_is_ddc(const void *fdt, int bus)
{
	for (int node = 0; node >= 0; node = tree_next(fdt, node))
		if (tree_follow(fdt, node, "ddc-i2c-bus") == bus && tree_is_enabled(fdt, node))
			return true;
	return false;
}

static bool is_below(const void *fdt, int node, int above)
{
	while (node >= 0 && node != above)
		node = tree_parent(fdt, node);
	return node >= 0;
}

/* A device is also heard on the buses above its multiplexer. Enabling @bus wakes its devices. */
static bool is_heard(const void *fdt, int node, int bus)
{
	int own = tree_parent(fdt, node);

	if (!(is_below(fdt, bus, own) || is_below(fdt, own, bus)) || !tree_has(fdt, node, "reg") ||
	    !is_i2c_bus(fdt, own))
		return false;
	return tree_is_enabled(fdt, node) || is_below(fdt, bus, tree_disabled_at(fdt, node));
}

int i2c_user(const void *fdt, int bus, u32 address, int exempt)
{
	for (int node = 0; node >= 0; node = tree_next(fdt, node))
		if (node != exempt && is_heard(fdt, node, bus) &&
		    tree_cell(fdt, node, "reg", 0) == address)
			return node;
	return -1;
}

u32 i2c_next_taken(const void *fdt, int bus, u32 after, int exempt)
{
	u32 least = 0;

	for (int node = 0; node >= 0; node = tree_next(fdt, node)) {
		u32 address = node != exempt && is_heard(fdt, node, bus) ?
			      tree_cell(fdt, node, "reg", 0) : 0;

		if (address > after && (!least || address < least))
			least = address;
	}
	return least;
}
