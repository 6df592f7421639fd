// SPDX-License-Identifier: GPL-2.0
/*
 * What has been set up. It is one file, so that it changes in one step: lines of NAME=VALUE,
 * then an empty line, the input and the bootloader's own tree.
 */

#include <stdlib.h>

#include "base/output.h"
#include "boot/board.h"
#include "setup.h"

static const char *line_for(const char *name, const char *value)
{
	return value ? arena_text("%s=%s\n", name, value) : "";
}

static void append(struct buffer *file, struct buffer part)
{
	if (part.size)
		memcpy(file->data + file->size, part.data, part.size);
	file->size += part.size;
}

void settings_put(const struct settings *s)
{
	char *head = arena_text("%s%s%s%s", line_for("way", s->way), line_for("base", s->base),
				line_for("tree", s->tree), line_for("dtparam", s->parameters));
	struct buffer file = { };

	for (const char **option = s->options; *option; option++)
		head = arena_text("%s%s", head, line_for("option", *option));
	if (s->is_strict)
		head = arena_text("%sstrict=1\n", head);
	if (s->builds_missing)
		head = arena_text("%sbuild-missing=1\n%s", head,
				  line_for("kernel-source", s->kernel_source));
	if (s->input.data)
		head = arena_text("%sinput-bytes=%zu\n", head, s->input.size);
	head = arena_text("%s\n", head);

	file.data = arena_alloc(strlen(head) + s->input.size + s->own_tree.size + 1);
	append(&file, (struct buffer){ head, strlen(head) });
	append(&file, s->input);
	append(&file, s->own_tree);
	disk_put(SETTINGS_FILE, file);
}

void settings_remove(void)
{
	disk_remove(SETTINGS_FILE);
}

static struct buffer copy_of(const char *data, size_t size)
{
	return (struct buffer){ memcpy(arena_alloc(size + 1), data, size), size };
}

static bool parse(struct buffer file, struct settings *s)
{
	const char *rest = strstr(file.data, "\n\n"), *input_size = NULL;
	size_t count = 0, left, size;

	if (!rest)
		return false;
	s->options = arena_alloc((rest - file.data + 1) * sizeof(*s->options));
	for (char **line = arena_lines(copy_of(file.data, rest - file.data).data); *line; line++) {
		const char *value = strchrnul(*line, '=') + 1;

		if (starts_with(*line, "way="))
			s->way = value;
		else if (starts_with(*line, "base="))
			s->base = value;
		else if (starts_with(*line, "tree="))
			s->tree = value;
		else if (starts_with(*line, "dtparam="))
			s->parameters = value;
		else if (starts_with(*line, "option="))
			s->options[count++] = value;
		else if (starts_with(*line, "strict="))
			s->is_strict = true;
		else if (starts_with(*line, "build-missing="))
			s->builds_missing = true;
		else if (starts_with(*line, "kernel-source="))
			s->kernel_source = value;
		else if (starts_with(*line, "input-bytes="))
			input_size = value;
	}

	rest += 2;
	left = file.data + file.size - rest;
	size = input_size ? strtoul(input_size, NULL, 10) : 0;
	if (size > left)
		return false;
	if (input_size)
		s->input = copy_of(rest, size);
	if (left > size)
		s->own_tree = copy_of(rest + size, left - size);
	return s->way;
}

/* Return: EXIT_OK, EXIT_REFUSED if nothing is set up, or EXIT_INPUT after a message. */
int settings_load(struct settings *settings)
{
	struct buffer file = disk_read(SETTINGS_FILE);

	*settings = (struct settings){ .parameters = "" };
	if (file.data && !parse(file, settings))
		return fail(EXIT_INPUT, SETTINGS_FILE " is damaged; run laptop-panels-setup again");
	if (!file.data && !old_setup_read(settings))
		return EXIT_REFUSED;

	board_hint = board_hint ?: settings->tree ?: settings->base;
	return EXIT_OK;
}
