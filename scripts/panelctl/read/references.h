/* SPDX-License-Identifier: GPL-2.0 */
/* The properties that point at other nodes. A compiled tree has no types, so their names tell. */
#ifndef PANELCTL_REFERENCES_H
#define PANELCTL_REFERENCES_H

#include "tree.h"

bool is_gpio_property(const char *name);

/*
 * Return: the name of the property that counts the cells after each phandle of @name, an empty
 * string if it holds phandles alone, or NULL if it is not known to hold any.
 */
const char *reference_cells(const char *name);

/* Return: whether a property has a phandle that no node of the tree has. */
bool reference_dangles(const void *fdt, int node, const char *name);

/* Return: a property's value in source form, with paths for phandles. */
const char *property_source(const void *fdt, int node, const char *name);

#endif
