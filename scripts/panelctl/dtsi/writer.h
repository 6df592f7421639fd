/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this stage share. */
#ifndef PANELCTL_WRITER_H
#define PANELCTL_WRITER_H

#include "dtsi.h"
#include "hw/pins.h"

/* A compiled tree has no types, so the phandles start at a number that no property holds. */
#define FIRST_PHANDLE		0xc5a70000u

#define IMX_PAD_CELLS		5	/* mux, pad and input registers, mux mode, input value */
#define IMX_PAD_REGISTER	1	/* the cell that is unused with IMX_NO_PAD_CONTROL */

/**
 * struct macro - a macro of the board's headers that stands for numbers
 * @name: its name
 * @values: the numbers
 * @count: how many there are
 * @series: shared by the macros that number one controller's clocks
 * @next: the macro that was defined before it
 */
struct macro {
	const char *name;
	u32 values[IMX_PAD_CELLS];
	unsigned int count;
	unsigned int series;
	struct macro *next;
};

/**
 * struct writer - what the source is written from
 * @board: the board's source
 * @macros: its macros
 * @labels: those that the fragments give to the new nodes
 * @headers: the headers that the values written so far need
 */
struct writer {
	const struct board_source *board;
	const struct macro *macros;
	struct item *labels;
	char **headers;
};

/* board.c */
const char *board_compile(const struct board_source *board, const char *addition,
			  const struct node *numbered, const struct node **tree);

/* macros.c */
const struct macro *macros_read(const char *source);
const char *macro_or_number(const struct writer *w, const char *name, u32 value);
const char *clock_macro(const struct writer *w, const char *controller, u32 id);
const char *pad_macro(const struct writer *w, const struct node *state, int at);

/* labels.c */
const struct node *node_twin(const struct node *node, const struct node *tree);
struct item *fragment_labels(const struct overlay *overlay);
const char *node_label(const struct writer *w, const struct node *node);

/* values.c */
const char *property_line(struct writer *w, const struct node *node, const char *name,
			  const char *indent);

/* compare.c */
bool node_is_symbols(const struct node *node);
bool property_is_kept(const struct node *node, const struct property *property,
		      const struct node *other);
const char *first_difference(const struct node *tree, const struct node *other);

#endif
