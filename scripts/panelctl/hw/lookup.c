// SPDX-License-Identifier: GPL-2.0
/* Find a board, a host or a driver in the catalogue. */

#include "catalogue.h"

#define PARTIAL_HOSTS	"hosts/partial/"

bool numbers_have(const struct number *list, u32 value)
{
	while (list && list->value != value)
		list = list->next;
	return list;
}

const struct number *number_at(const struct number *list, unsigned int index)
{
	while (list && index--)
		list = list->next;
	return list;
}

const char *numbers_text(const struct number *list)
{
	const char *text = NULL;

	for_each(number, list)
		append(&text, "%s%u", text ? " " : "", number->value);
	return text;
}

const struct board *board_by_name(const char *name)
{
	for_each(board, boards)
		if (equal(board->key, name))
			return board;
	return NULL;
}

/* Return: whether the project has an overlay for that pair. */
bool board_takes(const struct board *board, const struct known_panel *panel)
{
	for_each(pair, pair_tables->pair)
		if (equal(pair->name, panel->name) && equal(pair->value, board->key))
			return true;
	return false;
}

/* Only a bridge with a fragment can be added to a tree. */
const struct host *bridge_by_name(const char *name)
{
	for_each(host, hosts)
		if (host->fragment && equal(host->key, name))
			return host;
	return NULL;
}

/* Siblings share a fragment. Return: the one with two LVDS channels. */
const struct host *bridge_sibling(const struct host *bridge)
{
	for_each(host, hosts)
		if (equal(host->fragment, bridge->fragment) && host->second_output)
			return host;
	return NULL;
}

/* A vendor's kernel has hosts of its own, and a host that lists "socs" is only in those. */
static const struct host *host_in(const char *folder, const struct node *node)
{
	const struct node *device = dt_device_of(node);
	const char *name;

	for (int i = 0; (name = dt_string_at(device, "compatible", i)); i++)
		for_each(host, hosts)
			if (words_have(host->compatible, name) &&
			    node == dt_find(device, host->subnode ?: "") &&
			    equal(host->folder, vendor_files(node->root) ?: folder) &&
			    (!host->socs || tree_is_of(node->root, host->socs)))
				return host;
	return NULL;
}

/* Return: the few facts that are known of a host that panelctl cannot wire. */
const struct host *partial_host_of(const struct node *node)
{
	const struct host *host = host_in(PARTIAL_HOSTS, node);

	return host && equal(host->folder, PARTIAL_HOSTS) ? host : NULL;
}

/* A partial description overrules the full one of a fallback compatible. */
const struct host *host_of_node(const struct node *node)
{
	const struct host *host = host_in("hosts/", node);

	return host && partial_host_of(node) ? NULL : host;
}

static bool is_in_kernel_of(const struct stock_driver *driver, const struct node *tree)
{
	return equal(driver->folder, vendor_files(tree) ?: "hosts/panel-drivers/");
}

/* Return: the driver of the tree's kernel that takes a panel of that link from the tree. */
const struct stock_driver *stock_driver_for(const struct node *tree, enum link link)
{
	for_each(driver, stock_drivers)
		if (words_have(driver->serves, link_key(link)) && is_in_kernel_of(driver, tree))
			return driver;
	return NULL;
}

const struct stock_driver *stock_driver_of(const struct node *panel)
{
	for_each(driver, stock_drivers)
		if (equal(driver->binding, dt_string(panel, "compatible")) &&
		    is_in_kernel_of(driver, panel->root))
			return driver;
	return NULL;
}

/* Return: the drivers that a node needs, or NULL if they are not known. */
const struct kernel_driver *drivers_of(const struct node *node)
{
	static const struct kernel_driver backlight = { "BACKLIGHT_PWM", "pwm_bl" };
	static const struct kernel_driver regulator = { "REGULATOR_FIXED_VOLTAGE", "fixed" };
	const struct host *host = host_of_node(node);

	if (stock_driver_of(node))
		return stock_driver_of(node)->drivers;
	if (dt_is_compatible(node, "pwm-backlight"))
		return &backlight;
	if (dt_is_compatible(node, "regulator-fixed"))
		return &regulator;
	for_each(each, hosts)
		if (each->subnode && dt_is_compatible(node, *each->compatible))
			return each->drivers;
	return host ? host->drivers : NULL;
}
