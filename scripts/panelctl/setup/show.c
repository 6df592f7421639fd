// SPDX-License-Identifier: GPL-2.0
/* Print changes to files. */

#include "setup.h"

/* The part of a text file that changes: @removed lines of @old make way for @added of @new. */
struct hunk {
	char **old, **new;
	unsigned int start, removed, added;
};

static unsigned int count_lines(char **lines)
{
	unsigned int count = 0;

	while (lines[count])
		count++;
	return count;
}

/* Call this before the change is written, and with none pending. */
static struct hunk hunk_of(const struct change *change)
{
	struct hunk h = {
		.old = arena_lines(disk_text(change->path)),
		.new = arena_lines(change->contents.data),
	};

	while (h.old[h.start] && h.new[h.start] && !strcmp(h.old[h.start], h.new[h.start]))
		h.start++;
	h.removed = count_lines(h.old + h.start);
	h.added = count_lines(h.new + h.start);
	while (h.removed && h.added &&
	       !strcmp(h.old[h.start + h.removed - 1], h.new[h.start + h.added - 1])) {
		h.removed--;
		h.added--;
	}
	return h;
}

static const char *indented(const char *lead, char **lines, unsigned int count)
{
	const char *text = "";

	for (unsigned int i = 0; i < count; i++)
		text = arena_text("%s%s%s\n", text, lead, lines[i]);
	return text;
}

/* Return: a line for each file, and below a boot file's the lines that go and come. */
const char *describe_changes(const struct change *changes, bool is_done)
{
	struct change *pending = disk_changes;
	const char *text = "";

	disk_changes = NULL;
	for (; changes; changes = changes->next) {
		struct hunk h = changes->is_boot_file ? hunk_of(changes) : (struct hunk){ };
		const char *verb = changes->contents.data ? "write" : "remove";

		if (is_done && !changes->is_boot_file)
			continue;
		if (is_done)
			verb = changes->contents.data ? "Wrote" : "Removed";
		text = arena_text("%s%s%s %s\n", text, is_done ? "" : "Would ", verb,
				  changes->path);
		if (h.old)
			text = arena_text("%s%s%s", text,
					  indented("  - ", h.old + h.start, h.removed),
					  indented("  + ", h.new + h.start, h.added));
	}
	disk_changes = pending;
	return text;
}

/* Return: how to make the changes to boot files by hand. */
const char *describe_edits(const struct change *changes)
{
	struct change *pending = disk_changes;
	const char *text = "";

	disk_changes = NULL;
	for (; changes; changes = changes->next) {
		const char *path = changes->path, *what;
		struct hunk h;

		if (!changes->is_boot_file)
			continue;
		h = hunk_of(changes);
		if (!changes->contents.data)
			what = arena_text("Delete %s.\n", path);
		else if (h.removed)
			what = arena_text("In %s, from line %u, take out:\n%s%s", path, h.start + 1,
					  indented("  ", h.old + h.start, h.removed),
					  h.added ? "and put in:\n" : "");
		else if (h.old[h.start])
			what = arena_text("Add this to %s, below line %u:\n", path, h.start);
		else
			what = arena_text("Add this to %s, at the end:\n", path);
		text = arena_text("%s%s%s", text, what, indented("    ", h.new + h.start, h.added));
	}
	disk_changes = pending;
	return text;
}
