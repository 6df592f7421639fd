/* SPDX-License-Identifier: GPL-2.0 */
/* Errors, JSON, and text that is safe on a terminal whatever it came from. */
#ifndef PANELCTL_OUTPUT_H
#define PANELCTL_OUTPUT_H

#include "base.h"

/* --json is on the command line. main() sets it before a command runs. */
extern bool json_output;

/* The same for --verbose. */
extern bool verbose;

/* Return: "; @text" with --verbose or --json, and else nothing. It is for the arithmetic. */
const char *detail(const char *text);

/*
 * Print an error on standard error and return @code. With --json, standard
 * output also gets {"error": ..., "exit_code": ...}, so begin no JSON before it.
 */
__printf(2, 3) int fail(int code, const char *format, ...);

/* Report the option that getopt_long() gave up on; its option string starts with ':'. */
int fail_option(int option, char **argv);

/* A line on standard error. */
__printf(1, 2) void warning(const char *format, ...);

/* fprintf() that shows control characters, save newline and tab, and bad UTF-8 as \xNN. */
__printf(2, 3) void print_safe(FILE *file, const char *format, ...);

/*
 * JSON on standard output. @key is NULL at the top and inside an array.
 * json_end() closes the innermost object or array.
 */
void json_object(const char *key);
void json_array(const char *key);
void json_end(void);
void json_string(const char *key, const char *value);	/* NULL gives null */
__printf(2, 3) void json_format(const char *key, const char *format, ...);
void json_int(const char *key, long long value);
void json_count(const char *key, unsigned int value);	/* zero gives null */
void json_real(const char *key, double value);		/* to two decimals */
void json_bool(const char *key, bool value);
void json_hex(const char *key, const u8 *bytes, size_t count);
void json_null(const char *key);

#endif
