// SPDX-License-Identifier: GPL-2.0
/*
 * Read device-tree source that dtc would refuse: a fragment, without its includes.
 *
 * "&label { }" becomes a node of that name, a label's phandle is its hash, and
 * a property that uses a macro holds the macro's name as a string.
 */

#include <ctype.h>

#include "base/arena.h"
#include "source.h"
#include "text.h"
#include "tree.h"

#define DEPTH_MAX	48
#define NAME_LEN	64
#define VALUE_LEN	256

struct parser {
	const char *at;
	void *fdt;
	int depth;
	bool has_children;	/* libfdt does not find a property that follows a child */
	char name[NAME_LEN];	/* the last word */
	u32 phandle;		/* from a label before it */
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

/* Read up to the semicolon. Return: the length of @value. */
static size_t read_value(struct parser *p, char value[VALUE_LEN])
{
	bool in_string = false, in_cells = false, is_unknown = false;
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
			length = (sprintf(value, "%s%c", word, '\0') + 1) | 1;
			value[length - 1] = '\0';
			is_unknown = true;
		}
	}
	return length;
}

static int add_property(struct parser *p, const void *value, size_t length)
{
	return p->has_children || !p->name[0] ? 0 : fdt_property(p->fdt, p->name, value, length);
}

static int begin_node(struct parser *p)
{
	/* The root is open already, and its closing brace is ignored. */
	if (!p->depth && !p->name[0])
		return 0;
	if (++p->depth > DEPTH_MAX)
		return -FDT_ERR_BADSTRUCTURE;

	p->has_children = false;
	return fdt_begin_node(p->fdt, p->name) ?:
	       p->phandle ? fdt_property_u32(p->fdt, "phandle", p->phandle) : 0;
}

static int end_node(struct parser *p)
{
	p->depth--;
	p->has_children = true;
	return fdt_end_node(p->fdt);
}

static int read_token(struct parser *p)
{
	char value[VALUE_LEN] = "";
	int error = 0;

	if (is_name(*p->at)) {
		read_name(p, p->name);
		if (!strcmp(p->name, "#include") || !strcmp(p->name, "#define"))
			p->at = strchrnul(p->at, '\n');
		return 0;
	}

	switch (*p->at++) {
	case ':':
		p->phandle = phandle_of(p->name);
		return 0;
	case '{':
		error = begin_node(p);
		break;
	case '}':
		error = p->depth ? end_node(p) : 0;
		break;
	case '=':
		error = add_property(p, value, read_value(p, value));
		break;
	case ';':
		error = add_property(p, "", 0);
		break;
	default:
		return 0;
	}
	p->name[0] = '\0';
	p->phandle = 0;
	return error;
}

const void *source_to_tree(const char *text)
{
	size_t size = 8 * strlen(text) + 4096;
	struct parser p = { .at = text_without_comments(text), .fdt = arena_alloc(size) };
	int error = fdt_create_with_flags(p.fdt, size, FDT_CREATE_FLAG_NO_NAME_DEDUP) ?:
		    fdt_finish_reservemap(p.fdt) ?: fdt_begin_node(p.fdt, "");

	while (!error && *p.at)
		error = read_token(&p);
	while (!error && p.depth >= 0)
		error = end_node(&p);

	return error || fdt_finish(p.fdt) || tree_check(p.fdt, size) ? NULL : p.fdt;
}
