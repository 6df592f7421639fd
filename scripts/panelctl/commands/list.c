// SPDX-License-Identifier: GPL-2.0
/* panelctl list: the panels, the boards, and which pairs exist; or what one tree offers. */

#include <getopt.h>
#include <stdio.h>

#include "base/arena.h"
#include "base/output.h"
#include "commands.h"
#include "decide/boards.h"
#include "decide/bridges.h"
#include "decide/conf.h"
#include "decide/i2c.h"
#include "decide/pins.h"
#include "decide/pwm-pads.h"
#include "decide/unsupported.h"
#include "decide/vendors.h"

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
			if (board->chains[link])
				json_string(NULL, link_key(link));
		json_end();
		json_array("never_run");
		for (enum link link = LINK_LVDS; link <= LINK_DSI; link++)
			if (chain_never_run(board->chains[link]))
				json_string(NULL, link_key(link));
		json_end();
		json_int("lvds_channels", !board->chains[LINK_LVDS] ? 0 :
			 chain_has_two_channels(board->chains[LINK_LVDS]) ? 2 : 1);
		json_end();
	}
	json_end();

	json_array("bridges");
	for (unsigned int i = 0; bridge_at(i); i++) {
		json_object(NULL);
		json_string("name", bridge_key(bridge_at(i)));
		json_string("link", link_key(bridge_at(i)->link));
		json_end();
	}
	json_end();

	json_array("pairs");
	for (unsigned int b = 0; (board = board_at(b)); b++) {
		for (unsigned int i = 0; (panel = panel_at(i)); i++) {
			if (!board_takes(board, panel))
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
		const char *comma = "", *note = NULL;

		printf("  %-22s%-31s", board->name, board->title);
		for (enum link link = LINK_LVDS; link <= LINK_DSI; link++) {
			const struct chain *chain = board->chains[link];

			if (!chain)
				continue;
			printf("%s%s%s", comma, link_name(link),
			       chain_has_two_channels(chain) ? " (1 or 2 channels)" : "");
			comma = ", ";
			note = note ?: chain_never_run(board->chains[link]);
		}
		putchar('\n');
		if (note)
			printf("    %s\n", note);
	}

	puts("\nBridges, to add behind a DSI host with --bridge:");
	for (unsigned int i = 0; bridge_at(i); i++) {
		const struct host *bridge = bridge_at(i);

		printf("  %-22s%s%s, at %s\n", bridge_key(bridge), link_name(bridge->link),
		       chain_has_two_channels(chain_of(bridge, NULL, 0)) ?
		       " (1 or 2 channels)" : "",
		       conf_text(bridge->conf, "i2c-addresses"));
	}

	puts("\nPairs, each with an overlay named BOARD-PANEL:");
	for (unsigned int b = 0; (board = board_at(b)); b++)
		for (unsigned int i = 0; (panel = panel_at(i)); i++)
			if (board_takes(board, panel))
				printf("  %-22s%s\n", board->name, panel->name);

	puts("\nFor any other LVDS or eDP panel, give its EDID to 'panelctl overlay'.");
}

static bool is_supported(const void *fdt, const struct encoder *encoder)
{
	return vendor_files(fdt) && encoder && encoder_is_wirable(encoder);
}

static void show_encoder(const void *fdt, const struct encoder *encoder)
{
	const char *panel = encoder->panel >= 0 ? tree_path(fdt, encoder->panel) : NULL;
	const char *other = encoder->other >= 0 ? tree_path(fdt, encoder->other) : NULL;
	const char *path = encoder->node >= 0 ? tree_path(fdt, encoder->node) : panel;
	const char *obstacle = (is_supported(fdt, encoder) ? NULL : vendor_obstacle(fdt).detail) ?:
			       shape_obstacle(fdt, encoder).detail;
	const char *note = obstacle ?: chain_never_run(encoder->chain);

	if (!json_output) {
		print_safe(stdout, "  %-5s%s: %s, %s%s\n", link_name(encoder->link), path,
			   encoder->host ? encoder->host->name : "limits unknown",
			   panel || other ? "drives " : "free", panel ?: other ?: "");
		if (note)
			print_safe(stdout, "       %s\n", note);
		return;
	}

	json_object(NULL);
	json_string("path", path);
	json_string("link", link_key(encoder->link));
	json_string("name", encoder->host ? encoder->host->name : NULL);
	json_bool("enabled", tree_is_enabled(fdt, encoder->node));
	json_string("panel", panel);
	json_string("drives", panel ?: other);
	json_string("unsupported", obstacle);
	json_bool("never_run", chain_never_run(encoder->chain));
	json_end();
}

/* Print a node's names, and leave its line or its object open. */
static void begin_device(const void *fdt, int node)
{
	const char *label = tree_known_as(fdt, "/__symbols__", node);
	const char *alias = tree_known_as(fdt, "/aliases", node);

	if (!json_output) {
		print_safe(stdout, "  %s%s%s", tree_path(fdt, node),
			   label ? arena_text(", label %s", label) : "",
			   alias ? arena_text(", alias %s", alias) : "");
		return;
	}

	json_object(NULL);
	json_string("path", tree_path(fdt, node));
	json_string("label", label);
	json_string("alias", alias);
}

/* End it with a list of words. */
static void end_device(const char *key, const char *title, const char *words)
{
	if (!json_output) {
		print_safe(stdout, "%s\n", *words ? arena_text(", %s%s", title, words) : "");
		return;
	}

	if (key) {
		json_array(key);
		for (char **word = arena_words(words); *word; word++)
			json_string(NULL, *word);
		json_end();
	}
	json_end();
}

static void show_controller(const void *fdt, int node, bool is_pwm)
{
	u32 count = pin_count(fdt, node, is_pwm);
	const char *states = "";
	struct pwm_pad pad;

	begin_device(fdt, node);
	if (json_output)
		json_count("count", count);
	else if (count)
		printf(", 0 to %u", count - 1);

	for (int state = 0; is_pwm && (state = pwm_next_state(fdt, node, state)) >= 0;)
		states = arena_text("%s %s", states, tree_name(fdt, state));
	for (unsigned int i = 0; is_pwm && pwm_pad_at(fdt, node, i, &pad); i++)
		if (pwm_state_named(fdt, node, pad.state) < 0)
			states = arena_text("%s %s", states, pad.state);
	end_device(is_pwm ? "pin_states" : NULL, "pin states", states);
}

static void show_bus(const void *fdt, int bus)
{
	const char *taken = "";

	begin_device(fdt, bus);
	if (json_output)
		json_bool("enabled", tree_is_enabled(fdt, bus));
	else if (!tree_is_enabled(fdt, bus))
		fputs(", disabled", stdout);

	for (u32 address = 0; (address = i2c_next_taken(fdt, bus, address, -1));)
		taken = arena_text("%s 0x%02x", taken, address);
	end_device("taken", "taken:", taken);
}

static void begin_section(const char *key, const char *title)
{
	if (json_output)
		json_array(key);
	else
		printf("%s:\n", title);
}

static void end_section(void)
{
	if (json_output)
		json_end();
	else
		putchar('\n');
}

static int list_tree(const char *path)
{
	struct obstacle vendor;
	const void *fdt;

	if (tree_load(path, &fdt))
		return EXIT_INPUT;

	/* The hosts that can be wired come first. */
	vendor = is_supported(fdt, encoders_find(fdt)) ? (struct obstacle){ } :
		 vendor_obstacle(fdt);
	if (json_output) {
		json_object(NULL);
		json_string("unsupported", vendor.detail);
	}
	begin_section("hosts", "Display hosts");
	for (const struct encoder *encoder = encoders_find(fdt); encoder; encoder = encoder->next)
		if (encoder->link)
			show_encoder(fdt, encoder);
	end_section();

	for (int is_pwm = 0; is_pwm < 2; is_pwm++) {
		begin_section(is_pwm ? "pwm_controllers" : "gpio_controllers",
			      is_pwm ? "PWM controllers" : "GPIO controllers");
		for (int node = 0; node >= 0; node = tree_next(fdt, node))
			if (is_pwm ? is_pwm_controller(fdt, node) : is_gpio_controller(fdt, node))
				show_controller(fdt, node, is_pwm);
		end_section();
	}

	begin_section("i2c_buses", "I2C buses");
	for (int node = 0; node >= 0; node = tree_next(fdt, node))
		if (is_i2c_bus(fdt, node))
			show_bus(fdt, node);
	end_section();

	if (json_output)
		json_end();
	else if (vendor.detail)
		print_safe(stdout, "No panel can be added: %s.\n", vendor.detail);
	else
		puts("For a host that is not listed, see Documentation/adding-a-board.md.");
	return EXIT_OK;
}

int list_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "dtb", required_argument, NULL, 'd' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const char *tree = NULL;
	int option;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		if (option == 'h') {
			puts("Usage: panelctl list [--json] [--dtb TREE]\n\n"
			     "Print the known panels, the boards, and which pairs have an overlay.\n"
			     "With --dtb, print the display hosts, the GPIO and PWM controllers and\n"
			     "the I2C buses of a compiled tree, or of /proc/device-tree.");
			return EXIT_OK;
		}
		if (option == 'd')
			tree = optarg;
		else if (option != 'j')
			return fail_option(option, argv);
	}
	if (optind < argc)
		return fail(EXIT_USAGE, "list takes no argument, but got '%s'", argv[optind]);

	if (tree)
		return list_tree(tree);
	if (json_output)
		list_json();
	else
		list_text();

	return EXIT_OK;
}
