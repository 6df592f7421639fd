/* SPDX-License-Identifier: GPL-2.0 */
/* Trees and links that cannot work, from dts/hosts/unsupported, and hosts that are untried. */
#ifndef PANELCTL_UNSUPPORTED_H
#define PANELCTL_UNSUPPORTED_H

#include "encoders.h"

struct obstacle {
	const char *detail;	/* NULL if there is none */
	const char *cure;
};

/* The tree is for a vendor's kernel. Ask if none of that vendor's hosts was found. */
struct obstacle vendor_obstacle(const void *fdt);

/* Likewise, for a tree with a panel for our modules. */
struct obstacle modules_obstacle(const void *fdt);

/* The encoder's node has a known compatible, but not the shape of mainline's binding. */
struct obstacle shape_obstacle(const void *fdt, const struct encoder *encoder);

/* The SoC has this link, but the tree's kernel has no driver for it. Ask if no host was found. */
struct obstacle driver_obstacle(const void *fdt, enum link link);

/* Return: EXIT_OK if there is no obstacle, or EXIT_REFUSED after a message. */
int refuse_for(struct obstacle obstacle);

/* Return: a sentence if a host on the way has never-run in its .conf, or else NULL. */
const char *chain_never_run(const struct chain *chain);

#endif
