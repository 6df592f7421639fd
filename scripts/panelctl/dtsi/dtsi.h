/* SPDX-License-Identifier: GPL-2.0 */
/* From a board's source to its tree, and from a changed tree back to source for that board. */
#ifndef PANELCTL_DTSI_H
#define PANELCTL_DTSI_H

#include "overlay/overlay.h"

/**
 * struct board_source - a board's .dts
 * @path: the file
 * @directories: where its includes are looked for
 * @files: all that cpp and dtc read for it
 * @preprocessed: the output of cpp, with the definitions of the macros
 * @tree: compiled, with symbols. No other number in it can be taken for a phandle.
 */
struct board_source {
	const char *path;
	char **directories;
	char **files;
	const char *preprocessed;
	const struct node *tree;
};

/* @directories are those of -I. Return: NULL after an error. */
const struct board_source *board_source_load(const char *path, char **directories,
					     struct findings *found);

/* Return: source that turns the board's tree into that of @overlay, or NULL after an error. */
const char *dtsi_make(const struct board_source *board, const struct overlay *overlay,
		      struct findings *found);

#endif
