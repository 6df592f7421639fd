// SPDX-License-Identifier: GPL-2.0
/* Reduce C or device-tree source to the code that counts. */

#include <ctype.h>

#include "base/arena.h"
#include "code.h"

#define NESTING_MAX	32

enum branch {
	TAKEN,
	GUESSED,
	NOT_YET,	/* skipped, and a later branch may be taken */
	DONE,
};

struct conditions {
	enum branch branches[NESTING_MAX];
	int depth;		/* branches[0] stands for the file */
	bool has_guessed;
};

static void apply_patch(char *text)
{
	for (char *end; *text; text = end + !!*end) {
		end = strchrnul(text, '\n');
		if (*text == '-' || starts_with(text, "@@") || starts_with(text, "+++"))
			memset(text, ' ', end - text);
		else if (*text == '+')
			*text = ' ';
	}
}

static void blank_comments(char *at)
{
	for (bool in_string = false; *at; at++) {
		bool is_block = at[1] == '*';
		char *end = at + 2;

		in_string = *at != '\n' && in_string != (*at == '"');
		if (in_string || at[0] != '/' || (at[1] != '/' && !is_block))
			continue;

		while (*end && (is_block ? end[0] != '*' || end[1] != '/' : *end != '\n'))
			end++;
		end += is_block && *end ? 2 : 0;
		memset(at, ' ', end - at);
		at = end - 1;
	}
}

static enum branch branch_of(const char *condition)
{
	condition += strspn(condition, " \t(");
	if ((*condition != '0' && *condition != '1') || isalnum((u8)condition[1]))
		return GUESSED;
	return *condition == '0' ? NOT_YET : TAKEN;
}

/* Return: false if @word is no directive, as "address-cells" is not. */
static bool follow_directive(struct conditions *c, const char *word)
{
	enum branch *now = &c->branches[c->depth];

	if (starts_with(word, "if") && c->depth < NESTING_MAX - 1) {
		c->branches[++c->depth] = *now >= NOT_YET ? DONE : branch_of(word + strlen("if"));
	} else if ((starts_with(word, "else") || starts_with(word, "elif")) && c->depth) {
		c->has_guessed |= *now == GUESSED;
		*now = *now != NOT_YET ? DONE : word[2] == 's' ? TAKEN : branch_of(word + 4);
	} else if (starts_with(word, "endif")) {
		c->depth -= !!c->depth;
	} else {
		return starts_with(word, "include") || starts_with(word, "define");
	}
	return true;
}

char *code_that_counts(const char *text, bool *has_guessed)
{
	size_t size = strlen(text) + 1;
	char *code = memcpy(arena_alloc(size), text, size);
	struct conditions c = { };

	if (*code == '+' || strstr(code, "\n+"))
		apply_patch(code);
	blank_comments(code);

	for (char *line = code, *end; *line; line = end + !!*end) {
		const char *first = line + strspn(line, " \t");

		end = strchrnul(line, '\n');
		if ((*first == '#' && follow_directive(&c, first + 1 + strspn(first + 1, " \t"))) ||
		    c.branches[c.depth] >= NOT_YET)
			memset(line, ' ', end - line);
	}
	*has_guessed = c.has_guessed;
	return code;
}
