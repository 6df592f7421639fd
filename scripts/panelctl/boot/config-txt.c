// SPDX-License-Identifier: GPL-2.0
/* Read config.txt as a Raspberry Pi's firmware does, by Raspberry Pi's documentation. */

#include "boot.h"
#include "hush.h"

#define INCLUDES_MAX	16
#define RASPI_HOOK	"/etc/kernel/postinst.d/z50-raspi-firmware"

/* A filter replaces the last of its kind; filters of different kinds must all hold. */
enum filter { FILTER_MODEL, FILTER_NONE, FILTER_TRYBOOT, FILTER_OTHER, FILTER_COUNT };

enum setting { KERNEL, TREE, OS_PREFIX, OVERLAY_PREFIX, ARM_64BIT, UPSTREAM, RAMDISK, SETTINGS };

static const char * const setting_names[SETTINGS] = {
	"kernel", "device_tree", "os_prefix", "overlay_prefix", "arm_64bit", "upstream_kernel",
	"boot_ramdisk",
};

static const struct model {
	const char *compatible;
	const char *filters;
	const char *platform;	/* its name in overlay_map.dtb */
	const char *kernel32;	/* the default kernel without arm_64bit */
} models[] = {
	{ "raspberrypi,model-zero", "[pi0]", "bcm2835", "kernel.img" },
	{ "raspberrypi,model-zero-w", "[pi0][pi0w]", "bcm2835", "kernel.img" },
	{ "raspberrypi,model-zero-2-w", "[pi0][pi0w][pi02]", "bcm2835", "kernel7.img" },
	{ "raspberrypi,model-a-plus", "[pi1]", "bcm2835", "kernel.img" },
	{ "raspberrypi,model-b-plus", "[pi1]", "bcm2835", "kernel.img" },
	{ "raspberrypi,2-model-b", "[pi2]", "bcm2835", "kernel7.img" },
	{ "raspberrypi,2-model-b-rev2", "[pi2]", "bcm2835", "kernel7.img" },
	{ "raspberrypi,3-model-b", "[pi3]", "bcm2835", "kernel7.img" },
	{ "raspberrypi,3-model-a-plus", "[pi3][pi3+]", "bcm2835", "kernel7.img" },
	{ "raspberrypi,3-model-b-plus", "[pi3][pi3+]", "bcm2835", "kernel7.img" },
	{ "raspberrypi,4-model-b", "[pi4]", "bcm2711", "kernel7l.img" },
	{ "raspberrypi,400", "[pi4][pi400]", "bcm2711", "kernel7l.img" },
	{ "raspberrypi,4-compute-module", "[pi4][cm4]", "bcm2711", "kernel7l.img" },
	{ "raspberrypi,5-model-b", "[pi5]", "bcm2712" },
	{ "raspberrypi,500", "[pi5][pi500]", "bcm2712" },
	{ "raspberrypi,5-compute-module", "[pi5][cm5]", "bcm2712" },
};

struct config {
	const struct system *sys;
	struct boot *boot;
	const struct model *model;
	bool is_tryboot;
	bool has_tryboot;
	enum truth filters[FILTER_COUNT];
	const char *filter;
	const char *settings[SETTINGS];
	struct boot_overlay *overlays;	/* by name */
	struct boot_overlay *open_overlay;	/* the one that dtparam adds to */
	char **parameters;		/* of all dtparam lines, which the board's tree may know */
	char **maybe_overlays;		/* those under a filter that only the board can decide */
	u64 set_pins;
	bool has_audio;
	bool has_uart;
	unsigned int includes;
	const char *doubt;
};

static void reset_filters(struct config *config)
{
	for (int i = 0; i < FILTER_COUNT; i++)
		config->filters[i] = YES;
}

static void read_filter(struct config *config, const char *line)
{
	const char *filter = textf("%s]", text_until(line, "]"));

	if (!strcasecmp(filter, "[all]")) {
		reset_filters(config);
	} else if (!strcasecmp(filter, "[none]")) {
		config->filters[FILTER_NONE] = NO;
	} else if (!strcasecmp(filter, "[tryboot]")) {
		config->filters[FILTER_TRYBOOT] = config->is_tryboot ? YES : NO;
		config->has_tryboot = true;
	} else if (!strncasecmp(filter, "[pi", 3) || !strncasecmp(filter, "[cm", 3)) {
		config->filters[FILTER_MODEL] =
			strcasestr(config->model->filters, filter) ? YES : NO;
	} else if (strncasecmp(filter, "[hdmi:", 6)) {
		/* A pin, a monitor, a serial number, and so on */
		config->filters[FILTER_OTHER] = MAYBE;
		config->filter = filter;
	}
}

static enum truth filters_hold(const struct config *config)
{
	enum truth all = YES;

	for (int i = 0; i < FILTER_COUNT; i++)
		all = MIN(all, config->filters[i]);
	return all;
}

static void read_overlay(struct config *config, const char *value, enum truth holds)
{
	size_t length = strcspn(value, ",:");

	config->open_overlay = NULL;
	if (length && holds == MAYBE)
		words_add(&config->maybe_overlays, arena_copy(value, length));
	if (!length || holds != YES)
		return;
	config->open_overlay = list_add(&config->overlays);
	config->open_overlay->path = arena_copy(value, length);
	config->open_overlay->parameters = value + length + !!value[length];
}

/* In doubt, audio counts as on. The vc4 overlays take a parameter of that name for themselves. */
static void read_audio(struct config *config, const char *list, enum truth holds)
{
	for_each_word(word, split(list, ",")) {
		if (among(word, "audio audio=on"))
			config->has_audio = true;
		else if (equal(word, "audio=off") && holds == YES &&
			 !(config->open_overlay && starts_with(config->open_overlay->path, "vc4-")))
			config->has_audio = false;
	}
}

/* @value is as in "4,17-21=op,dh". */
static void read_pins(struct config *config, const char *value)
{
	for_each_word(range, split(text_until(value, "="), ",")) {
		char *end;
		unsigned long first = strtoul(range, &end, 10);
		unsigned long last = *end == '-' ? strtoul(end + 1, NULL, 10) : first;

		for (; first <= last && first < 64; first++)
			config->set_pins |= 1ULL << first;
	}
}

/* A name that starts with a slash gets no prefix. */
static const char *find(const struct config *config, const char *prefix, const char *name)
{
	return disk_resolve(config->sys, config->boot->top,
			    textf("%s%s", *name == '/' ? "" : prefix, name));
}

static bool is_on(const char *value)
{
	return value && !equal(value, "0");
}

static void read_file(struct config *config, const char *path);

static void read_line(struct config *config, char *line)
{
	size_t length = strcspn(line, "= \t");
	const char *name = arena_copy(line, length);
	const char *value = line + length + strspn(line + length, "= \t");
	struct boot_overlay *overlay = config->open_overlay;
	enum truth holds = filters_hold(config);

	if (holds == NO)
		return;
	if (equal(name, "include")) {
		words_add(&config->boot->includes, find(config, "", value));
		read_file(config, find(config, "", value));
	}
	if (among(name, "dtoverlay device_tree_overlay"))
		read_overlay(config, value, holds);
	if (equal(name, "gpio"))
		read_pins(config, value);
	if (equal(name, "enable_uart") && (holds == YES || is_on(value)))
		config->has_uart = is_on(value);
	if (equal(name, "dtparam") || starts_with(value, OUR_NAME ","))
		read_audio(config, value, holds);
	if (equal(name, "dtparam") && holds == YES)
		words_add(&config->parameters, value);
	if (equal(name, "dtparam") && overlay && holds == YES)
		overlay->parameters = textf("%.1024s%s%s", overlay->parameters,
					    *overlay->parameters ? "," : "", value);

	for (int i = 0; i < SETTINGS; i++) {
		if (!equal(name, setting_names[i]))
			continue;
		config->settings[i] = value;
		if (holds == MAYBE)
			config->doubt = textf("%s depends on the filter %s", name, config->filter);
	}
}

static void read_file(struct config *config, const char *path)
{
	if (++config->includes > INCLUDES_MAX) {
		config->doubt = "config.txt includes too many files";
		return;
	}

	for_each_word(each, disk_lines(config->sys, path)) {
		char *line = textf("%.*s", CONFIG_LINE_MAX, each);

		line += strspn(line, " \t");
		while (*line && strchr(" \t\r", line[strlen(line) - 1]))
			line[strlen(line) - 1] = '\0';
		if (*line == '[')
			read_filter(config, line);
		else if (*line && *line != '#')
			read_line(config, line);
	}
}

static const char *find_kernel(const struct config *config, const char *prefix)
{
	const char *own = find(config, prefix, "kernel_2712.img");
	bool is_64bit = config->settings[ARM_64BIT] ? is_on(config->settings[ARM_64BIT]) :
			equal(config->model->platform, "bcm2711");

	if (config->settings[KERNEL])
		return find(config, prefix, config->settings[KERNEL]);
	if (equal(config->model->platform, "bcm2712"))
		return disk_has_file(config->sys, own) ? own : find(config, prefix, "kernel8.img");
	return find(config, prefix, is_64bit ? "kernel8.img" : config->model->kernel32);
}

static const char *find_tree(const struct config *config, const char *prefix)
{
	const char *start = strrchr(prefix, '/') ? strrchr(prefix, '/') + 1 : prefix;
	const char *dir = find(config, "", text_between(prefix, start));
	const char *name;

	if (config->settings[TREE])
		return find(config, prefix, config->settings[TREE]);
	name = board_tree_in(config->sys, dir, textf("%sbcm", start));
	return name ? textf("%s/%s", dir, name) : NULL;
}

static bool takes_dsi_port(const struct system *sys, const char *overlay)
{
	const struct node *labels = dt_child(disk_tree(sys, overlay), "__fixups__");

	return dt_has(labels, "dsi0") || dt_has(labels, "dsi1");
}

static void apply_overlays(const struct config *config, const char *prefix,
			   struct boot_entry *entry)
{
	const struct node *map = disk_tree(config->sys, find(config, prefix, "overlay_map.dtb"));
	struct boot_entry bare = { .fdt = entry->fdt };
	bool has_display = false;

	for_each(each, config->overlays) {
		const char *name = dt_string(dt_child(map, each->path), config->model->platform);
		const char *path = find(config, prefix,
					textf("%s.dtbo", name && *name ? name : each->path));

		entry_apply(config->sys, entry, path, each->parameters);
		if (takes_dsi_port(config->sys, path))
			has_display = true;
		else if (has_display)
			entry_apply(config->sys, &bare, path, each->parameters);
		else
			bare.fdt = entry->fdt;
	}
	entry->fdt_without_dsi = bare.fdt;

	/* Of those that may or may not apply, another display decides whether the panel works. */
	for_each_word(name, config->maybe_overlays) {
		const char *path = find(config, prefix, textf("%s.dtbo", name));

		if (takes_dsi_port(config->sys, path) && !equal(name, OUR_NAME))
			entry->doubt = textf("a filter decides whether %s takes a DSI port", name);
	}
}

static void add_entry(const struct config *config)
{
	const struct system *sys = config->sys;
	struct boot_entry *entry = entry_add(config->boot,
					     config->is_tryboot ? "tryboot" : "default");
	const char *prefix = config->settings[OS_PREFIX] ?:
			     is_on(config->settings[UPSTREAM]) ? "upstream/" : "";
	const char *overlays = config->settings[OVERLAY_PREFIX] ?: "overlays/";
	const char *tree = find_tree(config, prefix);

	/* A prefix counts only if it has the kernel and the tree; for overlays, a README. */
	if (!tree || !disk_has_file(sys, tree) ||
	    !disk_has_file(sys, find_kernel(config, prefix))) {
		prefix = "";
		tree = find_tree(config, prefix);
	}
	if (*overlays != '/' &&
	    disk_has_file(sys, find(config, prefix, textf("%sREADME", overlays))))
		overlays = textf("%s%s", prefix, overlays);
	if (ends_with(overlays, "/"))
		entry->overlay_dir = find(config, "", overlays);

	entry->doubt = config->doubt;
	entry->set_pins = config->set_pins;
	entry->has_uart = config->has_uart;
	if (is_on(config->settings[RAMDISK]))
		entry->doubt = "with boot_ramdisk, the firmware reads boot.img";
	if (tree)
		entry_set_tree(sys, entry, tree);
	else
		entry->fault = textf("%s has no tree for this board", config->boot->top);
	entry_set_kernel(sys, entry, find_kernel(config, prefix));
	for_each_word(list, entry->fdt ? config->parameters : NULL)
		dtparam_apply(&entry->fdt, list);
	apply_overlays(config, overlays, entry);

	/* Only on a board with a headphone socket does the parameter switch that output on. */
	entry->has_headphones = config->has_audio &&
				dt_mentions(dt_child(entry->fdt, "__overrides__"), "audio",
					    "snd_bcm2835.enable_headphones=1");

	/* Ubuntu tries a new kernel at the next reboot, and keeps it if it works. */
	if (config->is_tryboot && *prefix &&
	    starts_with(disk_text(sys, find(config, prefix, "state")), "unknown")) {
		config->boot->entries->next = NULL;
		entry->next = config->boot->entries;
		config->boot->entries = entry;
	}
}

void read_config_txt(const struct system *sys, struct boot *boot)
{
	const char *compatible = board_compatible(sys);
	const struct model *model = NULL;
	bool is_tryboot = false;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (equal(compatible, models[i].compatible))
			model = &models[i];
	if (!model) {
		entry_add(boot, "default")->doubt = "this model of Raspberry Pi is not known";
		return;
	}

	do {
		struct config config = { sys, boot, model, is_tryboot };

		reset_filters(&config);
		read_file(&config, boot->file);
		add_entry(&config);
		is_tryboot = !is_tryboot && config.has_tryboot;
	} while (is_tryboot);

	/* Debian's hook writes config.txt anew for each kernel. Raspberry Pi's own does not. */
	if (buffer_has(disk_read(sys, RASPI_HOOK), RASPI_CUSTOM))
		boot->settings = RASPI_CUSTOM;
}
