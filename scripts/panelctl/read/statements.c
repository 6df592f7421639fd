// SPDX-License-Identifier: GPL-2.0
/*
 * Have dtc make a tree of single statements, and work out their values. Each statement opens its
 * nodes afresh, on a line of its own, so their order is free and an error names just one.
 */

#include <ctype.h>
#include <stdlib.h>

#include "base/arena.h"
#include "filter.h"
#include "source.h"
#include "statements.h"
#include "text.h"
#include "tree.h"

/* As an overlay, the tree may refer to labels that it lacks. */
#define HEAD		"/dts-v1/; /plugin/; / { };\n"
#define WORD_MAX	60
#define RETRIES_MAX	16

/* A whole board's tree takes a tenth of it. */
#define SIZE_MAX_BYTES	((size_t)12 << 20)

struct statement {
	const char *node;
	const char *text;
	const char *value;
	struct statement *next;
};

static const char *as_string(const char *word, size_t length)
{
	char *text = arena_text("%.*s", (int)(length < WORD_MAX ? length : WORD_MAX), word);

	for (char *at = text; (at = strpbrk(at, "\"\\"));)
		*at = '\'';
	return arena_text("\"%s\"%s", text, strlen(text) % 2 ? ", [00]" : "");
}

/* Return: the first name in @value that is no label, such as a macro from a header; or NULL. */
static const char *find_name(const char *at)
{
	while (*at) {
		if (isalpha((u8)*at) || *at == '_')
			return at;
		if (*at == '"')
			at = text_skip_string(at);
		else if (*at == '[' || *at == '{')
			at = strchrnul(at, *at == '[' ? ']' : '}');
		else if (*at == '&' || starts_with(at, "/bits/"))
			at += 1 + text_word_length(at + 1);
		else
			at += text_word_length(at) ?: 1;
	}
	return NULL;
}

void statements_add(struct statements *list, const char *node, const char *text, const char *value)
{
	struct statement *new = arena_alloc(sizeof(*new));
	const char *name = value ? find_name(value) : NULL;

	if (name)
		value = as_string(name, text_word_length(name));
	*new = (struct statement){ node, text, value };
	*(list->last ? &list->last->next : &list->first) = new;
	list->last = new;
	list->size += sizeof(*new) + 2 * strlen(node) + strlen(text) + strlen(value ?: "");
}

void statements_add_unread(struct statements *list, const char *node, const char *word)
{
	statements_add(list, node, UNREAD, as_string(word, text_word_length(word)));
}

bool statements_are_full(const struct statements *list)
{
	return list->size > SIZE_MAX_BYTES;
}

static void print_statement(FILE *out, const struct statement *s)
{
	fprintf(out, "%s %s%s", s->node, s->text, s->value ? " = " : "");
	for (const char *at = s->value ?: ""; *at; at++)
		fputc(*at < ' ' ? ' ' : *at, out);
	fputc(';', out);
	for (const char *at = s->node; (at = strchr(at, '{')); at++)
		fputs(" };", out);
	fputc('\n', out);
}

static const char *run_dtc(const struct statements *list, struct buffer *blob)
{
	/* That check crashes on an endpoint without a port. */
	static const char * const dtc[] = {
		"dtc", "-qqq", "-f", "-W", "no-graph_nodes", "-I", "dts", "-O", "dtb", NULL
	};
	struct buffer source = { };
	FILE *out = open_memstream(&source.data, &source.size);
	const char *said = "out of memory";

	if (!out)
		return said;
	fputs(HEAD, out);
	for (const struct statement *s = list->first; s; s = s->next)
		print_statement(out, s);
	if (!fclose(out)) {
		/* /include/ and /incbin/ would read a file. */
		for (char *at = source.data; (at = strstr(at, "/inc"));)
			at[1] = 'I';
		said = filter_run(dtc, source.data, blob);
	}
	free(source.data);
	return said;
}

static struct statement *blamed(const struct statements *list, const char *said)
{
	const char *place = strstr(said, "<stdin>:");
	unsigned long line = place ? strtoul(place + strlen("<stdin>:"), NULL, 10) : 0;
	struct statement *s = line > 1 ? list->first : NULL;

	while (s && line-- > 2)
		s = s->next;
	return s;
}

const void *statements_compile(const struct statements *list, const char **fault)
{
	struct buffer blob;
	const char *said;

	*fault = "the source is too large; pass the panel's part alone";
	if (statements_are_full(list))
		return NULL;

	for (int retries = 0; (said = run_dtc(list, &blob)); retries++) {
		struct statement *s = blamed(list, said);

		if (!s || !s->value || retries == RETRIES_MAX) {
			*fault = s ? arena_text("dtc cannot read %.60s", s->text) : text_line(said);
			return NULL;
		}
		s->value = as_string(s->value, strlen(s->value));
	}
	if (tree_check(blob.data, blob.size))
		return NULL;

	*fault = NULL;
	return blob.data;
}
