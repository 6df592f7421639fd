// SPDX-License-Identifier: GPL-2.0
/* Check that an installed kernel has the drivers for a panel, its supplies and its hosts. */

#include "boot/disk.h"
#include "decide/conf.h"
#include "decide/encoders.h"
#include "decide/stock.h"
#include "doctor.h"

/* Return: the first of the usual places of a kernel's configuration that exists, or NULL. */
static const char *config_file(const char *release)
{
	const char *path = arena_text("/boot/config-%s", release);

	if (!disk_has_file(path))
		path = arena_text("/lib/modules/%s/build/.config", release);
	return disk_has_file(path) ? disk_real(path) : NULL;
}

static bool has_module(const char *release, const char *module)
{
	const char *dir = arena_text("/lib/modules/%s", release);
	const char *file = arena_text("%s.ko", module);
	const char *list = disk_text(arena_text("%s/modules.dep", dir));

	if (file_find_line(disk_real(arena_text("%s/modules.builtin", dir)), file))
		return true;

	/* The list can be older than the files. */
	for (char **line = arena_lines(list); *line; line++) {
		const char *name;

		*strchrnul(*line, ':') = '\0';
		name = strrchr(*line, '/');
		if (starts_with(name ? name + 1 : *line, file))
			return disk_has_file(arena_text("%s/%s", dir, *line));
	}
	return false;
}

/* @drivers lists OPTION:module. A module that was built outside the kernel counts too. */
static void need_drivers(struct panel_node *p, const char *release, const char *who,
			 const char *drivers)
{
	const char *config = config_file(release);

	for (char **driver = arena_words(drivers); *driver; driver++) {
		char *module = strchr(*driver, ':');

		*module++ = '\0';
		if (has_module(release, module) ||
		    (config && file_find_line(config, arena_text("CONFIG_%s=y", *driver))) ||
		    (config && file_find_line(config, arena_text("CONFIG_%s=m", *driver))))
			continue;

		if (!strstr(p->lacking ?: "", arena_text(" %s:", *driver)))
			p->lacking = arena_text("%s %s:%s", p->lacking ?: "", *driver, module);
		add_finding(&p->limits, "kernel", VERDICT_BROKEN,
			    arena_text("Linux %s lacks CONFIG_%s, which %s needs", release, *driver,
				       who),
			    "build it with laptop-panels-setup --build-missing, or HDMI may fail too");
	}
}

/* Return: the drivers that a node needs, as OPTION:module, or NULL if they are not known. */
const char *drivers_of(const void *fdt, int node)
{
	const struct host *host = host_of_node(fdt, node);

	if (stock_driver_of(fdt, node))
		return conf_text(stock_driver_of(fdt, node), "drivers");
	if (tree_is_compatible(fdt, node, "pwm-backlight"))
		return "BACKLIGHT_PWM:pwm_bl";
	if (tree_is_compatible(fdt, node, "regulator-fixed"))
		return "REGULATOR_FIXED_VOLTAGE:fixed";
	return host ? conf_text(host->conf, "drivers") : NULL;
}

static void need_node(struct panel_node *p, const char *release, int node)
{
	need_drivers(p, release, tree_path(p->fdt, node), drivers_of(p->fdt, node));
}

/* The host that the panel is wired to and, if that is a bridge, the DSI host before it. */
static void need_hosts(struct panel_node *p, const char *release)
{
	const void *fdt = p->fdt;
	int node = tree_remote(fdt, p->node);

	if (node < 0)
		node = tree_parent(fdt, p->node);
	/* An LVDS channel is a child of its device. */
	if (!tree_has(fdt, node, "compatible"))
		node = tree_parent(fdt, node);
	need_node(p, release, node);
	need_node(p, release, bridge_feeder(fdt, node));
}

bool kernel_has_our_module(const char *release, enum link link)
{
	return has_module(release, arena_text("panel-laptop-%s", link_key(link))) &&
	       has_module(release, "panel-laptop") &&
	       !disk_has_file(arena_text("/lib/modules/%s/" REBUILD_MARK, release));
}

void check_kernel(struct panel_node *p, const char *release)
{
	if (!disk_has_file(arena_text("/lib/modules/%s/modules.dep", release))) {
		add_finding(&p->limits, "kernel", VERDICT_BROKEN,
			    arena_text("Linux %s is not installed", release),
			    "name one of the directories in /lib/modules");
		return;
	}

	if (p->is_stock)
		need_node(p, release, p->node);
	else if (!kernel_has_our_module(release, p->link))
		add_finding(&p->limits, "kernel", VERDICT_BROKEN,
			    arena_text("panel-laptop-%s is not installed for Linux %s",
				       link_key(p->link), release),
			    "install this kernel's headers, then run laptop-panels-setup --refresh");
	need_node(p, release, tree_follow(p->fdt, p->node, "power-supply"));
	need_node(p, release, tree_follow(p->fdt, p->node, "backlight"));
	need_hosts(p, release);

	if (!first_broken(p->limits, "kernel"))
		add_finding(&p->limits, "kernel", VERDICT_OK,
			    arena_text("Linux %s has the drivers", release), NULL);
}

/* Return: the kernel's own drivers that the panel in @fdt needs and it lacks, as OPTION:module. */
const char *lacking_drivers(const void *fdt, const char *release)
{
	struct panel_node *p = fdt ? find_panel_nodes(fdt) : NULL;

	if (!p || (p->is_foreign && !p->is_stock))
		return "";
	check_kernel(p, release);
	return p->lacking ?: "";
}
