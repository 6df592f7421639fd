// SPDX-License-Identifier: GPL-2.0
/* On the board: module, supplier, panel, connector, mode, backlight. Each needs those before it. */

#include <glob.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

#include "doctor.h"

/* Bounds on the walks through suppliers and through the graph; a tree can hold a loop. */
#define SUPPLIER_DEPTH	4
#define GRAPH_MAX	32

#define AS_ROOT		"run it as root: sudo panelctl doctor"

struct walk {
	struct panel_node *p;
	const char *module;
	const struct device *dev;	/* NULL if the kernel made none */
	const char *connector;		/* its directory */
	const char *state;		/* the driver's; empty without debugfs */
};

static bool sound(struct walk *c, const char *link, const char *detail)
{
	add_finding(&c->p->chain, link, VERDICT_OK, detail, NULL);
	return true;
}

static bool broken(struct walk *c, const char *link, const char *detail, const char *kernel,
		   const char *cure)
{
	add_finding(&c->p->chain, link, VERDICT_BROKEN, detail, cure)->kernel = kernel;
	return false;
}

static const char *said_by(const struct device *dev, int level)
{
	return dev ? sys_log(arena_text(" %s: ", dev->name), level) : NULL;
}

/* Return: the device's line in the list of deferred probes, or NULL. */
static const char *deferral(const struct device *dev)
{
	const char *cure, *debugfs = sys_debugfs(&cure);
	char *line, *tab;

	if (!dev || !debugfs)
		return NULL;

	line = (char *)file_find_line(arena_text("%s/devices_deferred", debugfs),
				     arena_text("%s\t", dev->name));
	if (!line || strncmp(line, dev->name, strlen(dev->name)))
		return NULL;

	tab = strchr(line, '\t');
	*tab = '\0';
	return arena_text("%s: %s", line, tab[1] ? tab + 1 : "probe deferred");
}

static const struct device *device_at(const void *fdt, int node)
{
	return sys_device(tree_path(fdt, node));
}

/* Return: the node, or the nearest above it, that has a device; a regulator's is its PMIC. */
static int device_node(const void *fdt, int node)
{
	while (node > 0 && !device_at(fdt, node))
		node = tree_parent(fdt, node);
	return node;
}

static int culprit(const void *fdt, int node, int depth);

/* Return: the node that holds up one of @node's suppliers, and in @property which. */
static int awaited(const void *fdt, int node, int depth, const char **property)
{
	static const char * const kinds[] = {
		"-supply", "gpios", "gpio", "pwms", "backlight", "ddc-i2c-bus",
	};
	int offset;

	fdt_for_each_property_offset(offset, fdt, node) {
		if (!fdt_getprop_by_offset(fdt, offset, property, NULL) ||
		    ends_with(*property, "ngpios") || ends_with(*property, "nr-gpios"))
			continue;
		for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
			int found = ends_with(*property, kinds[i]) ?
				    culprit(fdt, tree_follow(fdt, node, *property), depth) : -1;

			if (found >= 0)
				return found;
		}
	}
	return -1;
}

/* Return: the node at the root of why @node is not working; negative if it is working. */
static int culprit(const void *fdt, int node, int depth)
{
	int found = tree_disabled_at(fdt, node);
	const char *property;

	if (found >= 0)
		return found;

	node = device_node(fdt, node);
	if (node <= 0 || device_at(fdt, node)->driver)
		return -1;

	found = depth ? awaited(fdt, node, depth - 1, &property) : -1;
	return found >= 0 ? found : node;
}

static const char *driver_cure(const void *fdt, int node)
{
	const char *modules = "", *options = "";

	for (char **driver = arena_words(drivers_of(fdt, node)); *driver; driver++) {
		int length = strcspn(*driver, ":");

		options = arena_text("%s CONFIG_%.*s", options, length, *driver);
		modules = arena_text("%s %s", modules, *driver + length + 1);
	}
	if (*modules)
		return arena_text("modprobe%s%s; if the kernel lacks%s, %s",
				  strchr(modules + 1, ' ') ? " -a" : "", modules, options,
				  "add --build-missing to laptop-panels-setup");

	return arena_text("load the driver for %s, or enable it in the kernel",
			  tree_string(fdt, node, "compatible") ?: "that node");
}

/* Report what is wrong with @node, a culprit. @lead says who needs it. */
static bool blame(struct walk *c, const char *link, const char *lead, int node)
{
	const void *fdt = c->p->fdt;
	const struct device *dev = device_at(fdt, node);
	const char *error = said_by(dev, LOG_ERR), *waiting = deferral(dev);
	const char *obstacle = sys_log_obstacle();

	lead = arena_text("%s %s", lead, tree_path(fdt, node));
	if (tree_disabled_at(fdt, node) >= 0)
		return broken(c, link, arena_text("%s, which is disabled", lead), NULL,
			      "set status = \"okay\" in that node");
	if (waiting)
		return broken(c, link, arena_text("%s, which waits in turn", lead), waiting,
			      "enable what that node points at, and load the drivers for it");
	if (error)
		return broken(c, link, arena_text("%s, whose probe failed", lead), error,
			      "correct that node or its wiring, as the kernel's message says");
	if (obstacle)
		lead = arena_text("%s (its probe may have failed, but %s)", lead, obstacle);

	return broken(c, link, arena_text("%s, which has no driver", lead), NULL,
		      driver_cure(fdt, node));
}

static bool is_bound(const struct walk *c)
{
	return c->dev && c->dev->driver;
}

static bool check_module(struct walk *c)
{
	const char *bus = c->p->link == LINK_DSI ? "mipi-dsi" : "platform";
	struct utsname system;

	if (!access(arena_text("/sys/bus/%s/drivers/%s", bus, c->module), F_OK))
		return sound(c, "module", arena_text("%s is loaded", c->module));

	uname(&system);
	if (!file_find_line(arena_text("/lib/modules/%s/modules.dep", system.release),
			    arena_text("%s.ko", c->module)))
		return broken(c, "module",
			      arena_text("%s is not installed for Linux %s", c->module,
					 system.release), NULL,
			      "install this kernel's headers, then run laptop-panels-setup --refresh");

	/* A host makes its panel's device, and only that loads the module. */
	if (!c->dev && culprit(c->p->fdt, c->p->node, 0) >= 0)
		return sound(c, "module", arena_text("%s is installed", c->module));

	return broken(c, "module", arena_text("%s is installed, but not loaded", c->module),
		      sys_log(arena_text("panel_laptop_%s: ", link_key(c->p->link)), LOG_WARNING),
		      arena_text("modprobe %s, and look for a blacklist in /etc/modprobe.d",
				 c->module));
}

static bool check_suppliers(struct walk *c)
{
	const char *property, *waiting;
	int node;

	if (is_bound(c))
		return sound(c, "supplier", "none is awaited");

	node = c->dev ? -1 : culprit(c->p->fdt, c->p->node, SUPPLIER_DEPTH);
	if (node >= 0)
		return blame(c, "supplier", "the panel's host needs", node);

	node = awaited(c->p->fdt, c->p->node, SUPPLIER_DEPTH, &property);
	if (node >= 0)
		return blame(c, "supplier", arena_text("%s waits for", property), node);

	waiting = deferral(c->dev);
	if (waiting)
		return broken(c, "supplier", "the panel's probe is deferred", waiting,
			      "enable what the panel's node points at, and load the drivers for it");

	return sound(c, "supplier", "those that the tree names are there");
}

static bool on_its_bus(const struct walk *c)
{
	if (c->p->link == LINK_DSI)
		return !strcmp(c->dev->bus, "mipi-dsi");

	return !strcmp(c->dev->bus, "platform") ||
	       (c->p->link == LINK_EDP && !strcmp(c->dev->bus, "dp-aux"));
}

/* The limits know a cure for most refusals. Return: that for the property that @error names. */
static const char *refusal_cure(const struct walk *c, const char *error)
{
	for (const struct finding *f = c->p->limits; f; f = f->next)
		if (f->verdict == VERDICT_BROKEN &&
		    strstr(error, arena_text(" %.*s:", (int)strcspn(f->detail, ": "), f->detail)))
			return f->cure;

	return "correct the panel's node as the driver's message says, and reboot";
}

static bool check_bound(struct walk *c)
{
	const char *error = said_by(c->dev, LOG_ERR), *obstacle = sys_log_obstacle();

	if (is_bound(c) && !strcmp(c->dev->driver, c->module))
		return sound(c, "panel", arena_text("%s is bound", c->dev->name));
	if (is_bound(c))
		return broken(c, "panel", arena_text("%s has taken the panel", c->dev->driver),
			      NULL, arena_text("make %s its only compatible", c->p->compatible));
	if (!c->dev || !on_its_bus(c))
		return broken(c, "panel", c->dev ?
			      arena_text("its device is on the wrong bus, %s", c->dev->bus) :
			      "the kernel has made no device of its node",
			      sys_log(arena_text(" %s: ", c->p->path), LOG_ERR),
			      c->p->link == LINK_DSI ? "make its node a child of the DSI host" :
			      c->p->link == LINK_EDP ?
			      "move its node to the host's aux-bus, or to the root" :
			      "move its node to the root");
	if (error)
		return broken(c, "panel", "the driver refused the panel", error,
			      refusal_cure(c, error));
	if (obstacle)
		return broken(c, "panel",
			      arena_text("the panel is not bound, and to tell why, %s", obstacle),
			      NULL, AS_ROOT);

	return broken(c, "panel", "the panel is not bound, and the log no longer says why", NULL,
		      arena_text("probe it again: rmmod %s; modprobe %s", c->module, c->module));
}

/* Sysfs does not tie a connector to its panel. A connected one of that type is likeliest. */
static const char *find_connector(const char *type)
{
	const char *dir = NULL;
	glob_t found = { 0 };

	glob(arena_text("/sys/class/drm/card*-%s-*", type), 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!dir || (strcmp(sys_line(dir, "status"), "connected") &&
			     !strcmp(sys_line(found.gl_pathv[i], "status"), "connected")))
			dir = arena_text("%s", found.gl_pathv[i]);
	globfree(&found);
	return dir;
}

/* Return: the first culprit on the way from the panel to the display controller. */
static int upstream_culprit(const struct panel_node *p)
{
	int queue[GRAPH_MAX] = { p->node }, count = 1;

	for (int i = 0; i < count; i++) {
		int ends[GRAPH_MAX], found = culprit(p->fdt, queue[i], SUPPLIER_DEPTH);

		if (found >= 0)
			return found;

		for (int n = tree_endpoints(p->fdt, queue[i], ends, GRAPH_MAX); n--;) {
			int remote = tree_follow(p->fdt, ends[n], "remote-endpoint");
			int next = tree_endpoint_owner(p->fdt, remote), seen = 0;

			while (seen < count && queue[seen] != next)
				seen++;
			/* A controller's other outputs may be disabled on purpose. */
			if (next >= 0 && seen == count && count < GRAPH_MAX &&
			    tree_disabled_at(p->fdt, next) < 0)
				queue[count++] = next;
		}
	}
	return -1;
}

static bool no_connector(struct walk *c)
{
	const char *lead = "there is no connector";
	const char *cure = NULL, *debugfs = sys_debugfs(&cure);
	int node;

	for (const struct finding *f = c->p->limits; f; f = f->next)
		if (!strcmp(f->link, "graph") && f->verdict != VERDICT_OK)
			return broken(c, "connector", arena_text("%s: %s", lead, f->detail), NULL,
				      f->cure);

	node = upstream_culprit(c->p);
	if (node >= 0)
		return blame(c, "connector", arena_text("%s: the picture needs", lead), node);

	return broken(c, "connector", arena_text("%s: no display controller has started", lead),
		      debugfs && *sys_line(debugfs, "devices_deferred") ?
		      sys_line(debugfs, "devices_deferred") : NULL,
		      arena_text("enable the controller's node and load its driver; %s",
				 debugfs ? "devices_deferred in debugfs lists what still waits" :
				  arena_text("to see what still waits, %s", cure)));
}

static bool check_connector(struct walk *c)
{
	const char *name;

	/* Some hosts make the connector themselves, with a type of their own. */
	c->connector = find_connector(link_name(c->p->link)) ?: find_connector("DSI") ?:
		       find_connector("DPI") ?: find_connector("Unknown");
	if (!c->connector)
		return no_connector(c);

	name = strrchr(c->connector, '/') + 1;
	if (strcmp(sys_line(c->connector, "status"), "disconnected"))
		return sound(c, "connector", name);

	return broken(c, "connector", arena_text("%s is disconnected", name),
		      said_by(c->dev, LOG_ERR),
		      arena_text("%s, then: echo detect >%s/status",
				 "check the cable, and take any video=...:d off the command line",
				  c->connector));
}

/* Return: a field of the driver's status; or NULL, and @cure says how to get at it. */
static const char *driver_status(const struct device *dev, const char *field, const char **cure)
{
	const char *debugfs, *line;

	*cure = "build the drivers against a kernel with CONFIG_DEBUG_FS";
	debugfs = sys_debugfs(cure);
	if (!dev || !debugfs)
		return NULL;

	line = file_find_line(arena_text("%s/panel-laptop-%s/status", debugfs, dev->name), field);
	return line ? line + strlen(field) : NULL;
}

/* If the driver has met a known panel's EDID behind a generic compatible, its limits apply. */
void identify_node(struct panel_node *p)
{
	const char *cure, *name = driver_status(sys_device(p->path), "panel: ", &cure);
	const struct panel *panel = name && p->generic ? panel_by_name(name) : NULL;

	if (panel)
		p->desc = &panel->desc;
}

static bool check_mode(struct walk *c)
{
	const char *start = "start a compositor or the framebuffer console, or try modetest -s";
	const char *mode = sys_line(c->connector, "modes");

	if (!*mode && !strcmp(sys_line(c->connector, "status"), "unknown"))
		return broken(c, "mode", "no program has asked for the panel's modes", NULL, start);
	if (!*mode)
		return broken(c, "mode", "the connector offers no mode",
			      said_by(c->dev, LOG_ERR) ?: said_by(c->dev, LOG_WARNING),
			      c->p->generic ?
			      "add a panel-timing that the host can make; see panelctl overlay" :
			      "the host refuses the panel's mode: add a panel-timing with a clock that it can make");
	if (strcmp(sys_line(c->connector, "enabled"), "enabled"))
		return broken(c, "mode", arena_text("%s is offered, but nothing has set it", mode),
			      NULL, start);
	if (strcmp(sys_line(c->connector, "dpms"), "On"))
		return broken(c, "mode", "the screen is blanked", NULL,
			      "press a key, or switch off the screen saver");

	return sound(c, "mode", arena_text("a mode is set; the preferred one is %s", mode));
}

static bool check_power(struct walk *c)
{
	const char *error, *cure;

	c->state = driver_status(c->dev, "state: ", &cure) ?: "";
	if (!*c->state) {
		add_finding(&c->p->chain, "power", VERDICT_UNKNOWN,
			    "only debugfs tells whether the panel is switched on", cure);
		return true;
	}
	if (!strcmp(c->state, "lit") || !strcmp(c->state, "enabling") ||
	    !strcmp(c->state, "powered"))
		return sound(c, "power", "the driver has switched the panel on");

	error = said_by(c->dev, LOG_ERR);
	if (!error)
		cure = "set the mode again; if the state stays, the host does not call the panel";
	else if (strstr(error, "HPD"))
		cure = "check the cable and hpd-gpios, or set no-hpd";
	else
		cure = "check the regulator that power-supply names";

	return broken(c, "power",
		      arena_text("a mode is set, but the panel's state is %s", c->state),
		      error, cure);
}

static const char *find_backlight(const char *node)
{
	const char *dir = NULL;
	glob_t found = { 0 };

	glob("/sys/class/backlight/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!strcmp(sys_node_of(arena_text("%s/device", found.gl_pathv[i])), node))
			dir = arena_text("%s", found.gl_pathv[i]);
	globfree(&found);
	return dir;
}

static bool check_backlight(struct walk *c)
{
	int node = tree_follow(c->p->fdt, c->p->node, "backlight");
	const char *dir = node < 0 ? NULL : find_backlight(tree_path(c->p->fdt, node));
	const char *level, *full;

	if (!strcmp(c->state, "powered"))
		return broken(c, "backlight", "the panel has power, but the driver has not lit it",
			      said_by(c->dev, LOG_ERR),
			      "check the regulator that vled-supply names, and the backlight's PWM");
	if (!strcmp(c->state, "enabling"))
		return sound(c, "backlight", "the driver is about to turn it on");
	if (node < 0)
		return sound(c, "backlight", "the tree has none to check");
	if (!dir)
		return broken(c, "backlight", "its device has gone from /sys/class/backlight", NULL,
			      "load the backlight's driver again, or reboot");

	level = sys_line(dir, "brightness");
	full = sys_line(dir, "max_brightness");
	if (!strcmp(level, "0"))
		return broken(c, "backlight", "its brightness is 0", NULL,
			      arena_text("echo %s >%s/brightness", full, dir));
	if (strcmp(sys_line(dir, "bl_power"), "0"))
		return broken(c, "backlight", "bl_power has it switched off",
			      said_by(c->dev, LOG_ERR), arena_text("echo 0 >%s/bl_power", dir));

	return sound(c, "backlight", arena_text("brightness %s of %s", level, full));
}

/* Such as an EDID that shows another panel, or a host that is too slow. */
static void check_log(struct walk *c)
{
	const char *obstacle = sys_log_obstacle(), *said = said_by(c->dev, LOG_WARNING);

	if (obstacle)
		add_finding(&c->p->chain, "log", VERDICT_UNKNOWN, obstacle,
			    geteuid() ? AS_ROOT : NULL);
	else if (said)
		add_finding(&c->p->chain, "log", VERDICT_WARNING, "the driver has warned",
			    NULL)->kernel = said;
}

static void check_foreign_driver(struct walk *c)
{
	if (c->dev && c->dev->driver)
		sound(c, "panel", arena_text("bound to %s", c->dev->driver));
	else
		broken(c, "panel", arena_text("no driver is bound to %s", c->p->compatible),
		       said_by(c->dev, LOG_ERR) ?: deferral(c->dev),
		       "load its driver, or move the panel to these drivers");
}

void check_running(struct panel_node *p)
{
	struct walk c = {
		.p = p,
		.module = arena_text("panel-laptop-%s", link_key(p->link)),
		.dev = sys_device(p->path),
	};

	if (p->is_foreign) {
		if (!p->is_bare_timing && check_suppliers(&c))
			check_foreign_driver(&c);
		return;
	}
	if (!check_module(&c) || !check_suppliers(&c) || !check_bound(&c))
		return;
	if (check_connector(&c) && check_mode(&c) && check_power(&c))
		check_backlight(&c);
	if (c.connector)
		check_speed(p, c.connector);
	check_log(&c);
}
