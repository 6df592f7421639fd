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

const char *conf_file(const char *prefix, unsigned int index)
{
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (starts_with(lines[i].file, prefix) &&
		    (!i || strcmp(lines[i].file, lines[i - 1].file)) && !index--)
			return lines[i].file;
	return NULL;
}

const char *conf_text(const char *file, const char *key)
{
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (!strcmp(lines[i].file, file) && !strcmp(lines[i].key, key))
			return lines[i].value;
	return NULL;
}

u32 conf_number(const char *file, const char *key)
{
	return strtoul(conf_text(file, key) ?: "0", NULL, 10);
}

char **conf_words(const char *file, const char *key)
{
	return arena_words(conf_text(file, key));
}
