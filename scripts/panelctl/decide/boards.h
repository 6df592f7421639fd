/* SPDX-License-Identifier: GPL-2.0 */
/* The boards in dts/boards. */
#ifndef PANELCTL_BOARDS_H
#define PANELCTL_BOARDS_H

#include "chain.h"
#include "edits.h"

struct board {
	const char *conf;
	const char *name;	/* its directory */
	const char *title;
	const struct chain *chains[LINK_COUNT];	/* NULL for a link that it lacks */
	const struct host *dsi;			/* one that could take a bridge, or NULL */
};

/* These return NULL if there is no such board. */
const struct board *board_at(unsigned int index);
const struct board *board_by_name(const char *name);

/* Whether the project has an overlay for that pair. */
bool board_takes(const struct board *board, const struct panel *panel);

/* Add to @edits the labels of the board's fragments that its tree lacks. */
void board_lend_labels(const struct board *board, struct edits *edits);

#endif
