// SPDX-License-Identifier: GPL-2.0
/* Errors, JSON, and text that is safe on a terminal whatever it came from. */

#include <assert.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "arena.h"
#include "output.h"

bool json_output;
bool verbose;

static struct {
	char closers[16];
	unsigned int depth;
	bool has_members;
} json;

static __printf(1, 0) char *format_text(const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0) {
		fputs("panelctl: out of memory\n", stderr);
		exit(EXIT_INPUT);
	}
	return text;
}

/* The length of the UTF-8 character at @text; zero if it is malformed or a control. */
static int printable_length(const char *text)
{
	static const u32 least[] = { [2] = 0xa0, [3] = 0x800, [4] = 0x10000 };
	u8 lead = *text;
	int length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
	u32 code = lead & (0xff >> length);

	if (lead < 0xc0 || lead > 0xf4)
		return lead >= ' ' && lead <= '~';

	for (int i = 1; i < length; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (text[i] & 0x3f);
	}
	if (code < least[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;
	return length;
}

static void put_safe(FILE *file, const char *text)
{
	while (*text) {
		int length = *text == '\n' || *text == '\t' ? 1 : printable_length(text);

		if (length)
			fwrite(text, 1, length, file);
		else
			fprintf(file, "\\x%02x", (u8)*text);
		text += length ?: 1;
	}
}

void print_safe(FILE *file, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = format_text(format, args);
	va_end(args);
	put_safe(file, text);
	free(text);
}

const char *detail(const char *text)
{
	return verbose || json_output ? arena_text("; %s", text) : "";
}

void warning(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = format_text(format, args);
	va_end(args);
	print_safe(stderr, "panelctl: %s: %s\n", __func__, text);
	free(text);
}

int fail(int code, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = format_text(format, args);
	va_end(args);
	print_safe(stderr, "panelctl: %s\n", text);
	if (json_output) {
		json_object(NULL);
		json_string("error", text);
		json_int("exit_code", code);
		json_end();
	}
	free(text);
	return code;
}

int fail_option(int option, char **argv)
{
	const char *word = argv[optind - 1];
	char letter[] = { '-', optopt, '\0' };

	/* In the middle of a word such as -xy, optind has not moved on yet. */
	if (optopt && strncmp(word, "--", 2))
		word = letter;

	return fail(EXIT_USAGE, "'%s' %s: see panelctl %s --help", word,
		    option == ':' ? "needs a value" : "is no option", argv[0]);
}

static void json_quote(const char *text)
{
	putchar('"');
	while (*text) {
		int length = printable_length(text);

		if (*text == '"' || *text == '\\')
			putchar('\\');
		if (length)
			fwrite(text, 1, length, stdout);
		else
			printf("\\u%04x", (u8)*text);
		text += length ?: 1;
	}
	putchar('"');
}

static void json_member(const char *key)
{
	if (json.depth)
		printf("%s\n%*s", json.has_members ? "," : "", 2 * json.depth, "");
	if (key) {
		json_quote(key);
		fputs(": ", stdout);
	}
	json.has_members = true;
}

static void json_begin(const char *key, char opener, char closer)
{
	assert(json.depth < sizeof(json.closers));
	json_member(key);
	putchar(opener);
	json.closers[json.depth++] = closer;
	json.has_members = false;
}

void json_object(const char *key)
{
	json_begin(key, '{', '}');
}

void json_array(const char *key)
{
	json_begin(key, '[', ']');
}

void json_end(void)
{
	assert(json.depth);
	json.depth--;
	if (json.has_members)
		printf("\n%*s", 2 * json.depth, "");
	putchar(json.closers[json.depth]);
	json.has_members = true;
	if (!json.depth)
		putchar('\n');
}

void json_string(const char *key, const char *value)
{
	json_member(key);
	if (value)
		json_quote(value);
	else
		fputs("null", stdout);
}

void json_format(const char *key, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = format_text(format, args);
	va_end(args);
	json_string(key, text);
	free(text);
}

void json_int(const char *key, long long value)
{
	json_member(key);
	printf("%lld", value);
}

void json_count(const char *key, unsigned int value)
{
	if (value)
		json_int(key, value);
	else
		json_null(key);
}

void json_real(const char *key, double value)
{
	json_member(key);
	printf("%.2f", value);
}

void json_bool(const char *key, bool value)
{
	json_member(key);
	fputs(value ? "true" : "false", stdout);
}

void json_hex(const char *key, const u8 *bytes, size_t count)
{
	json_member(key);
	putchar('"');
	while (count--)
		printf("%02x", *bytes++);
	putchar('"');
}

void json_null(const char *key)
{
	json_string(key, NULL);
}
