// SPDX-License-Identifier: GPL-2.0
/* A list of allocations that are freed together. */

#include <stdlib.h>

#include "arena.h"
#include "output.h"

static struct block {
	struct block *next;
	u64 data[];	/* libfdt needs a tree aligned to eight bytes */
} *blocks;

void *arena_alloc(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block)
		exit(fail(EXIT_INPUT, "out of memory"));

	block->next = blocks;
	blocks = block;
	return block->data;
}

char *arena_vtext(const char *format, va_list args)
{
	va_list again;
	size_t size;
	char *text;

	va_copy(again, args);
	size = vsnprintf(NULL, 0, format, again) + 1;
	va_end(again);

	text = arena_alloc(size);
	vsnprintf(text, size, format, args);
	return text;
}

char *arena_text(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = arena_vtext(format, args);
	va_end(args);
	return text;
}

char **arena_words(const char *text)
{
	char *copy = arena_text("%s", text ?: ""), *rest;
	char **words = arena_alloc((strlen(copy) / 2 + 2) * sizeof(*words)), **word = words;

	for (*word = strtok_r(copy, " ", &rest); *word; *word = strtok_r(NULL, " ", &rest))
		word++;
	return words;
}

char **arena_lines(const char *text)
{
	char *at = arena_text("%s", text ?: ""), **lines, **line;
	size_t count = 2;

	for (const char *c = at; *c; c++)
		count += *c == '\n';
	lines = arena_alloc(count * sizeof(*lines));
	for (line = lines; at && *at; line++)
		*line = strsep(&at, "\n");
	return lines;
}

void arena_free(void)
{
	while (blocks) {
		struct block *next = blocks->next;

		free(blocks);
		blocks = next;
	}
}
