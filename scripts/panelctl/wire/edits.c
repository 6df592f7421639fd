// SPDX-License-Identifier: GPL-2.0
/* Collect the changes to a board's tree. */

#include "wiring.h"

#define K3_RECEIVER_NO_PULL	0x50000

/* Define NAME=VALUE, for a listed board's fragment too. */
void edit_macro(struct wiring *w, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	words_add(&w->edits.macros, vtextf(format, args));
	va_end(args);
}

/* Add a line to the board's fragment. */
void edit_line(struct wiring *w, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	words_add(&w->edits.source, vtextf(format, args));
	va_end(args);
}

/* Add a line that must follow the fragments of the panel and of a new bridge. */
void edit_late(struct wiring *w, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	words_add(&w->edits.late_source, vtextf(format, args));
	va_end(args);
}

/* libfdt takes "spi" in a path for the first child named "spi@...", even if "spi" exists too. */
static const struct node *reachable(struct wiring *w, const struct node *node)
{
	if (dt_find(w->tree, dt_path(node)) != node)
		refuse(w->found, "libfdt cannot tell %s from a node with a unit address",
		       dt_path(node));
	return node;
}

/* Add properties and nodes to an existing node. */
void edit_node(struct wiring *w, const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	edit_line(w, "&{%s} { %s };", dt_path(reachable(w, node)), vtextf(format, args));
	va_end(args);
}

/* Enable a node, if there is one, and all above it. */
void edit_enable(struct wiring *w, const struct node *node)
{
	for (node = dt_disabled_at(node); node; node = dt_disabled_at(node->parent))
		edit_node(w, node, "status = \"okay\";");
}

void edit_disable(struct wiring *w, const struct node *node)
{
	edit_node(w, node, "status = \"disabled\";");
}

/* Disable @node, whose @what the panel needs, and say so. */
void edit_lose_output(struct wiring *w, const struct node *node, const char *what)
{
	edit_disable(w, node);
	warning(w->found, "%s is disabled, because the panel needs its %s", dt_path(node), what);
}

/*
 * The panel needs @what, which @node has. Return: whether the user lets it go. Either way its pins
 * then count as free, so that each obstacle is named once.
 */
bool edit_give_way(struct wiring *w, const struct node *node, const char *what)
{
	const char *path = dt_path(node);

	w->released = nodes_with(w->released, node);
	return request_drops(w->request, path) ||
	       refuse(w->found,
		      "the link needs %s, which belongs to %s: pass --drop %s to disable that",
		      what, path, path);
}

/* Return: source for the entries of the node's pinctrl-0, but for those that are given up. */
const char *kept_states(struct wiring *w, const struct node *node)
{
	const char *text = "";

	for (int i = 0; i < dt_count(node, "pinctrl-0"); i++)
		if (!nodes_have(w->released, dt_follow_at(node, "pinctrl-0", i)))
			append(&text, "&%s ", edit_label(w, dt_follow_at(node, "pinctrl-0", i)));
	return text;
}

/* Delete a property or a child, if it exists. @is_needed: the panel would not work with it. */
void edit_remove(struct wiring *w, const struct node *node, const char *name, bool is_needed)
{
	if (dt_has(node, name) || dt_child(node, name))
		*list_add(&w->edits.first.removals) = (struct item){ reachable(w, node), name,
								     is_needed };
}

/* Return: a label by which the source can refer to the node. */
const char *edit_label(struct wiring *w, const struct node *node)
{
	const char *label = dt_known_as(node, "__symbols__");

	if (label && *label > '9' && !label[strspn(label, LABEL_CHARACTERS)] &&
	    !starts_with(label, "laptop_"))
		return label;

	for_each(lent, w->edits.first.labels)
		if (lent->node == node)
			return lent->name;

	label = textf("panelctl_node_%d", node ? node->offset : 0);
	*list_add(&w->edits.first.labels) = (struct item){ reachable(w, node), label };
	return label;
}

/*
 * Add a pin state for @signal that sets a pad's mux mode. An i.MX keeps the pad's electrical
 * settings. Return: its label, or NULL if the pads of @chip are not known by register.
 */
const char *edit_pad_state(struct wiring *w, const char *signal, const struct node *chip, int pad,
			   u32 mode)
{
	const struct node *parent = register_state_parent(chip);
	bool is_single = dt_is_compatible(parent, "pinctrl-single");
	const char *suffix = is_single ? "-pins" : "grp";
	const char *name = signal;

	if (pad < 0 || !parent)
		return NULL;

	/* Never overwrite the state of an earlier run: another signal may now use its pad. */
	for (int i = 2; dt_child(parent, textf("laptop-%s%s", name, suffix)); i++)
		name = textf("%s%d", signal, i);

	edit_node(w, parent, "pinctrl_laptop_%s: laptop-%s%s { %s; };", name, name, suffix,
		  is_single ?
		  textf("pinctrl-single,pins = <%#x %#x>", pad * 4, K3_RECEIVER_NO_PULL | mode) :
		  textf("fsl,pins = <%#x 0 0 %u 0 %#x>", pad * 4, mode, IMX_NO_PAD_CONTROL));
	return textf("pinctrl_laptop_%s", name);
}

/* Add the state @node, which gives @function to @pins of the host's "pin-controller". */
void edit_named_state(struct wiring *w, const struct host *host, const char *node,
		      char *const *pins, const char *function)
{
	const char *body = textf("pins = \"%s\"; function = \"%s\";", words_join(pins, "\", \""),
				 function);

	edit_node(w, dt_by_compatible(w->tree, host->pin_controller), "%s { %s };", node,
		  host->pin_group ? textf("%s { %s };", host->pin_group, body) : body);
}

/* Return: source for the nodes of a relative @path, with @label and @body on the last. */
static const char *nest(char **path, const char *label, const char *body)
{
	const char *address = strchr(*path, '@');

	return textf("%s %s%s { %s %s };", address ? CELLS : "",
		     path[1] ? "" : textf("%s: ", label),
		     *path, address ? textf("reg = <%d>;", atoi(address + 1)) : "",
		     path[1] ? nest(path + 1, label, body) : body);
}

/* Create the endpoint @label at @path below @node, and point it at the label @remote. */
void edit_endpoint(struct wiring *w, const struct node *node, const char *path, const char *label,
		   const char *remote)
{
	edit_node(w, node, "%s",
		  nest(split(path, "/"), label, textf("remote-endpoint = <&%s>;", remote)));
}

/* Point the output's endpoint at @path to the label @remote. Return: the label of that endpoint. */
const char *edit_connect(struct wiring *w, const struct output *output, const char *path,
			 const char *remote)
{
	const struct node *end = output_endpoint(output, path);
	const char *label = textf("%s_host", remote);

	if (!end) {
		edit_endpoint(w, output->node, path, label, remote);
		return label;
	}
	edit_node(w, end, "remote-endpoint = <&%s>;", remote);
	edit_enable(w, end);
	return edit_label(w, end);
}

/*
 * @text starts with a name of @node. The i.MX's aliases count from 0, and its labels from 1.
 * In a board's source, a label is what the user expects.
 */
void warn_of_alias(struct wiring *w, const char *text, const struct node *node)
{
	const char *name = text_until(text, ":");
	const char *aliased = dt_string(dt_child(w->tree, "aliases"), name);

	if (!aliased || ends_with(w->request->output, ".dtsi"))
		return;

	if (dt_find(w->tree, aliased) != node)
		warning(w->found, "%s is taken as the label of %s, not as the alias of %s", name,
			dt_path(node), aliased);
	else if (dt_mentions(node, "compatible", "fsl,"))
		warning(w->found, "the alias %s is %s, which the SoC's manual numbers one higher",
			name, dt_path(node));
}
