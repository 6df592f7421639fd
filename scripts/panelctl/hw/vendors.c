// SPDX-License-Identifier: GPL-2.0
/* Tell which kernel a tree is for, and name what that kernel cannot do. */

#include "catalogue.h"

/*
 * Vendors' kernels use mainline's compatibles with other bindings, so a mark is a compatible with
 * the name of a child. Return: such a child, or NULL.
 */
static const struct node *find_mark(const struct node *tree, const struct vendor *vendor)
{
	for_each(mark, vendor->marks)
		for_each_node(node, tree)
			if (dt_child(node, mark->value) && dt_is_compatible(node, mark->name))
				return dt_child(node, mark->value);
	return NULL;
}

/* Return: NULL for a mainline tree, and for no tree. */
const struct vendor *vendor_of(const struct node *tree)
{
	for_each(vendor, vendors)
		if (find_mark(tree, vendor))
			return vendor;
	return NULL;
}

/* Return: the folder of that vendor's hosts and panel driver, or NULL if none is supported. */
const char *vendor_files(const struct node *tree)
{
	const struct vendor *vendor = vendor_of(tree);

	return vendor ? vendor->files : NULL;
}

/* Ask this if none of the vendor's hosts was found. */
struct obstacle vendor_obstacle(const struct node *tree)
{
	const struct vendor *vendor = vendor_of(tree);

	if (!vendor)
		return (struct obstacle){ };

	return (struct obstacle){
		textf("the tree is for %s's own kernel, %s (it has %s)", vendor->vendor,
		      vendor->supported ? textf("where panelctl wires only %s", vendor->supported) :
		      "which is not supported", dt_path(find_mark(tree, vendor))),
		"boot a mainline kernel, and use its tree" };
}

/* Ask this of a tree with a panel for our modules. */
struct obstacle modules_obstacle(const struct node *tree)
{
	const struct vendor *vendor = vendor_of(tree);

	if (!vendor || !vendor->unsafe)
		return vendor_obstacle(tree);
	return (struct obstacle){
		textf("these drivers are not safe on %s's own kernel: %s", vendor->vendor,
		      vendor->unsafe),
		"run laptop-panels-setup on the board's own tree, to use that kernel's driver" };
}

/* Check that the driver of @host works in Linux @release. Either may be NULL. */
void host_check_kernel(const struct host *host, const char *release, enum level if_broken,
		       struct findings *found)
{
	if (!host || !host->broken_since ||
	    (release && strverscmp(release, host->broken_since) < 0))
		return;

	finding_add(found, release ? if_broken : LEVEL_UNKNOWN,
		    !release ? "name your kernel with --kernel" :
		    "boot an older kernel; if yours has a fix, panelctl overlay takes --force",
		    "from Linux %s, the driver of the %s %s", host->broken_since, host->name,
		    host->broken_why);
}

bool tree_is_of(const struct node *tree, char *const *socs)
{
	for_each_word(soc, socs)
		if (dt_is_compatible(tree, soc))
			return true;
	return false;
}

/* Ask this if no host was found: the SoC may have the link, and its kernel no driver for it. */
struct obstacle driver_obstacle(const struct node *tree, enum link link)
{
	for_each(gap, driver_gaps)
		if (words_have(gap->links, link_key(link)) && tree_is_of(tree, gap->socs) &&
		    !dt_by_compatible(tree, gap->unless))
			return (struct obstacle){
				textf("%s has no driver for the %s output of the %s", gap->kernel,
				      link_name(link), gap->name), gap->cure };
	return (struct obstacle){ };
}
