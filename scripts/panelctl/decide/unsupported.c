// SPDX-License-Identifier: GPL-2.0
/* Name what keeps a tree, a host or a link from working. */

#include "base/arena.h"
#include "base/output.h"
#include "conf.h"
#include "unsupported.h"
#include "vendors.h"

#define UNSUPPORTED	"hosts/unsupported/"
#define USE_MAINLINE	"boot a mainline kernel, and use its tree"

static int node_below(const void *fdt, int node, const char *path)
{
	return fdt_path_offset(fdt, arena_text("%s/%s", node ? tree_path(fdt, node) : "", path));
}

struct obstacle vendor_obstacle(const void *fdt)
{
	int mark;
	const char *conf = vendor_of(fdt, &mark), *supported;

	if (!conf)
		return (struct obstacle){ };

	supported = conf_text(conf, "supported");
	return (struct obstacle){
		arena_text("the tree is for %s's own kernel, %s (it has %s)",
			   conf_text(conf, "vendor"),
			   supported ? arena_text("where panelctl wires only %s", supported) :
			   "which is not supported", tree_path(fdt, mark)), USE_MAINLINE };
}

struct obstacle modules_obstacle(const void *fdt)
{
	const char *conf = vendor_of(fdt, NULL);

	if (!conf || !conf_text(conf, "unsafe"))
		return vendor_obstacle(fdt);
	return (struct obstacle){
		arena_text("these drivers are not safe on %s's own kernel: %s",
			   conf_text(conf, "vendor"), conf_text(conf, "unsafe")),
		"run laptop-panels-setup on the board's own tree, to use that kernel's driver" };
}

struct obstacle shape_obstacle(const void *fdt, const struct encoder *encoder)
{
	const char *input = encoder->host ? conf_text(encoder->host->conf, "input") : NULL;

	for (char **name = input ? conf_words(encoder->host->conf, "refuses") : NULL; name && *name;
	     name++)
		if (tree_has(fdt, encoder->node, *name))
			return (struct obstacle){
				arena_text("%s has %s, and panelctl does not wire two hosts as one",
					   tree_path(fdt, encoder->node), *name),
				"delete that property, and disable the second host" };

	if (!input || node_below(fdt, encoder->node, input) >= 0)
		return (struct obstacle){ };

	return (struct obstacle){
		arena_text("%s has no %s, so it does not follow %s's binding of the %s",
			   tree_path(fdt, encoder->node), input,
			   vendor_files(fdt) ? "its vendor" : "mainline", encoder->host->name),
		USE_MAINLINE };
}

static bool is_lifted(const void *fdt, const char *conf)
{
	const char *compatible = conf_text(conf, "unless");

	return compatible && fdt_node_offset_by_compatible(fdt, -1, compatible) >= 0;
}

struct obstacle driver_obstacle(const void *fdt, enum link link)
{
	const char *conf;

	for (unsigned int i = 0; (conf = conf_file(UNSUPPORTED, i)); i++)
		for (char **soc = conf_words(conf, "socs"); *soc; soc++)
			if (conf_lists(conf, "links", link_key(link)) &&
			    tree_is_compatible(fdt, 0, *soc) && !is_lifted(fdt, conf))
				return (struct obstacle){
					arena_text("%s has no driver for the %s output of the %s",
						   conf_text(conf, "kernel"), link_name(link),
						   conf_text(conf, "name")),
					conf_text(conf, "cure") };
	return (struct obstacle){ };
}

int refuse_for(struct obstacle obstacle)
{
	return obstacle.detail ? fail(EXIT_REFUSED, "%s: %s", obstacle.detail, obstacle.cure) :
	       EXIT_OK;
}

static const char *never_run_note(const char *conf)
{
	const char *why = conf_text(conf, "never-run");

	return why ? arena_text("the %s has never run, not even in QEMU: %s",
				conf_text(conf, "name"), why) : NULL;
}

const char *chain_never_run(const struct chain *chain)
{
	if (!chain)
		return NULL;
	return never_run_note(chain->first->conf) ?: never_run_note(chain->last->conf);
}
