// SPDX-License-Identifier: GPL-2.0
/* The properties that point at other nodes. A compiled tree has no types, so their names tell. */

#include <fnmatch.h>

#include "dt.h"

/* No property that a person reads is longer. */
#define SOURCE_MAX_BYTES	4096

/*
 * Parse a list such as gpios or pwms. @cells names the property that counts the cells after each
 * phandle. The result ends before an entry whose length is not known.
 */
struct specifier *dt_specifiers(const struct node *node, const char *name, const char *cells)
{
	struct specifier *list = NULL, **end = &list;
	int count = dt_count(node, name);

	for (int at = 0; at < count;) {
		struct specifier spec = { .node = dt_follow_at(node, name, at) };

		spec.count = dt_u32(spec.node, cells);
		if ((dt_cell(node, name, at) && !spec.node) || spec.count > ARRAY_SIZE(spec.args) ||
		    at + 1 + (int)spec.count > count)
			break;

		for (unsigned int i = 0; i < spec.count; i++)
			spec.args[i] = dt_cell(node, name, at + 1 + i);
		at += 1 + spec.count;
		spec.end = at;
		*end = arena_copy(&spec, sizeof(spec));
		end = &(*end)->next;
	}
	return list;
}

bool is_gpio_property(const char *name)
{
	return (ends_with(name, "gpio") || ends_with(name, "gpios")) &&
	       !ends_with(name, "ngpios") && !ends_with(name, ",ngpio") &&
	       !ends_with(name, "nr-gpios");
}

/*
 * Return: the name of the property that counts the cells after each phandle of @name, an empty
 * string if it holds phandles alone, or NULL if it is not known to hold any.
 */
const char *reference_cells(const char *name)
{
	if (among(name, "backlight connect ddc-i2c-bus native-mode remote-endpoint") ||
	    ends_with(name, "-supply") || !fnmatch("pinctrl-[0-9]", name, 0))
		return "";
	if (among(name, "assigned-clock-parents assigned-clocks"))
		return "#clock-cells";
	if (among(name, "clocks phys power-domains pwms resets"))
		return textf("#%.*s-cells", (int)strlen(name) - 1, name);
	return is_gpio_property(name) ? "#gpio-cells" : NULL;
}

/* Return: whether a property has a phandle that no node of the tree has. */
bool reference_dangles(const struct node *node, const char *name)
{
	const char *cells = reference_cells(name);
	int at = 0;

	if (!cells)
		return false;
	for_each(spec, dt_specifiers(node, name, cells))
		at = spec->end;
	return at < dt_count(node, name) && !dt_follow_at(node, name, at);
}

static bool is_text(const char *value, int length)
{
	for (int i = 0; i < length; i++)
		if (value[i] ? value[i] < ' ' || value[i] > '~' : !i || !value[i - 1])
			return false;
	return !value[length - 1];
}

static const char *cells_source(const struct node *node, const char *name)
{
	const char *cells = reference_cells(name), *text = "";
	int at = 0;

	for_each(spec, cells ? dt_specifiers(node, name, cells) : NULL) {
		append(&text, " %s", spec->node ? textf("&{%s}", dt_path(spec->node)) : "0");
		for (unsigned int i = 0; i < spec->count; i++)
			append(&text, " %u", spec->args[i]);
		at = spec->end;
	}
	for (; at < dt_count(node, name); at++)
		append(&text, " %u", dt_cell(node, name, at));
	return textf("<%s>", text + 1);
}

/* Return: a property's value in source form, with paths for phandles; or NULL. */
const char *property_source(const struct node *node, const char *name)
{
	const struct property *value = dt_property(node, name);
	const char *text = "";

	if (!value || !value->length)
		return value ? "" : NULL;
	if (value->length > SOURCE_MAX_BYTES)
		return textf("(%d bytes)", value->length);

	if (is_text(value->data, value->length)) {
		for (int i = 0; dt_string_at(node, name, i); i++)
			append(&text, ", \"%s\"", dt_string_at(node, name, i));
		return text + 2;
	}
	if (value->length % 4 == 0)
		return cells_source(node, name);

	for (int i = 0; i < value->length; i++)
		append(&text, " %02x", (u8)value->data[i]);
	return textf("[%s]", text + 1);
}
