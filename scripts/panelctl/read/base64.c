// SPDX-License-Identifier: GPL-2.0
/* Find EDIDs that are written in base64. */

#include "base64.h"

/* The first 54 bits of the header */
#define HEADER	"AP///////"

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/* Return: where the data ends. Lines may be wrapped, indented and quoted. */
static const char *decode(const char *at, size_t *line, struct dumps *dumps)
{
	unsigned int bits = 0, count = 0;

	for (; *at; at++) {
		const char *letter = strchr(alphabet, *at);
		u8 byte;

		*line += *at == '\n';
		if (!letter && !strchr(" \t\n>", *at))
			break;
		if (!letter)
			continue;

		bits = bits << 6 | (letter - alphabet);
		count += 6;
		if (count < 8)
			continue;
		count -= 8;
		byte = bits >> count;
		dumps_add(dumps, &byte, 1, *line);
	}
	return at;
}

void base64_find_dumps(const char *text, struct dumps *dumps)
{
	size_t line = 1;

	while (*text) {
		if (*text != *HEADER || !starts_with(text, HEADER)) {
			line += *text++ == '\n';
			continue;
		}
		dumps_begin(dumps, line);
		text = decode(text, &line, dumps);
	}
	dumps_end(dumps);
}
