// SPDX-License-Identifier: GPL-2.0
/*
 * Apply parameters to an overlay or a board's tree: the forms that our overlays use, and status.
 * A parameter is a list of phandles, each followed by a string that says what to set, and how.
 */

#include <ctype.h>
#include <stdlib.h>

#include "base/arena.h"
#include "dtparam.h"
#include "read/tree.h"

#define OVERRIDES	"/__overrides__"
#define FIXUPS		"/__fixups__"
#define TRUE_WORDS	" true on yes y okay 1 "
#define SPARE_BYTES	8192
#define MAX_GROWTH	64

/* One parameter, while it is read from @overlay and applied to @copy */
struct parameter {
	const void *overlay;
	void *copy;
	const char *name;
	const char *value;
	const char *data;
	int length;
	int at;
};

static bool among(const char *word, const char *list)
{
	return strstr(list, arena_text(" %s ", word));
}

static const char *next_string(struct parameter *p)
{
	const char *text = p->data + p->at;

	if (p->at >= p->length || !memchr(text, '\0', p->length - p->at))
		return NULL;
	p->at += strlen(text) + 1;
	return text;
}

/* Give the cell @to the base tree's label that the cell @from refers to. */
static void copy_label(struct parameter *p, const char *from, const char *to)
{
	size_t size = fdt_totalsize(p->copy);
	const void *before = memcpy(arena_alloc(size), p->copy, size);
	int fixups = fdt_path_offset(before, FIXUPS), property;
	const char *label, *place;

	fdt_for_each_property_offset(property, before, fixups) {
		if (!fdt_getprop_by_offset(before, property, &label, NULL))
			continue;
		fdt_delprop(p->copy, fixups, label);
		for (int i = 0; i < fdt_stringlist_count(before, fixups, label); i++) {
			place = fdt_stringlist_get(before, fixups, label, i, NULL);
			if (strcmp(place, to))
				fdt_appendprop_string(p->copy, fixups, label, place);
			if (!strcmp(place, from))
				fdt_appendprop_string(p->copy, fixups, label, to);
		}
	}
}

/* A table whose values are cells: each key ends in "=", and a cell follows its string. */
static const char *set_from_cells(struct parameter *p, const char *path, const char *text)
{
	const char *key = strchr(text, '{') + 1;
	int found = 0;

	for (; key && ends_with(key, "="); key = next_string(p)) {
		if (!strcmp(key, arena_text("%s=", p->value)))
			found = p->at;
		p->at += sizeof(fdt32_t);
	}
	if (!found)
		return "on or off";
	copy_label(p, arena_text(OVERRIDES ":%s:%d", p->name, found),
		   arena_text("%s:%.*s", path, (int)strcspn(text, "{"), text));
	return NULL;
}

/* As in the firmware, a property that is missing or too short grows by zeros. */
static void put_cell(void *fdt, int node, const char *name, unsigned int offset, u32 number)
{
	static const char zeros[MAX_GROWTH];
	size_t end = (size_t)offset + sizeof(fdt32_t);
	int length;

	if (!fdt_getprop(fdt, node, name, &length))
		length = 0;
	if (offset > (size_t)length + sizeof(zeros) - sizeof(fdt32_t) ||
	    (end > (size_t)length && fdt_appendprop(fdt, node, name, zeros, end - length)))
		return;

	fdt32_st((char *)fdt_getprop_w(fdt, node, name, NULL) + offset, number);
}

static const char *set_cell(void *fdt, int node, const char *name, unsigned int offset,
			    const char *value)
{
	char *end;
	unsigned long number = strtoul(value, &end, 0);

	if (!isdigit((u8)*value) || *end || number > 0xffffffff)
		return "a number";

	put_cell(fdt, node, name, offset, number);
	return NULL;
}

/* A target that ends in "=" gets the cell that follows its string, whatever the value. */
static void set_from_cell(struct parameter *p, const char *path, const char *name,
			  unsigned int offset)
{
	if (p->at + (int)sizeof(fdt32_t) > p->length)
		return;

	put_cell(p->copy, fdt_path_offset(p->copy, path), name, offset,
		 fdt32_ld((const fdt32_t *)(p->data + p->at)));
	copy_label(p, arena_text(OVERRIDES ":%s:%d", p->name, p->at),
		   arena_text("%s:%s:%u", path, name, offset));
	p->at += sizeof(fdt32_t);
}

/* Return: the value of @key in a table such as "{12=0,13=1}"; or NULL, and its keys. */
static const char *look_up(const char *table, const char *key, const char **keys)
{
	char *item, *rest, *items = arena_text("%s", table);

	*keys = "one of";
	for (item = strtok_r(items, "{,}", &rest); item; item = strtok_r(NULL, "{,}", &rest)) {
		char *value = strchrnul(item, '=');

		if (*value)
			*value++ = '\0';
		if (!strcmp(item, key))
			return *value ? value : key;
		*keys = arena_text("%s %s", *keys, item);
	}
	return NULL;
}

/* Return: what the parameter takes, if its value is not that. */
static const char *set_target(struct parameter *p, const char *path, const char *text)
{
	const char *name = arena_text("%.*s", (int)strcspn(text, ":?{=.;#![\""), text);
	const char *form = text + strlen(name), *value = p->value, *keys;
	int node = fdt_path_offset(p->copy, path);

	if (strchr(text, '{') && ends_with(text, "="))
		return set_from_cells(p, path, text);
	if (strchr(text, '{')) {
		value = look_up(strchr(text, '{'), value, &keys);
		if (!value)
			return keys;
	} else if (*form == ':' && ends_with(form, "=")) {
		set_from_cell(p, path, name, atoi(form + 1));
		return NULL;
	} else if (strchr(form, '=')) {
		value = strchr(form, '=') + 1;
	}

	if (*form == ':')
		return set_cell(p->copy, node, name, atoi(form + 1), value);
	if (*form == '?' && among(value, TRUE_WORDS))
		fdt_setprop_empty(p->copy, node, name);
	else if (*form == '?' && among(value, " false off no n disabled 0 "))
		fdt_delprop(p->copy, node, name);
	else if (*form == '?')
		return "on or off";
	else if (!*form && !strcmp(name, "status"))
		fdt_setprop_string(p->copy, node, name,
				   among(value, TRUE_WORDS) ? "okay" : "disabled");
	else if (!*form || *form == '{')
		fdt_setprop_string(p->copy, node, name, value);
	return NULL;
}

static const char *names_of(const void *overlay)
{
	const char *names = "", *name;
	int property;

	fdt_for_each_property_offset(property, overlay, fdt_path_offset(overlay, OVERRIDES))
		if (fdt_getprop_by_offset(overlay, property, &name, NULL))
			names = arena_text("%s %s", names, name);
	return *names ? names : " none";
}

static const char *apply_one(const void **overlay, char *word)
{
	char *value = strchr(word, '=');
	struct parameter p = { .overlay = *overlay, .name = word, .value = "true" };
	size_t size = fdt_totalsize(*overlay) + SPARE_BYTES;

	if (value) {
		*value = '\0';
		p.value = value + 1;
	}
	p.data = fdt_getprop(*overlay, fdt_path_offset(*overlay, OVERRIDES), word, &p.length);
	p.copy = arena_alloc(size);
	if (!p.data || fdt_open_into(*overlay, p.copy, size))
		return arena_text("the overlay has no parameter '%s'; it has:%s", word,
				  names_of(*overlay));

	while (p.at + (int)sizeof(fdt32_t) < p.length) {
		int node = tree_by_phandle(*overlay, fdt32_ld((const fdt32_t *)(p.data + p.at)));
		const char *text, *wanted;

		p.at += sizeof(fdt32_t);
		text = next_string(&p);
		wanted = text && node >= 0 ? set_target(&p, tree_path(*overlay, node), text) : NULL;
		if (wanted)
			return arena_text("%s takes %s, not '%s'", word, wanted, p.value);
	}
	fdt_pack(p.copy);
	*overlay = p.copy;
	return NULL;
}

const char *dtparam_apply(const void **overlay, const char *list)
{
	char *rest, *words = arena_text("%s", list);
	const char *first = NULL;

	for (char *word = strtok_r(words, ",", &rest); word; word = strtok_r(NULL, ",", &rest)) {
		const char *fault = apply_one(overlay, word);

		first = first ?: fault;
	}
	return first;
}
