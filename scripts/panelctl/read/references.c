// SPDX-License-Identifier: GPL-2.0
/* The properties that point at other nodes, and the source form of a property. */

#include <fnmatch.h>

#include "base/arena.h"
#include "references.h"

/* No property that a person reads is longer, and each cell costs a copy of the text. */
#define SOURCE_MAX_BYTES	4096

bool is_gpio_property(const char *name)
{
	return (ends_with(name, "gpio") || ends_with(name, "gpios")) &&
	       !ends_with(name, "ngpios") && !ends_with(name, "nr-gpios");
}

const char *reference_cells(const char *name)
{
	static const struct {
		const char *pattern;
		const char *cells;
	} kinds[] = {
		{ "*-supply", "" },
		{ "assigned-clock-parents", "#clock-cells" },
		{ "assigned-clocks", "#clock-cells" },
		{ "backlight", "" },
		{ "clocks", "#clock-cells" },
		{ "connect", "" },
		{ "ddc-i2c-bus", "" },
		{ "native-mode", "" },
		{ "phys", "#phy-cells" },
		{ "pinctrl-[0-9]", "" },
		{ "power-domains", "#power-domain-cells" },
		{ "pwms", "#pwm-cells" },
		{ "remote-endpoint", "" },
		{ "resets", "#reset-cells" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		if (!fnmatch(kinds[i].pattern, name, 0))
			return kinds[i].cells;
	return is_gpio_property(name) ? "#gpio-cells" : NULL;
}

bool reference_dangles(const void *fdt, int node, const char *name)
{
	const char *cells = reference_cells(name);
	struct specifier spec = { };
	int at = 0;

	if (!cells)
		return false;
	while (tree_next_specifier(fdt, node, name, cells, &spec))
		at = spec.next;
	return at < tree_count(fdt, node, name) && spec.node < 0;
}

static bool is_text(const char *value, int length)
{
	for (int i = 0; i < length; i++)
		if (value[i] ? value[i] < ' ' || value[i] > '~' : !i || !value[i - 1])
			return false;
	return !value[length - 1];
}

static const char *cells_source(const void *fdt, int node, const char *name)
{
	const char *cells = reference_cells(name), *text = "";
	struct specifier spec = { };
	int at = 0;

	while (cells && tree_next_specifier(fdt, node, name, cells, &spec)) {
		text = spec.node < 0 ? arena_text("%s 0", text) :
		       arena_text("%s &{%s}", text, tree_path(fdt, spec.node));
		for (unsigned int i = 0; i < spec.count; i++)
			text = arena_text("%s %u", text, spec.args[i]);
		at = spec.next;
	}
	for (; at < tree_count(fdt, node, name); at++)
		text = arena_text("%s %u", text, tree_cell(fdt, node, name, at));
	return arena_text("<%s>", text + 1);
}

const char *property_source(const void *fdt, int node, const char *name)
{
	int length;
	const char *value = fdt_getprop(fdt, node, name, &length), *text = "";

	if (!value || !length)
		return value ? "" : NULL;
	if (length > SOURCE_MAX_BYTES)
		return arena_text("(%d bytes)", length);

	if (is_text(value, length)) {
		for (const char *at = value; at < value + length; at += strlen(at) + 1)
			text = arena_text("%s, \"%s\"", text, at);
		return text + 2;
	}
	if (length % 4 == 0)
		return cells_source(fdt, node, name);

	for (int i = 0; i < length; i++)
		text = arena_text("%s %02x", text, (u8)value[i]);
	return arena_text("[%s]", text + 1);
}
