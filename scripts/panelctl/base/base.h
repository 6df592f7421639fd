/* SPDX-License-Identifier: GPL-2.0 */
/* Definitions that every stage of panelctl uses. */
#ifndef PANELCTL_BASE_H
#define PANELCTL_BASE_H

#include <linux/kernel.h>
#include <string.h>

enum exit_code {
	EXIT_OK,
	EXIT_REFUSED,	/* valid input, but the pair cannot work or doctor found a fault */
	EXIT_USAGE,
	EXIT_INPUT,	/* a file cannot be read or written, or is invalid */
};

/* The size of a buffer for an error message */
#define WHY_LEN	256

static inline bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

static inline bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

#endif
