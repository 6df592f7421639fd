// SPDX-License-Identifier: GPL-2.0
/* Check that an installed kernel has the drivers for a panel, its supplies and its hosts. */

#include "hw/outputs.h"
#include "system.h"

#define BUILD_IT	"build it with laptop-panels-setup --build-missing, or HDMI may fail too"
#define ADD_HEADERS	"install this kernel's headers, then run laptop-panels-setup --refresh"

static bool has_module(const struct system *sys, const char *release, const char *module)
{
	const char *dir = textf("/lib/modules/%s", release), *file = textf("%s.ko", module);

	if (buffer_has(disk_read(sys, textf("%s/modules.builtin", dir)), file))
		return true;

	/* The list can be older than the files. */
	for_each_word(line, disk_lines(sys, textf("%s/modules.dep", dir))) {
		*strchrnul(line, ':') = '\0';
		if (starts_with(basename(line), file))
			return disk_has_file(sys, textf("%s/%s", dir, line));
	}
	return false;
}

/* A module that was built outside the kernel counts too. */
static bool has_driver(const struct system *sys, const char *release,
		       const struct kernel_driver *driver)
{
	struct buffer config = disk_read(sys, textf("/boot/config-%s", release));

	if (!config.data)
		config = disk_read(sys, textf("/lib/modules/%s/build/.config", release));
	return buffer_has(config, textf("CONFIG_%s=y", driver->option)) ||
	       buffer_has(config, textf("CONFIG_%s=m", driver->option)) ||
	       has_module(sys, release, driver->module);
}

bool kernel_has_our_module(const struct system *sys, const char *release, enum link link)
{
	return has_module(sys, release, textf("panel-laptop-%s", link_key(link))) &&
	       has_module(sys, release, "panel-laptop") &&
	       !disk_has_file(sys, textf("/lib/modules/%s/" REBUILD_MARK, release));
}

/* Return: those of the kernel's own drivers that it lacks, each as OPTION:module. */
char **check_kernel(const struct system *sys, const struct subject *panel, const char *release,
		    struct findings *found)
{
	const struct node *node = panel->node;
	const struct node *host = dt_device_of(dt_remote_device(node) ?: dt_parent(node));
	const struct node *users[] = {
		panel->owner == OWNER_STOCK ? node : NULL, dt_follow(node, "power-supply"),
		dt_follow(node, "backlight"), host, bridge_feeder(host),
	};
	char **lacking = NULL;

	found->check = "kernel";
	if (!disk_has_file(sys, textf("/lib/modules/%s/modules.dep", release))) {
		finding_add(found, LEVEL_BROKEN, "name one of the directories in /lib/modules",
			    "Linux %s is not installed", release);
		return NULL;
	}
	if (panel->owner != OWNER_STOCK && !kernel_has_our_module(sys, release, panel->link))
		finding_add(found, LEVEL_BROKEN, ADD_HEADERS,
			    "panel-laptop-%s is not installed for Linux %s", link_key(panel->link),
			    release);

	for (size_t i = 0; i < ARRAY_SIZE(users); i++) {
		for_each(driver, drivers_of(users[i])) {
			const char *name = textf("%s:%s", driver->option, driver->module);

			if (has_driver(sys, release, driver))
				continue;
			if (!words_have(lacking, name))
				words_add(&lacking, name);
			finding_add(found, LEVEL_BROKEN, BUILD_IT,
				    "Linux %s lacks CONFIG_%s, which %s needs", release,
				    driver->option, dt_path(users[i]));
		}
	}
	if (!first_error(found, "kernel"))
		finding_add(found, LEVEL_OK, NULL, "Linux %s has the drivers", release);
	return lacking;
}

void check_installed_kernel(const struct subject *panel, const char *release,
			    struct findings *found)
{
	const struct host *host = host_of_node(dt_remote_device(panel->node));

	check_kernel(&running_system, panel, release, found);
	host_check_kernel(host, release, LEVEL_BROKEN, found);
	if (dt_endpoint_count(panel->node) > 1)
		bridge_check_kernel(host, release, LEVEL_BROKEN, found);
}
