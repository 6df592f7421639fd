// SPDX-License-Identifier: GPL-2.0
/* Find the display hosts and the panels in a board's tree. */

#include <stdlib.h>

#include "base/arena.h"
#include "conf.h"
#include "decode/panel-node.h"
#include "encoders.h"
#include "vendors.h"

/* A file that lists "socs" serves only those. */
static const char *vendors_host(const void *fdt, const char *files, const char *compatible)
{
	const char *conf;

	for (unsigned int i = 0; (conf = conf_file(files, i)); i++)
		if (conf_lists(conf, "compatible", compatible) &&
		    (!conf_text(conf, "socs") ||
		     tree_is_compatible(fdt, 0, conf_text(conf, "socs"))))
			return conf;
	return NULL;
}

const struct host *host_of_node(const void *fdt, int node)
{
	const char *files = vendor_files(fdt), *name;

	for (int i = 0; (name = fdt_stringlist_get(fdt, node, "compatible", i, NULL)); i++) {
		const char *conf = conf_with_word(files ?: "hosts/", "compatible", name);

		if (conf)
			return host_load(files ? vendors_host(fdt, files, name) : conf);
	}
	return NULL;
}

int bridge_input(const void *fdt, int node)
{
	return fdt_path_offset(fdt, arena_text("%s/ports/port@0/endpoint", tree_path(fdt, node)));
}

int bridge_feeder(const void *fdt, int node)
{
	return tree_endpoint_owner(fdt,
				   tree_follow(fdt, bridge_input(fdt, node), "remote-endpoint"));
}

struct chain *chain_in_tree(const void *fdt, const struct host *host, int node)
{
	const struct host *feeder = host_of_node(fdt, bridge_feeder(fdt, node));
	struct chain *chain = feeder && feeder->link == LINK_DSI ? chain_of(feeder, host, 0) :
								   chain_of(host, NULL, 0);

	if (host_is_bridge(host)) {
		chain->dsi_lanes = tree_count(fdt, bridge_input(fdt, node), "data-lanes");
		chain->lacks_refclk = !tree_has(fdt, node, "clocks");
	}
	return chain;
}

int encoder_endpoint(const void *fdt, const struct encoder *encoder, const char *key)
{
	const char *path = encoder->host ? conf_text(encoder->host->conf, key) : NULL;
	int port, end;

	if (!path)
		return -1;

	port = fdt_path_offset(fdt, arena_text("%s/%.*s", tree_path(fdt, encoder->node),
					       (int)(strrchr(path, '/') - path), path));
	if (port < 0)
		return -1;
	fdt_for_each_subnode(end, fdt, port)
		if (tree_is_named(fdt, end, "endpoint") && !tree_cell(fdt, end, "reg", 0))
			return end;
	return -1;
}

/* Note @node as what the encoder drives. It counts if it would run once the host is enabled. */
static void occupy(const void *fdt, struct encoder *encoder, int node)
{
	int off = tree_disabled_at(fdt, node);

	if (node < 0 || (off >= 0 && off != encoder->node && off != encoder->device))
		return;
	if (node_is_panel(fdt, node))
		encoder->panel = node;
	else
		encoder->other = node;
}

static void find_occupants(const void *fdt, struct encoder *encoder)
{
	static const char * const outputs[] = { "second-output", "output" };
	int aux_bus = fdt_subnode_offset(fdt, encoder->node, "aux-bus"), child;

	for (size_t i = 0; i < ARRAY_SIZE(outputs); i++) {
		int end = encoder_endpoint(fdt, encoder, outputs[i]);
		int remote = tree_follow(fdt, end, "remote-endpoint");

		occupy(fdt, encoder, tree_endpoint_owner(fdt, remote));
	}

	fdt_for_each_subnode(child, fdt, aux_bus < 0 ? encoder->node : aux_bus)
		if (tree_has(fdt, child, "compatible"))
			occupy(fdt, encoder, child);
}

static struct encoder *add_encoder(const void *fdt, struct encoder **list, int node, int device,
				   const struct host *host)
{
	struct encoder *encoder = arena_alloc(sizeof(*encoder));

	*encoder = (struct encoder){ .node = node, .device = device, .host = host, .panel = -1,
			       .other = -1, .link = host ? host->link : LINK_UNKNOWN };
	encoder->chain = host ? chain_in_tree(fdt, host, node) : NULL;
	for (; *list; list = &(*list)->next)
		encoder->instance += host && (*list)->host && (*list)->host->conf == host->conf;
	*list = encoder;
	return encoder;
}

static void add_panel(const void *fdt, struct encoder **list, int panel)
{
	int parent = tree_parent(fdt, panel), node = tree_remote(fdt, panel);
	struct encoder *encoder;

	for (encoder = *list; encoder; encoder = encoder->next)
		if (encoder->panel == panel)
			return;

	if (node < 0)
		node = node_is_on_aux_bus(fdt, panel) ? tree_parent(fdt, parent) : parent ?: -1;
	encoder = add_encoder(fdt, list, node, node, host_of_node(fdt, node));
	encoder->panel = panel;
	encoder->link = encoder->link ?: node_link(fdt, panel);
}

struct encoder *encoders_find(const void *fdt)
{
	struct encoder *list = NULL;

	for (int node = 0; node >= 0; node = tree_next(fdt, node)) {
		const struct host *host = host_of_node(fdt, node);
		const char *channels = host ? conf_text(host->conf, "channels") : NULL;
		int child;

		/* Trees also have nodes for bridges on optional boards, with nothing linked. */
		if (!host || host->needs_fragment ||
		    (host_is_bridge(host) && bridge_feeder(fdt, node) < 0))
			continue;
		if (!channels)
			find_occupants(fdt, add_encoder(fdt, &list, node, node, host));
		fdt_for_each_subnode(child, fdt, node)
			if (channels && tree_is_named(fdt, child, channels))
				find_occupants(fdt, add_encoder(fdt, &list, child, node, host));
	}

	for (int node = 0; node >= 0; node = tree_next(fdt, node))
		if (node_is_panel(fdt, node) && tree_is_enabled(fdt, node))
			add_panel(fdt, &list, node);

	for (struct encoder *encoder = list; encoder; encoder = encoder->next)
		for (struct encoder *dsi = list; dsi && host_is_bridge(encoder->host);
		     dsi = dsi->next)
			if (dsi->node == bridge_feeder(fdt, encoder->node) &&
			    encoder_is_wirable(dsi))
				encoder->feeder = dsi;
	return list;
}
