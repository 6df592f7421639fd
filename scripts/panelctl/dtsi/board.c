// SPDX-License-Identifier: GPL-2.0
/* Compile a board's source as the kernel's build does. */

#include <libgen.h>

#include "writer.h"

static char *directory_of(const char *path)
{
	return dirname(textf("%s", path));
}

/* Return: the include directory of the kernel source that @directory is in, or NULL. */
static const char *kernel_includes(const char *directory)
{
	char *at = realpath(directory, arena_alloc(PATH_MAX));

	for (; at && !equal(at, "/"); at = directory_of(at)) {
		const char *prefixes = textf("%s/scripts/dtc/include-prefixes", at);

		if (!access(prefixes, X_OK))
			return prefixes;
	}
	return NULL;
}

/* @addition follows the board's last line. Return: NULL, or what cpp said as it failed. */
static const char *preprocess(const struct board_source *board, const char *options,
			      const char *addition, struct buffer *output)
{
	char **argv = words_of(textf("cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp %s",
				     options));

	for_each_word(directory, board->directories)
		words_add(&argv, textf("-I%s", directory));
	words_add(&argv, "-include");
	words_add(&argv, board->path);
	words_add(&argv, "-");
	return run_filter((const char *const *)argv, addition, output);
}

/* Return: source that gives each node the phandle that it has in @tree, in the range of ours. */
static const char *fixed_phandles(const struct node *tree)
{
	struct stream text;
	FILE *out = stream_open(&text);

	for_each_node(node, tree)
		if (node->phandle)
			fprintf(out, "&{%s} { phandle = <%#x>; };\n", dt_path(node),
				FIRST_PHANDLE | node->phandle);
	return stream_close(&text).data;
}

/*
 * Compile the board with @addition at its end, and with the phandles of @numbered if that is not
 * NULL. Return: NULL, or why that failed.
 */
const char *board_compile(const struct board_source *board, const char *addition,
			  const struct node *numbered, const struct node **tree)
{
	char **dtc = words_of("dtc -q -@ -I dts -O dtb");
	struct buffer output;
	const char *said = preprocess(board, "", addition, &output);

	for_each_word(directory, board->directories)
		words_add(&dtc, textf("-i%s", directory));
	words_add(&dtc, "-");
	said = said ?: run_filter((const char *const *)dtc,
				  textf("%s\n%s", output.data, fixed_phandles(numbered)), &output);
	if (said)
		return text_between(said, said + strlen(said) - ends_with(said, "\n"));

	*tree = dt_unflatten(output.data, output.size);
	return *tree ? NULL : "its nodes are nested too deeply";
}

/* Return: the first string in @line, without its quotes and escapes. */
static const char *quoted(const char *line)
{
	const char *text = "";

	for (line = strchr(line, '"'); line && *++line && *line != '"';)
		append(&text, "%c", *line == '\\' && line[1] ? *++line : *line);
	return text;
}

/* It is dtc that reads the file of an /include/, so cpp does not name it. */
static void scan_dtc_includes(struct board_source *board, const char *source)
{
	for_each_word(line, lines_of(source)) {
		const char *include = strstr(line, "/include/ \"");

		for_each_word(directory, include ? board->directories : NULL) {
			const char *file = textf("%s/%s", directory, quoted(include));
			struct buffer text;

			if (words_have(board->files, file) || file_read(file, INPUT_MAX_LEN, &text))
				continue;
			words_add(&board->files, file);
			scan_dtc_includes(board, text.data);
		}
	}
}

/* Note the files that the board is made of. Return: whether the source numbers its nodes. */
static bool scan(struct board_source *board)
{
	bool has_phandles = false;

	for_each_word(line, lines_of(board->preprocessed)) {
		const char *file = starts_with(line, "# ") ? quoted(line) : NULL;

		if (file && !words_have(board->files, file))
			words_add(&board->files, file);
		has_phandles |= starts_with(line + strspn(line, " \t"), "phandle = <0");
	}
	scan_dtc_includes(board, board->preprocessed);
	return has_phandles;
}

const struct board_source *board_source_load(const char *path, char **directories,
					     struct findings *found)
{
	struct board_source board = { .path = path };
	const char *kernel = NULL, *said;
	struct buffer text;
	int error = file_read(path, INPUT_MAX_LEN, &text);

	if (error || strlen(text.data) != text.size) {
		bad_file(found, "--dts: cannot read %s: %s", path,
			 error ? strerror(error) : "it is not text; pass a compiled tree to --dtb");
		return NULL;
	}

	words_add(&board.directories, directory_of(path));
	for_each_word(directory, directories)
		words_add(&board.directories, directory);
	for_each_word(directory, board.directories)
		kernel = kernel ?: kernel_includes(directory);
	if (kernel)
		words_add(&board.directories, kernel);

	/* The first run finds the nodes that have a phandle, and the second renumbers them. */
	said = board_compile(&board, "", NULL, &board.tree) ?:
	       board_compile(&board, "", board.tree, &board.tree) ?:
	       preprocess(&board, "-dD", "", &text);
	board.preprocessed = said ? "" : text.data;
	if (said)
		bad_file(found, "--dts: %s does not compile%s:\n%s", path,
			 strstr(said, "No such file") ? "; -I adds a directory of includes" : "",
			 said);
	else if (dt_is_overlay(board.tree))
		bad_file(found, "--dts: %s is an overlay; name the board's own .dts", path);
	else if (scan(&board))
		bad_file(found, "--dts: %s is a decompiled tree; pass the compiled one to --dtb",
			 path);
	else
		return arena_copy(&board, sizeof(board));
	return NULL;
}
