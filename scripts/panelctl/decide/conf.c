// SPDX-License-Identifier: GPL-2.0
/* Look values up in the .conf files of dts/. */

#include <stdlib.h>

#include "base/arena.h"
#include "conf.h"

static const struct line {
	const char *file;
	const char *key;
	const char *value;
} lines[] = {
#include "confs.h"
};

/* Return: the first line of the first file that is not before @name. The files are sorted. */
static size_t first_line(const char *name)
{
	size_t low = 0, high = ARRAY_SIZE(lines);

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (strcmp(lines[middle].file, name) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

const char *conf_file(const char *prefix, unsigned int index)
{
	for (size_t i = first_line(prefix); i < ARRAY_SIZE(lines); i++)
		if ((!i || strcmp(lines[i].file, lines[i - 1].file)) && !index--)
			return starts_with(lines[i].file, prefix) ? lines[i].file : NULL;
	return NULL;
}

const char *conf_key(const char *file, const char *prefix, unsigned int index)
{
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (!strcmp(lines[i].file, file) && starts_with(lines[i].key, prefix) && !index--)
			return lines[i].key;
	return NULL;
}

static bool has_word(const char *text, const char *word)
{
	size_t length = strlen(word);

	for (const char *at = text; length && at && (at = strstr(at, word)); at++)
		if ((at == text || at[-1] == ' ') && (!at[length] || at[length] == ' '))
			return true;
	return false;
}

const char *conf_with_word(const char *prefix, const char *key, const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (!strcmp(lines[i].key, key) && starts_with(lines[i].file, prefix) &&
		    has_word(lines[i].value, word))
			return lines[i].file;
	return NULL;
}

static const char *own_text(const char *file, const char *key)
{
	for (size_t i = first_line(file);
	     i < ARRAY_SIZE(lines) && !strcmp(lines[i].file, file); i++)
		if (!strcmp(lines[i].key, key))
			return lines[i].value;
	return NULL;
}

/* A host's file may be "like" one beside it, and then has only what differs. */
const char *conf_text(const char *file, const char *key)
{
	const char *text = own_text(file, key), *like = text ? NULL : own_text(file, "like");

	if (!like)
		return text;
	return own_text(arena_text("%.*s/%s.conf", (int)(strrchr(file, '/') - file), file, like),
			key);
}

u32 conf_number(const char *file, const char *key)
{
	return strtoul(conf_text(file, key) ?: "0", NULL, 10);
}

char **conf_words(const char *file, const char *key)
{
	return arena_words(conf_text(file, key));
}

bool conf_lists(const char *file, const char *key, const char *word)
{
	return has_word(conf_text(file, key), word);
}
