// SPDX-License-Identifier: GPL-2.0
/* panelctl list: the panels, the boards, and which pairs exist. */

#include <getopt.h>
#include <stdio.h>

#include "base/output.h"
#include "commands.h"
#include "decide/boards.h"

static void list_json(void)
{
	const struct board *board;
	const struct panel *panel;

	json_object(NULL);
	json_array("panels");
	for (unsigned int i = 0; (panel = panel_at(i)); i++) {
		json_object(NULL);
		json_string("name", panel->name);
		json_string("title", panel->desc.name);
		json_string("compatible", panel->compatible);
		json_string("link", link_key(panel->link));
		json_int("hactive", panel->desc.timings[0].h.active);
		json_int("vactive", panel->desc.timings[0].v.active);
		json_end();
	}
	json_end();

	json_array("boards");
	for (unsigned int b = 0; (board = board_at(b)); b++) {
		json_object(NULL);
		json_string("name", board->name);
		json_string("title", board->title);
		json_array("links");
		for (enum link link = LINK_LVDS; link <= LINK_DSI; link++)
			if (board->hosts[link])
				json_string(NULL, link_key(link));
		json_end();
		json_int("lvds_channels", !board->hosts[LINK_LVDS] ? 0 :
			 board->hosts[LINK_LVDS]->dual_max_khz ? 2 : 1);
		json_end();
	}
	json_end();

	json_array("pairs");
	for (unsigned int b = 0; (board = board_at(b)); b++) {
		for (unsigned int i = 0; (panel = panel_at(i)); i++) {
			if (!board->hosts[panel->link])
				continue;
			json_object(NULL);
			json_string("board", board->name);
			json_string("panel", panel->name);
			json_format("overlay", "%s-%s", board->name, panel->name);
			json_end();
		}
	}
	json_end();
	json_end();
}

static void list_text(void)
{
	const struct board *board;
	const struct panel *panel;

	puts("Panels:");
	for (unsigned int i = 0; (panel = panel_at(i)); i++)
		printf("  %-22s%-31s%s, %ux%u\n", panel->name, panel->desc.name,
		       link_name(panel->link), panel->desc.timings[0].h.active,
		       panel->desc.timings[0].v.active);

	puts("\nBoards:");
	for (unsigned int b = 0; (board = board_at(b)); b++) {
		const char *comma = "";

		printf("  %-22s%-31s", board->name, board->title);
		for (enum link link = LINK_LVDS; link <= LINK_DSI; link++) {
			const struct host *host = board->hosts[link];

			if (!host)
				continue;
			printf("%s%s%s", comma, link_name(link),
			       host->dual_max_khz ? " (1 or 2 channels)" : "");
			comma = ", ";
		}
		putchar('\n');
	}

	puts("\nPairs, each with an overlay named BOARD-PANEL:");
	for (unsigned int b = 0; (board = board_at(b)); b++)
		for (unsigned int i = 0; (panel = panel_at(i)); i++)
			if (board->hosts[panel->link])
				printf("  %-22s%s\n", board->name, panel->name);

	puts("\nFor any other LVDS or eDP panel, give its EDID to 'panelctl overlay'.");
}

int list_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	int option;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		if (option == 'h') {
			puts("Usage: panelctl list [--json]\n\n"
			     "Print the known panels, the boards, and which pairs have an overlay.");
			return EXIT_OK;
		}
		if (option != 'j')
			return fail_option(option, argv);
	}
	if (optind < argc)
		return fail(EXIT_USAGE, "list takes no argument, but got '%s'", argv[optind]);

	if (json_output)
		list_json();
	else
		list_text();

	return EXIT_OK;
}
