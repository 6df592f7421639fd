// SPDX-License-Identifier: GPL-2.0
/* panelctl list: the panels, the boards, and which pairs exist; or what one tree offers. */

#include "cli.h"
#include "hw/outputs.h"
#include "hw/pins.h"

/* Return: an array, which the text shows under a title and after an empty line. */
static struct value *section(struct value *root, const char *key, const char *title)
{
	bool is_first = true;

	for_each(member, root->members)
		is_first &= member->kind != VALUE_ARRAY;
	if (!is_first)
		say(root, "%s", "");
	say(root, "%s:", title);
	return put_array(root, key);
}

static const char *link_text(const struct chain *chain)
{
	return textf("%s%s", link_name(chain->last->link),
		     chain->has_two_channels ? " (1 or 2 channels)" : "");
}

static void describe_panel(const struct known_panel *panel, struct value *object)
{
	const struct laptop_panel_timing *timing = panel->desc.timings;

	put_string(object, "name", panel->name);
	put_string(object, "title", panel->desc.name);
	put_string(object, "compatible", panel->compatible);
	put_string(object, "link", link_key(panel->link));
	put_number(object, "hactive", timing->h.active);
	put_number(object, "vactive", timing->v.active);
	say(object, "  %-22s%-31s%s, %ux%u", panel->name, panel->desc.name, link_name(panel->link),
	    timing->h.active, timing->v.active);
}

static void describe_board(const struct board *board, struct value *object)
{
	const struct chain *lvds = board_chain(board, LINK_LVDS);
	char **keys = NULL, **texts = NULL, **untried = NULL;
	const char *note = NULL;

	for (enum link link = LINK_LVDS; link < LINK_COUNT; link++) {
		const struct chain *chain = board_chain(board, link);

		if (!chain)
			continue;
		words_add(&keys, link_key(link));
		words_add(&texts, link_text(chain));
		if (chain_never_run(chain))
			words_add(&untried, link_key(link));
		note = note ?: chain_never_run(chain);
	}

	put_string(object, "name", board->key);
	put_string(object, "title", board->title);
	put_words(object, "links", keys);
	put_words(object, "never_run", untried);
	put_number(object, "lvds_channels", lvds ? 1 + lvds->has_two_channels : 0);
	say(object, "  %-22s%-31s%s", board->key, board->title, words_join(texts, ", "));
	if (note)
		say(object, "    %s", note);
}

static void describe_bridge(const struct host *bridge, struct value *object)
{
	put_string(object, "name", bridge->key);
	put_string(object, "link", link_key(bridge->link));
	put_string(object, "input", bridge_input_name(bridge));
	say(object, "  %-22s%s to %s%s%s", bridge->key, bridge_input_name(bridge),
	    link_text(chain_of(bridge, NULL, 0)), bridge->i2c_addresses ? ", at " : "",
	    words_join(bridge->i2c_addresses, " "));
}

static void describe_pair(const struct board *board, const struct known_panel *panel,
			  struct value *object)
{
	put_string(object, "board", board->key);
	put_string(object, "panel", panel->name);
	put_string(object, "overlay", textf("%s-%s", board->key, panel->name));
	say(object, "  %-22s%s", board->key, panel->name);
}

static void list_catalogue(struct value *root)
{
	struct value *list = section(root, "panels", "Panels");

	for_each(panel, known_panels())
		describe_panel(panel, put_object(list, NULL));

	list = section(root, "boards", "Boards");
	for_each(board, boards)
		describe_board(board, put_object(list, NULL));

	list = section(root, "bridges", "Bridges, to add behind a host with --bridge");
	for_each(host, hosts)
		if (host->fragment)
			describe_bridge(host, put_object(list, NULL));

	list = section(root, "pairs", "Pairs, each with an overlay named BOARD-PANEL");
	for_each(board, boards)
		for_each(panel, known_panels())
			if (board_takes(board, panel))
				describe_pair(board, panel, put_object(list, NULL));

	say_lines(root, "\nFor any other LVDS or eDP panel, give its EDID to 'panelctl overlay'.");
}

/* Return: why a vendor's kernel keeps @output, which may be NULL, from being wired; or NULL. */
static const char *vendors_objection(const struct node *tree, const struct output *output)
{
	return vendor_files(tree) && output && output_is_wirable(output) ? NULL :
	       vendor_obstacle(tree).text;
}

static void describe_output(const struct node *tree, const struct output *output,
			    struct value *object)
{
	const char *obstacle = vendors_objection(tree, output) ?: shape_obstacle(output).text;
	const char *note = obstacle ?: chain_never_run(output->chain);
	const char *path = dt_path(output->node ?: output->panel);
	const struct node *user = output->panel ?: output->other;

	put_string(object, "path", path);
	put_string(object, "link", link_key(output->link));
	put_string(object, "name", output->host ? output->host->name : NULL);
	put_bool(object, "enabled", dt_is_enabled(output->node));
	put_string(object, "panel", output->panel ? dt_path(user) : NULL);
	put_string(object, "drives", user ? dt_path(user) : NULL);
	put_string(object, "unsupported", obstacle);
	put_bool(object, "never_run", chain_never_run(output->chain));
	say(object, "  %-5s%s: %s, %s", link_name(output->link), path,
	    output->host ? output->host->name : "limits unknown",
	    user ? textf("drives %s", dt_path(user)) : "free");
	if (note)
		say(object, "       %s", note);
}

/* Put a node's names into @object. Return: the start of its line of text. */
static const char *describe_device(const struct node *node, struct value *object)
{
	const char *label = dt_known_as(node, "__symbols__"), *alias = dt_known_as(node, "aliases");

	put_string(object, "path", dt_path(node));
	put_string(object, "label", label);
	put_string(object, "alias", alias);
	return textf("  %s%s%s", dt_path(node), label ? textf(", label %s", label) : "",
		     alias ? textf(", alias %s", alias) : "");
}

static void describe_unwirable(const struct node *node, struct value *object)
{
	const struct host *host = partial_host_of(node);
	const char *name = host ? host->name : dt_string(node, "compatible");

	put_string(object, "path", dt_path(node));
	put_string(object, "name", name);
	say(object, "  %s: %s", dt_path(node), name);
}

static char **pwm_states(const struct node *chip)
{
	const struct pwm_pad *pad;
	char **states = NULL;

	for_each_node(state, chip->root)
		if (is_pwm_state(chip, state))
			words_add(&states, state->name);
	for (unsigned int i = 0; (pad = pwm_pad_at(chip, i)); i++)
		if (!words_have(states, pwm_pad_state(pad)))
			words_add(&states, pwm_pad_state(pad));
	return states;
}

static void describe_controller(const struct node *chip, bool is_pwm, struct value *object)
{
	const char *line = describe_device(chip, object);
	char **states = is_pwm ? pwm_states(chip) : NULL;
	u32 count = pin_count(chip, is_pwm);

	put_count(object, "count", count);
	if (is_pwm)
		put_words(object, "pin_states", states);
	say(object, "%s%s%s%s", line, count ? textf(", 0 to %u", count - 1) : "",
	    states ? ", pin states " : "", words_join(states, " "));
}

static void describe_bus(const struct node *bus, struct value *object)
{
	const char *line = describe_device(bus, object);
	char **taken = NULL;

	for (u32 address = 0; (address = i2c_next_taken(bus, address, NULL));)
		words_add(&taken, textf("0x%02x", address));
	put_bool(object, "enabled", dt_is_enabled(bus));
	put_words(object, "taken", taken);
	say(object, "%s%s%s%s", line, dt_is_enabled(bus) ? "" : ", disabled",
	    taken ? ", taken: " : "",
	    words_join(taken, " "));
}

static void list_tree(const struct node *tree, struct value *root)
{
	/* The hosts that can be wired come first. */
	const char *objection = vendors_objection(tree, outputs_find(tree));
	struct value *outputs = section(root, "hosts", "Display hosts");
	struct value *others = section(root, "other_outputs", "Outputs that panelctl cannot wire");
	struct value *gpios = section(root, "gpio_controllers", "GPIO controllers");
	struct value *pwms = section(root, "pwm_controllers", "PWM controllers");
	struct value *buses = section(root, "i2c_buses", "I2C buses");

	for_each(output, outputs_find(tree))
		if (output->link)
			describe_output(tree, output, put_object(outputs, NULL));
	for_each_node(node, tree) {
		if (node_is_unwirable_output(node))
			describe_unwirable(node, put_object(others, NULL));
		if (is_gpio_controller(node))
			describe_controller(node, false, put_object(gpios, NULL));
		if (is_pwm_controller(node))
			describe_controller(node, true, put_object(pwms, NULL));
		if (is_i2c_bus(node))
			describe_bus(node, put_object(buses, NULL));
	}
	for_each(list, root->members)
		if (list->kind == VALUE_ARRAY && !list->members)
			say(list, "  none");

	put_string(root, "unsupported", objection);
	say(root, "%s", "");
	if (objection)
		say(root, "No panel can be added: %s.", objection);
	else
		say(root, "For a host that is not listed, see Documentation/adding-a-board.md.");
}

void list_command(char **arguments, struct report *report)
{
	const char *path = NULL;
	const struct option_rule rules[] = { { "dtb", .text = &path }, { } };
	char **rest = options_read(arguments, rules, &report->found);
	const struct node *tree;

	if (!failed(&report->found) && *rest)
		usage_error(&report->found, "list takes no argument, but got '%s'", *rest);
	if (failed(&report->found))
		return;

	tree = path ? dt_load(path, &report->found) : NULL;
	if (tree)
		list_tree(tree, &report->root);
	else if (!path)
		list_catalogue(&report->root);
}
