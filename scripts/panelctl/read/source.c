// SPDX-License-Identifier: GPL-2.0
/*
 * Read device-tree source that dtc would refuse: a fragment, without its includes.
 *
 * As in dtc, a node may be opened again, and a property's last value wins. An unknown
 * "&label { }" becomes a node of that name, a label's phandle is its hash, and a
 * property that uses a macro holds the macro's name as a string.
 */

#include <ctype.h>

#include "base/arena.h"
#include "source.h"
#include "text.h"
#include "tree.h"

#define DEPTH_MAX	48
#define NAME_LEN	64
#define VALUE_LEN	256

/* Bounds the comparisons and allocations. A whole board's tree needs a hundredth of it. */
#define WORK_MAX	20000000
#define WORK_PER_ITEM	50

/* A node, a property or a label */
struct item {
	const char *name;
	const void *value;	/* of a label, its node */
	size_t length;
	struct item *properties;
	struct item *children;
	struct item *next;
};

struct parser {
	const char *at;
	struct item *open[DEPTH_MAX];
	int depth;
	struct item *labels;
	char name[NAME_LEN];	/* the last word */
	char label[NAME_LEN];	/* that before it, if it ended with a colon */
	bool is_reference;	/* an ampersand came before it */
	bool deletes;		/* or a directive to delete it */
	size_t work;
};

static bool is_name(char c)
{
	return isalnum((u8)c) || (c && strchr(",._+-@#", c));
}

static void read_name(struct parser *p, char name[NAME_LEN])
{
	size_t length = 0;

	for (; is_name(*p->at); p->at++)
		if (length < NAME_LEN - 1)
			name[length++] = *p->at;
	name[length] = '\0';
}

static u32 phandle_of(const char *label)
{
	u32 hash = 0;

	while (*label)
		hash = hash * 131 + *label++;
	return hash % FDT_MAX_PHANDLE + 1;
}

/* Return: where the list has the item of that name, or its end. */
static struct item **find(struct parser *p, struct item **list, const char *name)
{
	for (; *list && strcmp((*list)->name, name); p->work++)
		list = &(*list)->next;
	return list;
}

static struct item *find_or_add(struct parser *p, struct item **list, const char *name)
{
	list = find(p, list, name);
	if (!*list) {
		*list = arena_alloc(sizeof(**list));
		(*list)->name = arena_text("%s", name);
		p->work += WORK_PER_ITEM;
	}
	return *list;
}

static void set_property(struct parser *p, const char *name, const void *value, size_t length)
{
	struct item *property = find_or_add(p, &p->open[p->depth]->properties, name);

	property->value = memcpy(arena_alloc(length), value, length);
	property->length = length;
	p->work += WORK_PER_ITEM;
}

static void delete_item(struct parser *p, struct item **list)
{
	list = find(p, list, p->name);
	if (*list)
		*list = (*list)->next;
}

/* Read one cell. Return: false at a macro or another unknown thing, with its name in @word. */
static bool read_cell(struct parser *p, u32 *cell, char word[NAME_LEN])
{
	if (*p->at == '(' || isdigit((u8)*p->at))
		return text_expression(&p->at, cell);
	if (*p->at != '&') {
		read_name(p, word);
		return false;
	}

	p->at++;
	read_name(p, word);
	*cell = phandle_of(word);

	/* Only its name tells what a fragment's target is. */
	return strcmp(p->name, "target");
}

/* Read up to the semicolon. */
static void read_property(struct parser *p)
{
	bool in_string = false, in_cells = false, is_unknown = false;
	char value[VALUE_LEN] = "";
	size_t length = 0;

	while (*p->at && (in_string ? *p->at != '\n' : *p->at != ';' && *p->at != '}')) {
		bool has_room = !is_unknown && length + sizeof(u32) < VALUE_LEN;
		char word[NAME_LEN] = "", c = *p->at;
		u32 cell;

		if (in_string || !in_cells || !has_room || strchr("> \t\n", c)) {
			if (in_string && has_room)
				value[length++] = c == '"' ? '\0' : c;
			in_string ^= c == '"';
			in_cells = !in_string && (c == '<' || (in_cells && c != '>'));
			p->at++;
		} else if (read_cell(p, &cell, word)) {
			fdt32_st(value + length, cell);
			length += sizeof(cell);
		} else {
			/* An odd length tells it from cells. */
			memset(value, 0, sizeof(value));
			length = (sprintf(value, "%s", word) + 1) | 1;
			is_unknown = true;
		}
	}
	if (p->name[0])
		set_property(p, p->name, value, length);
}

static void open_node(struct parser *p)
{
	struct item *label = p->is_reference ? *find(p, &p->labels, p->name) : NULL;
	struct item *node = p->open[p->depth];
	fdt32_t phandle = cpu_to_fdt32(phandle_of(p->label));

	if (label)
		node = (struct item *)label->value;
	else if (p->name[0])
		node = find_or_add(p, &node->children, p->name);
	p->open[++p->depth] = node;

	if (p->label[0]) {
		find_or_add(p, &p->labels, p->label)->value = node;
		set_property(p, "phandle", &phandle, sizeof(phandle));
	}
}

static void read_token(struct parser *p)
{
	if (is_name(*p->at)) {
		read_name(p, p->name);
		p->deletes |= starts_with(p->name, "delete-") && *p->at == '/';
		return;
	}

	switch (*p->at++) {
	case ':':
		memcpy(p->label, p->name, NAME_LEN);
		return;
	case '&':
		p->is_reference = true;
		return;
	case '{':
		open_node(p);
		break;
	case '}':
		p->depth -= !!p->depth;
		break;
	case '=':
		read_property(p);
		break;
	case ';':
		if (p->deletes) {
			delete_item(p, &p->open[p->depth]->properties);
			delete_item(p, &p->open[p->depth]->children);
		} else if (p->name[0]) {
			set_property(p, p->name, "", 0);
		}
		break;
	default:
		return;
	}
	p->name[0] = '\0';
	p->label[0] = '\0';
	p->is_reference = false;
	p->deletes = false;
}

static int flatten(void *fdt, const struct item *node, int depth)
{
	int error = depth > DEPTH_MAX ? -FDT_ERR_BADSTRUCTURE : fdt_begin_node(fdt, node->name);

	for (const struct item *item = node->properties; !error && item; item = item->next)
		error = fdt_property(fdt, item->name, item->value, item->length);
	for (const struct item *item = node->children; !error && item; item = item->next)
		error = flatten(fdt, item, depth + 1);
	return error ?: fdt_end_node(fdt);
}

const void *source_to_tree(const char *code)
{
	size_t size = 16 * strlen(code) + 4096;
	struct item root = { .name = "" };
	struct parser p = { .at = code, .open = { &root } };
	void *fdt;

	while (*p.at && p.depth < DEPTH_MAX - 1 && p.work < WORK_MAX)
		read_token(&p);
	if (*p.at)
		return NULL;

	fdt = arena_alloc(size);
	if (fdt_create_with_flags(fdt, size, FDT_CREATE_FLAG_NO_NAME_DEDUP) ||
	    fdt_finish_reservemap(fdt) || flatten(fdt, &root, 0) || fdt_finish(fdt))
		return NULL;
	return tree_check(fdt, size) ? NULL : fdt;
}
