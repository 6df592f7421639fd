// SPDX-License-Identifier: GPL-2.0
/* Turn a file into plain ASCII, and read words and numbers from it. */

#include <ctype.h>
#include <stdint.h>

#include "base/arena.h"
#include "text.h"

/*
 * All that matters is ASCII, so dropping the zero bytes decodes UTF-16 and UTF-32
 * in either order, marked or not. A terminal's colour codes, as newer xxd prints
 * them, are dropped too.
 */
char *text_plain(const u8 *data, size_t size)
{
	char *text = arena_alloc(size + 1);
	size_t length = 0;
	bool in_code = false;
	u8 last = 0;

	for (size_t i = 0; i < size; i++) {
		if (!data[i])
			continue;
		if (last == '\033' && data[i] == '[')
			in_code = true;
		else if (in_code && data[i] >= ' ')
			in_code = data[i] < '@';
		else if (data[i] != '\033' && (data[i] != '\n' || last != '\r'))
			text[length++] = data[i] == '\r' ? '\n' : data[i] > '~' ? ' ' : data[i];
		in_code &= data[i] >= ' ';
		last = data[i];
	}
	return text;
}

/* modetest numbers its modes as #0, and a lone "# xrandr" is the prompt of a root shell. */
static bool starts_remark(const char *at, bool has_prompt)
{
	if (*at == '#')
		return !isdigit((u8)at[1]) && !(has_prompt && starts_with(at, "# xrandr "));
	return starts_with(at, "//");
}

static bool starts_none_section(const char *at)
{
	return !strncasecmp(at, "[none]", 6) && strchr("\n#", at[6 + strspn(at + 6, " \t")]);
}

char *text_without_comments(const char *text)
{
	const char *command = strstr(text, "--newmode");
	bool has_prompt = command && !strstr(command + 1, "--newmode"), has_ends = true;
	char *copy = arena_text("%s", text), before = '\n';

	for (char *at = copy; *at; before = *at++) {
		char *end = NULL;

		if (!isspace((u8)before) && before != ';' && before != ',')
			continue;
		if (starts_remark(at, has_prompt) || (*at == ';' && before == '\n')) {
			end = strchrnul(at, '\n');
		} else if (before == '\n' && starts_none_section(at)) {
			end = strcasestr(at, "\n[all]") ?: strchr(at, '\0');
		} else if (has_ends && starts_with(at, "/*")) {
			end = strstr(at + 2, "*/");
			has_ends = end;
			end = end ? end + 2 : NULL;
		}
		for (char *blank = at; end && blank < end; blank++)
			*blank = *blank == '\n' ? '\n' : ' ';
	}
	return copy;
}

size_t text_word_length(const char *at)
{
	size_t length = 0;

	while (isalnum((u8)at[length]) || at[length] == '_')
		length++;
	return length;
}

const char *text_skip_string(const char *at)
{
	for (at++; *at && *at != '"' && *at != '\n'; at++)
		at += at[0] == '\\' && at[1];
	return at + (*at == '"');
}

const char *text_line(const char *text)
{
	char *line = arena_text("%.*s", (int)strcspn(text, "\n"), text);

	for (char *at = line; *at; at++)
		*at = *at < ' ' || *at > '~' ? ' ' : *at;
	return line;
}

bool text_decimal(const char **at, u64 *thousandths)
{
	const char *c = *at;
	u64 value = 0;

	for (; isdigit((u8)*c) && value <= UINT32_MAX; c++)
		value = value * 10 + *c - '0';
	if (c == *at || value > UINT32_MAX)
		return false;

	value *= 1000;
	if (c[0] == '.' && isdigit((u8)c[1]))
		for (unsigned int weight = 100; isdigit((u8)*++c); weight /= 10)
			value += weight * (*c - '0');
	*at = c;
	*thousandths = value;
	return true;
}
