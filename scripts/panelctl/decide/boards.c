// SPDX-License-Identifier: GPL-2.0
/* The boards in dts/boards. */

#include <fnmatch.h>

#include "base/arena.h"
#include "boards.h"
#include "conf.h"

#define BOARDS	"boards/"
#define LABEL	"label-"

static struct host *named_host(const char *name)
{
	return host_load(arena_text("hosts/%s.conf", name));
}

/* A link's value names a host, and optionally a bridge behind it. */
static const struct host *link_host(const char *conf, enum link link)
{
	char **names = conf_words(conf, link_key(link));
	struct host *host;

	if (!names[0])
		return NULL;

	host = named_host(names[0]);
	if (names[1])
		host = host_chain(host, named_host(names[1]), conf_number(conf, "dsi-lanes"));
	if (conf_number(conf, "lvds-channels") == 1)
		host->dual_max_khz = 0;
	return host;
}

const struct board *board_at(unsigned int index)
{
	const char *conf = conf_file(BOARDS, index), *name;
	struct board *board;

	if (!conf)
		return NULL;

	name = conf + strlen(BOARDS);
	board = arena_alloc(sizeof(*board));
	board->conf = conf;
	board->name = arena_text("%.*s", (int)strcspn(name, "/"), name);
	board->title = conf_text(conf, "title");
	for (enum link link = LINK_LVDS; link < LINK_COUNT; link++)
		board->hosts[link] = link_host(conf, link);
	return board;
}

const struct board *board_by_name(const char *name)
{
	const struct board *board;

	for (unsigned int i = 0; (board = board_at(i)); i++)
		if (!strcmp(board->name, name))
			return board;
	return NULL;
}

bool board_takes(const struct board *board, const struct panel *panel)
{
	return board->hosts[panel->link] && !conf_lists(board->conf, "without", panel->name);
}

void board_lend_labels(const struct board *board, struct edits *edits)
{
	const char *key;

	if (fdt_path_offset(edits->fdt, "/__symbols__") >= 0)
		return;

	for (int node = 0; node >= 0; node = tree_next(edits->fdt, node)) {
		const char *path = tree_path(edits->fdt, node);

		for (unsigned int i = 0; (key = conf_key(board->conf, LABEL, i)); i++)
			if (!fnmatch(conf_text(board->conf, key), path, 0))
				edit_add(&edits->labels, path, key + strlen(LABEL));
	}
}
