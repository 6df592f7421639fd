/* SPDX-License-Identifier: GPL-2.0 */
/* Memory that lasts until arena_free(). If there is none left, the program exits. */
#ifndef PANELCTL_ARENA_H
#define PANELCTL_ARENA_H

#include <stdarg.h>

#include "base.h"

void *arena_alloc(size_t size);		/* zeroed */
__printf(1, 2) char *arena_text(const char *format, ...);
__printf(1, 0) char *arena_vtext(const char *format, va_list args);
char **arena_words(const char *text);	/* split at spaces; ends with NULL; @text may be NULL */
char **arena_lines(const char *text);	/* likewise at newlines; empty lines count */
void arena_free(void);

#endif
