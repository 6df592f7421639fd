// SPDX-License-Identifier: GPL-2.0
/*
 * Find what drives the panel: a listed board's chain, one in a tree, or a host with a new bridge.
 */

#include "plan.h"

#define WRITE_A_FRAGMENT \
	"write a board fragment as Documentation/adding-a-board.md shows, and pass it with --board"

/*
 * Return: how well an output suits @link; zero if not at all. A panel to replace comes first. An
 * output of unknown kind is mostly a parallel one, and only an LVDS transmitter can follow that
 * unseen. A disabled bridge may not be fitted.
 */
static int rank(const struct output *output, enum link link, bool is_named)
{
	/* A parallel output needs a transmitter, which the user must name. */
	if (output->host && output->host->parallel_format)
		return 0;
	if (output->link != link)
		return !output->link && (is_named || link == LINK_LVDS);
	if (host_is_bridge(output->host) && !dt_is_enabled(output->node))
		return is_named;
	return output->panel ? 4 : output->other ? 2 : 3;
}

/* A new @bridge, or any if that is NULL, takes a free host before it takes a panel's. */
static int rank_for_bridge(const struct output *output, const struct host *bridge)
{
	if (!output || !output_is_wirable(output) ||
	    !(bridge ? host_feeds(output->host, bridge) :
		       output->link == LINK_DSI || output->host->parallel_format))
		return 0;
	return output->panel || output->other ? 1 : 2;
}

static const char *bridge_cure(const struct plan *plan, const struct host *host)
{
	struct link_needs needs = likely_needs(plan->panel, plan->link);

	needs.channels = plan->request->channels ?: needs.channels;
	return host ? advise_bridge(host, plan->panel, &needs).text : NULL;
}

/* Return: what would give the tree the panel's link, or NULL. */
static const char *cure_by_bridge(const struct plan *plan)
{
	const struct output *feeder = NULL;

	for_each(output, outputs_find(plan->tree)) {
		if (output->link == plan->link && host_is_bridge(output->host))
			return textf("if its disabled %s is fitted, pass --host %s",
				     output->host->name, dt_path(output->node));
		if (rank_for_bridge(output, NULL) > rank_for_bridge(feeder, NULL))
			feeder = output;
	}
	return bridge_cure(plan, feeder ? feeder->host : NULL);
}

static bool is_clear(struct obstacle obstacle, struct findings *found)
{
	return !obstacle.text ||
	       finding_add(found, LEVEL_BROKEN, obstacle.cure, "%s", obstacle.text);
}

/* The tree has no output for @link. */
static bool refuse_absence(const struct plan *plan, enum link link, struct findings *found)
{
	const struct host *bridge = bridge_by_name(plan->request->bridge.name);
	const char *named = plan->request->host;
	const char *cure = named || bridge || link == LINK_DSI ? NULL : cure_by_bridge(plan);
	struct obstacle gap = driver_obstacle(plan->tree, link);

	if (vendor_files(plan->tree))
		return is_clear(vendor_obstacle(plan->tree), found);

	for_each(board, named ? NULL : boards)
		if (board_chain(board, plan->link) &&
		    board_chain(board, plan->link)->last->takes_parallel ==
		    (bridge && bridge->takes_parallel) &&
		    dt_is_compatible(plan->tree, board->compatible))
			return refuse(found,
				      "panelctl cannot wire this tree's host, but has a fragment for it: pass --board %s, without --host or the panel's pins%s%s",
				      board->key, cure ? ". Or " : "", cure ?: "");
	if (gap.text && cure)
		append(&gap.cure, "; %s", cure);
	if (gap.text)
		return is_clear(gap, found);
	if (named)
		return refuse(found,
			      "%s is not a display host that panelctl can wire, and has no panel to replace: "
			      WRITE_A_FRAGMENT, named);
	if (bridge)
		return refuse(found, "this tree has no %s host that panelctl can wire: %s",
			      bridge_input_name(bridge), WRITE_A_FRAGMENT);
	return refuse(found,
		      "this tree has no %s host that panelctl can wire, and no %s panel to replace: %s",
		      link_name(link), link_name(link), cure ?: WRITE_A_FRAGMENT);
}

/* A board that has another controller on a host's PHY has wired the PHY's pins for that one. */
static bool phy_is_taken(const struct output *output)
{
	for_each_node(node, output->node->root)
		if (competes_for_phy(node, output) && !is_phy_of(node, output))
			return true;
	return false;
}

static bool is_free_twin(const struct output *a, const struct output *b)
{
	return a && a->host && a->host == b->host && a->device != b->device && !a->panel &&
	       !a->other && !b->panel && !b->other;
}

static void name_twins(const struct output *chosen, struct findings *found)
{
	for_each(other, outputs_find(chosen->node->root))
		if (is_free_twin(chosen, other))
			warning(found,
				"the tree does not show which host has the connector; the panel goes on %s, unless you pass --host %s",
				dt_path(chosen->node), dt_path(other->node));
}

static const struct output *choose_output(const struct plan *plan, struct findings *found)
{
	const struct host *bridge = bridge_by_name(plan->request->bridge.name);
	const char *name = plan->request->host;
	const struct node *named = name ? dt_lookup(plan->tree, name) : NULL;
	enum link link = bridge && !bridge->takes_parallel ? LINK_DSI : plan->link;
	const struct output *chosen = NULL;
	int best = name ? -1 : 0;

	for_each(output, outputs_find(plan->tree)) {
		int score = bridge ? rank_for_bridge(output, bridge) : rank(output, link, name);
		bool is_better = score > best || (score == best && is_free_twin(chosen, output) &&
						  phy_is_taken(chosen) && !phy_is_taken(output));

		if (is_better && (output_is_wirable(output) || !vendor_files(plan->tree)) &&
		    (!name || named == output->node || named == output->device ||
		     named == output->panel)) {
			chosen = output;
			best = score;
		}
	}

	if (name && !named)
		usage_error(found,
			    "--host: the tree has no node '%s'; 'panelctl list --dtb' shows the hosts",
			    name);
	else if (!best && !bridge && chosen && chosen->host && chosen->host->parallel_format)
		refuse(found, "%s puts out parallel RGB; %s", dt_path(chosen->node),
		       bridge_cure(plan, chosen->host) ?: "no bridge suits this panel");
	else if (!chosen || (!best && (chosen->link == link || !chosen->link)))
		refuse_absence(plan, link, found);
	else if (!best)
		refuse(found, "%s puts out %s, and the %s takes %s", dt_path(chosen->node),
		       link_name(chosen->link), bridge ? "bridge" : "panel",
		       bridge ? bridge_input_name(bridge) : link_name(link));
	else if (is_clear(shape_obstacle(chosen), found) && !name && chosen->host)
		name_twins(chosen, found);
	return failed(found) ? NULL : chosen;
}

/* What @output drives now must give way, unless it is the panel to replace, or its bridge. */
static void claim_output(const struct request *request, const struct output *output,
			 struct pipeline *pipeline, struct findings *found)
{
	const struct node *user = output ? output->panel ?: output->other : NULL;

	if (!user || user == pipeline->output->node || user == pipeline->old_panel)
		return;
	if (pipeline->dropped || !request_drops(request, dt_path(user)))
		refuse(found, "%s drives %s%s: disable that node first%s", dt_path(output->node),
		       dt_path(user), user == output->other ? ", which is not a panel" : "",
		       pipeline->dropped ? "" : textf(", or pass --drop %s", dt_path(user)));
	pipeline->dropped = user;
}

/* @lanes is how many DSI lanes there are without --dsi-lanes. */
static struct chain *chain_with_bridge(const struct plan *plan, const struct host *dsi,
				       const struct host *bridge, u32 lanes, struct findings *found)
{
	const struct bridge_request *request = &plan->request->bridge;
	struct chain *chain = chain_of(dsi, bridge, request->dsi_lanes ?: lanes);

	if (bridge->link != plan->link)
		refuse(found, "the %s puts out %s, and the panel takes %s", bridge->name,
		       link_name(bridge->link), link_name(plan->link));
	chain->edp_lanes = request->lane_order ? words_count(split(request->lane_order, ",")) : 0;
	return chain;
}

static struct pipeline pipeline_of_tree(const struct plan *plan, struct findings *found)
{
	struct pipeline pipeline = { .adds_bridge = plan->request->bridge.name };
	const struct output *output = NULL;

	if (pipeline.adds_bridge && (dt_child(plan->tree, "regulator-laptop-bridge-1v8") ||
				     dt_child(plan->tree, "laptop-lvds-encoder")))
		refuse(found,
		       "this tree has its bridge already: leave out its options to replace the panel, or start from the board's own tree");
	else
		output = choose_output(plan, found);
	if (!output)
		return pipeline;

	pipeline.output = output;
	pipeline.name = dt_path(output->node ?: output->panel);
	/* A DSI panel's node is of no use behind a bridge. */
	pipeline.old_panel = pipeline.adds_bridge ? NULL : output->panel;
	claim_output(plan->request, output, &pipeline, found);
	claim_output(plan->request, output->feeder, &pipeline, found);
	pipeline.chain = output->chain;
	if (pipeline.adds_bridge) {
		const struct node *end = output_endpoint(output, output->host->output);

		pipeline.chain = chain_with_bridge(plan, output->host,
						   bridge_by_name(plan->request->bridge.name),
						   dt_count(end, "data-lanes"), found);
	}
	return pipeline;
}

/* Return: @own, a listed board's chain, as the options of a bridge change it. */
static const struct chain *adapt_board_chain(const struct plan *plan, const struct chain *own,
					     struct findings *found)
{
	const struct bridge_request *request = &plan->request->bridge;
	const struct host *bridge = bridge_by_name(request->name) ?: own->last;
	u32 lanes = own->dsi_lanes ?: own->first->lanes;
	const char *board = plan->request->board;
	struct chain *chain;

	if (!host_is_bridge(own->last)) {
		refuse(found, "%s drives this panel without a bridge: leave out those options",
		       board);
		return own;
	}

	chain = chain_with_bridge(plan, own->first, bridge, own->dsi_lanes, found);
	chain->has_two_channels |= own->has_two_channels && !request->name;
	if (bridge->link == plan->link && !equal(bridge->fragment, own->last->fragment))
		refuse(found, "%s has a fragment for the %s, and none for the %s", board,
		       own->last->name, bridge->name);
	if (request->dsi_lanes > lanes)
		refuse(found, "--dsi-lanes: %s has %u", board, lanes);
	return chain;
}

/*
 * A board's fragment only adds, so it can replace only a panel of ours that is on the same link and
 * has no timing or format in the tree.
 */
static bool would_leave_traces(const struct node *panel, enum link link)
{
	const struct known_panel *known = panel_by_compatible(dt_string(panel, "compatible"));

	return dt_is_named(dt_follow(panel, "power-supply"), "regulator-laptop-vdd") &&
	       node_is_panel(panel) &&
	       (!known || known->link != link || dt_child(panel, "panel-timing"));
}

static struct pipeline pipeline_of_board(const struct plan *plan, struct findings *found)
{
	const struct board *board = board_by_name(plan->request->board);
	struct pipeline pipeline = { board, .name = plan->request->board };
	const char *cure;

	for_each_node(node, plan->tree)
		if (would_leave_traces(node, plan->link))
			refuse(found,
			       "%s was wired by panelctl already: start from the board's own tree, or leave out --board to replace its panel",
			       plan->request->dtb);
	if (!board)
		return pipeline;

	if (plan->tree && !dt_mentions(plan->tree, "compatible", board->compatible))
		warning(found, "the tree does not say that it is a %s's; check every pin",
			board->title);

	pipeline.chain = board_chain(board, plan->link);
	if (!pipeline.chain) {
		cure = bridge_cure(plan, board->dsi.host ?: board->spare_dsi);
		refuse(found, "%s cannot drive this panel: the board has no %s link%s%s",
		       board->key,
		       link_name(plan->link), cure ? "; " : "", cure ?: "");
	} else if (request_has_bridge(plan->request)) {
		pipeline.chain = adapt_board_chain(plan, pipeline.chain, found);
	}
	return pipeline;
}

struct pipeline choose_pipeline(const struct plan *plan, struct findings *found)
{
	static const struct host unknown;
	const char *board = plan->request->board;
	struct pipeline pipeline = { };

	/* The boards' fragments are for mainline. */
	if ((!board && vendor_files(plan->tree)) || is_clear(vendor_obstacle(plan->tree), found))
		pipeline = board ? pipeline_of_board(plan, found) : pipeline_of_tree(plan, found);
	if (pipeline.chain)
		pipeline.host = pipeline.chain->last;
	else if (pipeline.output)
		pipeline.host = output_partial_host(pipeline.output);
	pipeline.host = pipeline.host ?: &unknown;
	return pipeline;
}

/* Return: whether the panel's driver could read the EDID. With an unknown host it may. */
bool plan_reads_edid(const struct plan *plan)
{
	const struct pipeline *pipeline = &plan->pipeline;
	const struct node *old = pipeline->old_panel;

	if (plan->request->properties[PROPERTY_DDC].is_given)
		return true;
	if (old)
		return node_is_on_aux_bus(old) || dt_has(old, "ddc-i2c-bus");
	return !pipeline->chain || pipeline->host->reads_edid;
}
