// SPDX-License-Identifier: GPL-2.0
/* Add our lines to a boot file, and take them out again. Every other byte is kept. */

#include <regex.h>
#include <stdlib.h>

#include "lines.h"

#define OVERLAYS_KEY	"user_overlays="

/* Return: the lines as one text. A line that is "\n" is left out. */
static const char *join(char **lines)
{
	size_t size = 1;
	char *text, *at;

	for (char **line = lines; *line; line++)
		size += strlen(*line) + 1;
	text = arena_alloc(size);
	for (at = text; *lines; lines++)
		if (strcmp(*lines, "\n"))
			at = stpcpy(stpcpy(at, *lines), "\n");
	return text;
}

static bool matches(const char *line, const char *pattern)
{
	regex_t regex;
	bool found;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB))
		abort();
	found = !regexec(&regex, line, 0, NULL, 0);
	regfree(&regex);
	return found;
}

void lines_put(const char *path, const char *text)
{
	struct buffer contents = { (char *)text, text ? strlen(text) : 0 };

	disk_put(path, contents)->is_boot_file = true;
}

void lines_append(const char *path, const char *text)
{
	lines_put(path, arena_text("%s%s\n", join(arena_lines(disk_text(path))), text));
}

void lines_extend(const char *path, unsigned int number, const char *tail)
{
	char **lines = arena_lines(disk_text(path));

	lines[number - 1] = arena_text("%s%s", lines[number - 1], tail);
	lines_put(path, join(lines));
}

void lines_insert(const char *path, unsigned int below, const char *text)
{
	lines_extend(path, below, arena_text("\n%s", text));
}

void lines_replace(const char *path, unsigned int number, const char *text)
{
	char **lines = arena_lines(disk_text(path)), *old = lines[number - 1];

	lines[number - 1] = arena_text(MARK_REPLACED "%s\n%.*s%s", old, (int)strspn(old, " \t"),
				       old, text);
	lines_put(path, join(lines));
}

unsigned int lines_find(const char *path, const char *pattern)
{
	char **lines = arena_lines(disk_text(path));
	unsigned int found = 0;

	for (unsigned int i = 0; lines[i]; i++)
		if (matches(lines[i], pattern))
			found = i + 1;
	return found;
}

static bool is_ours(const char *line)
{
	static const char * const forms[] = {
		"(fdtfile=|(fdt|FDT|devicetree)[ \t])[^#]*/laptop-panels/" OUR_TREE,
		"(export +)?U_BOOT_FDT=\"" OUR_TREE "\"",
		"dtoverlay=" OUR_NAME "([,:].*)?",
	};

	for (size_t i = 0; i < ARRAY_SIZE(forms) && strstr(line, OUR_NAME); i++)
		if (matches(line, arena_text("^[ \t]*%s[ \t\r]*$", forms[i])))
			return true;
	return false;
}

/* Return: a user_overlays line without our word; "\n" if the line is there for it alone. */
static char *without_our_word(char *line)
{
	char *value = line + strspn(line, " \t") + strlen(OVERLAYS_KEY), *at = value;

	while ((at = strstr(at, OUR_NAME))) {
		const char *rest = at + strlen(OUR_NAME);

		if (!strchr(" \r", *rest) || (at > value && at[-1] != ' '))
			at++;
		else if (at > value)
			return arena_text("%.*s%s", (int)(at - 1 - line), line, rest);
		else if (*rest == ' ')
			return arena_text("%.*s%s", (int)(at - line), line, rest + 1);
		else
			return arena_text("\n");
	}
	return line;
}

static bool same_key(const char *a, const char *b)
{
	size_t length;

	a += strspn(a, " \t");
	b += strspn(b, " \t");
	length = strcspn(a, "= \t");
	return strcspn(b, "= \t") == length && !strncmp(a, b, length);
}

/* Our [all] must stay if the user has since added lines that rely on it. */
static bool has_followers(char **line)
{
	for (; *line; line++) {
		const char *text = *line + strspn(*line, " \t\r");

		if (starts_with(text, "[all]"))
			return false;
		if (starts_with(text, MARK_ADDED) && line[1])
			line++;
		else if (*text && *text != '#' && !is_ours(text))
			return true;
	}
	return false;
}

const char *lines_without_ours(const char *text, const char *instead)
{
	char **lines = arena_lines(text), *gone = arena_text("\n");
	const char *before = join(lines);

	for (char **line = lines; *line; line++) {
		if (is_ours(*line)) {
			*line = instead ? arena_text("%s", instead) : gone;
			instead = NULL;
		} else if (starts_with(*line, MARK_REPLACED)) {
			char *old = *line + strlen(MARK_REPLACED);

			/* If the user has put a value in place of ours, that one stays. */
			if (!line[1] || is_ours(line[1]) || !same_key(old, line[1]))
				*line = old;
		} else if (starts_with(*line, MARK_ADDED)) {
			bool is_filter = line[1] && starts_with(line[1], "[all]");

			if (is_filter && instead)
				continue;
			*line = gone;
			if (is_filter ? !has_followers(line + 2) :
					line[1] && starts_with(line[1], "dtparam="))
				*++line = gone;
		} else if (starts_with(*line + strspn(*line, " \t"), OVERLAYS_KEY)) {
			*line = without_our_word(*line);
		}
	}
	return strcmp(before, join(lines)) ? join(lines) : text;
}
