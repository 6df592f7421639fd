// SPDX-License-Identifier: GPL-2.0
/* Vendors' kernels use mainline's compatibles with other bindings, so look at the nodes' shapes. */

#include "base/arena.h"
#include "base/output.h"
#include "conf.h"
#include "unsupported.h"

#define UNSUPPORTED	"hosts/unsupported/"
#define USE_MAINLINE	"boot a mainline kernel, and use its tree"

static int node_below(const void *fdt, int node, const char *path)
{
	return fdt_path_offset(fdt, arena_text("%s/%s", node ? tree_path(fdt, node) : "", path));
}

/* A mark is COMPATIBLE:CHILD. Return: such a child, or negative. */
static int find_mark(const void *fdt, char *mark)
{
	char *child = strchr(mark, ':');
	int node = -1, found = -1;

	*child++ = '\0';
	while (found < 0 && (node = fdt_node_offset_by_compatible(fdt, node, mark)) >= 0)
		found = node_below(fdt, node, child);
	return found;
}

static struct obstacle vendors_node(const void *fdt, int node, const char *conf)
{
	return (struct obstacle){
		arena_text("the tree is for %s's own kernel, which is not supported (it has %s)",
			   conf_text(conf, "vendor"), tree_path(fdt, node)), USE_MAINLINE };
}

struct obstacle vendor_obstacle(const void *fdt)
{
	const char *conf;

	for (unsigned int i = 0; (conf = conf_file(UNSUPPORTED, i)); i++) {
		for (char **mark = conf_words(conf, "marks"); *mark; mark++) {
			int node = find_mark(fdt, *mark);

			if (node >= 0)
				return vendors_node(fdt, node, conf);
		}
	}
	return (struct obstacle){ };
}

struct obstacle shape_obstacle(const void *fdt, const struct site *site)
{
	const char *input = site->host ? conf_text(site->host->conf, "input") : NULL;

	if (!input || node_below(fdt, site->node, input) >= 0)
		return (struct obstacle){ };

	return (struct obstacle){
		arena_text("%s has no %s, so it does not follow mainline's binding of the %s",
			   tree_path(fdt, site->node), input, site->host->name), USE_MAINLINE };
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

int refuse_vendor(const void *fdt, enum link link)
{
	struct obstacle vendor = vendor_obstacle(fdt), driver = driver_obstacle(fdt, link);

	if (vendor.detail && driver.detail)
		return fail(EXIT_REFUSED, "%s, and %s", vendor.detail, driver.detail);
	return refuse_for(vendor);
}

static const char *never_run_note(const char *conf)
{
	const char *why = conf_text(conf, "never-run");

	return why ? arena_text("the %s has never run with these drivers, not even in QEMU: %s",
				conf_text(conf, "name"), why) : NULL;
}

const char *chain_never_run(const struct chain *chain)
{
	if (!chain)
		return NULL;
	return never_run_note(chain->first->conf) ?: never_run_note(chain->last->conf);
}
