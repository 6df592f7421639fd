/* SPDX-License-Identifier: GPL-2.0 */
/* The boards in dts/boards. */
#ifndef PANELCTL_BOARDS_H
#define PANELCTL_BOARDS_H

#include "hosts.h"

struct board {
	const char *conf;
	const char *name;	/* its directory */
	const char *title;
	const struct host *hosts[LINK_COUNT];	/* NULL for a link that it lacks */
};

/* These return NULL if there is no such board. */
const struct board *board_at(unsigned int index);
const struct board *board_by_name(const char *name);

#endif
