// SPDX-License-Identifier: GPL-2.0
/* Set a host up for one LVDS channel or for two. Each binding has its own way to say that. */

#include "wiring.h"

/* Return: a device other than the old panel that needs the host's other LVDS channel as it is. */
static const struct node *other_channels_user(const struct wiring *w, const struct node **channel)
{
	const struct output *own = w->output;
	const struct node *user = dt_endpoint_owner(dt_remote(output_second_endpoint(own)));

	if (!w->host->dual_property)
		return is_dual(w) && user != own->panel && dt_is_enabled(user) ? user : NULL;
	if (!is_dual(w) && !(own->instance && dt_has(own->device, w->host->dual_property)))
		return NULL;

	for_each(other, outputs_find(w->tree)) {
		if (other->device != own->device || other->node == own->node ||
		    !dt_is_enabled(other->node))
			continue;
		*channel = other->node;
		if (other->panel || other->other || node_native_timing(other->node))
			return other->panel ?: other->other ?: other->node;
	}
	return NULL;
}

/* On the i.MX6 a property of the device joins both channels, and the first has the panel. */
static bool claim_channels(struct wiring *w)
{
	const struct node *channel = NULL, *user = other_channels_user(w, &channel);
	const char *joined = w->host->dual_property;

	if (joined && is_dual(w) && w->output->instance)
		return refuse(w->found, "a dual-link panel goes on the first channel of %s",
			      dt_path(w->output->device));
	if (joined && is_dual(w))
		edit_node(w, w->output->device, "%s;", joined);
	else if (joined)
		edit_remove(w, w->output->device, joined, true);
	if (!user)
		return true;

	if (!request_drops(w->request, dt_path(user)) && !w->request->input.is_forced)
		return refuse(w->found,
			      "this panel takes an LVDS channel that %s needs: pass --drop %s to disable that",
			      dt_path(user), dt_path(user));
	edit_disable(w, user);
	if (channel && channel != user)
		edit_disable(w, channel);
	if (!channel && dt_endpoints(user))
		edit_remove(w, dt_endpoints(user)->node, "remote-endpoint", false);
	return true;
}

/* Link the host's input to its controller's "feeding-port", unless the tree has that link. */
void link_input(struct wiring *w, const struct output *output, unsigned int channel)
{
	const char *from = textf("laptop_feed%u_out", channel);
	const char *to = textf("laptop_feed%u_in", channel);
	const struct host *host = output->host;
	const char *input = textf("%s/endpoint", host->input ?: "");
	const char *feed = textf("%s/endpoint", host->feeding_port ?: "");

	if (!host->feeding_port || dt_remote(output_endpoint(output, input)))
		return;

	/* The binding numbers the endpoints only if there are two. */
	if (is_dual(w))
		append(&feed, "@%u", channel);
	edit_endpoint(w, output->device, feed, from, to);
	edit_endpoint(w, output->node, input, to, from);
}

/* The two channels are nodes that point at each other, and a flag marks the second. */
static void pair_with_companion(struct wiring *w)
{
	const struct companion *companion = &w->host->companion;
	const struct output *second = output_second(w->output);
	const struct node *sink = dt_endpoint_owner(dt_remote(output_second_endpoint(w->output)));
	const struct node *first = w->output->node;

	if (!is_dual(w)) {
		edit_remove(w, first, companion->link, true);
		if (dt_has(second->node, companion->link) || (sink && sink == w->old_panel))
			edit_disable(w, second->node);
	} else if (!second->node) {
		refuse(w->found, "the tree has no %s for the second channel", companion->node);
	} else {
		edit_node(w, first, "%s = <&%s>;", companion->link, edit_label(w, second->node));
		edit_node(w, second->node, "%s = <&%s>; %s;", companion->link, edit_label(w, first),
			  companion->flag);
		edit_enable(w, second->node);
		link_input(w, second, 1);
	}
}

void wire_channels(struct wiring *w)
{
	const struct channel_property *property = &w->host->channel_property;

	claim_channels(w);
	if (w->host->companion.node)
		pair_with_companion(w);
	if (property->name)
		edit_node(w, w->output->node, "%s = \"%s\";", property->name,
			  is_dual(w) ? property->dual : property->single);
}
