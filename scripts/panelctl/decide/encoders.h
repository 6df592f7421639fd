/* SPDX-License-Identifier: GPL-2.0 */
/* The places in a board's tree where a panel can go. */
#ifndef PANELCTL_ENCODERS_H
#define PANELCTL_ENCODERS_H

#include "chain.h"
#include "read/tree.h"

/**
 * struct encoder - a display host in a tree, or a panel that the tree has already
 * @node: the host, or its LVDS channel; for a panel, what it is wired to. May be negative.
 * @device: the node that has the host's compatible
 * @host: its limits and wiring; NULL if dts/hosts does not know it
 * @chain: @host, behind the DSI host that feeds it if it is a bridge; NULL if @host is
 * @feeder: of a bridge, the encoder of its DSI host, or NULL
 * @instance: how many hosts of its kind come before it in the tree
 * @link: what it puts out; may be LINK_UNKNOWN
 * @panel: the enabled panel on it, or negative
 * @other: an enabled device on it that is no panel, or negative
 * @next: the next encoder, or NULL
 */
struct encoder {
	int node;
	int device;
	const struct host *host;
	const struct chain *chain;
	const struct encoder *feeder;
	unsigned int instance;
	enum link link;
	int panel;
	int other;
	struct encoder *next;
};

/* Return: the host or bridge of dts/hosts that a node is compatible with, or NULL. */
const struct host *host_of_node(const void *fdt, int node);

/* Return: the endpoint by which the bridge at @node is fed, or negative. */
int bridge_input(const void *fdt, int node);

/* Return: the device that feeds the bridge at @node, or negative. */
int bridge_feeder(const void *fdt, int node);

/* Return: the chain that ends in @host at @node. */
struct chain *chain_in_tree(const void *fdt, const struct host *host, int node);

/* The hosts that panelctl can wire, then any panel that is on none of them. */
struct encoder *encoders_find(const void *fdt);

/* Return: the existing endpoint of the encoder's "output" or "second-output", or negative. */
int encoder_endpoint(const void *fdt, const struct encoder *encoder, const char *key);

static inline bool encoder_is_wirable(const struct encoder *encoder)
{
	return encoder->host && !encoder->host->needs_fragment;
}

#endif
