/* SPDX-License-Identifier: GPL-2.0 */
/* The .conf files of dts/, which are compiled in. A file is named by its path below dts/. */
#ifndef PANELCTL_CONF_H
#define PANELCTL_CONF_H

#include "base/base.h"

/* Return: the name of the @index-th file that starts with @prefix, or NULL. */
const char *conf_file(const char *prefix, unsigned int index);

/* Return: such a file whose @key lists @word, or NULL. */
const char *conf_with_word(const char *prefix, const char *key, const char *word);

/* Return: the @index-th key of @file that starts with @prefix, or NULL. */
const char *conf_key(const char *file, const char *prefix, unsigned int index);

const char *conf_text(const char *file, const char *key);	/* NULL if absent */
u32 conf_number(const char *file, const char *key);		/* zero if absent */
char **conf_words(const char *file, const char *key);		/* ends with NULL */
bool conf_lists(const char *file, const char *key, const char *word);

#endif
