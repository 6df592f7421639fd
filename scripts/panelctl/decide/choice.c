// SPDX-License-Identifier: GPL-2.0
/* Find the chain for a panel: a listed board's, one in a tree, or a DSI host with a new bridge. */

#include "base/arena.h"
#include "base/output.h"
#include "bridges.h"
#include "conf.h"
#include "steps.h"
#include "unsupported.h"
#include "vendors.h"

#define WRITE_A_FRAGMENT \
	"write a board fragment as Documentation/adding-a-board.md shows, and pass it with --board"

/*
 * How well an encoder suits @link; zero if not at all. A panel to replace comes first. An output
 * of unknown kind is mostly a parallel one, and only an LVDS transmitter can follow that unseen.
 * A disabled bridge may not be fitted.
 */
static int rank(const void *fdt, const struct encoder *encoder, enum link link, bool is_named)
{
	if (encoder->link != link)
		return !encoder->link && (is_named || link == LINK_LVDS);
	if (host_is_bridge(encoder->host) && !tree_is_enabled(fdt, encoder->node))
		return is_named;
	return encoder->panel >= 0 ? 4 : encoder->other < 0 ? 3 : 2;
}

/* A new bridge takes a free host before it takes a DSI panel's. */
static int rank_for_bridge(const struct encoder *encoder)
{
	if (encoder->link != LINK_DSI || !encoder_is_wirable(encoder))
		return 0;
	return encoder->panel < 0 && encoder->other < 0 ? 2 : 1;
}

/* Return: what would give the tree that link, or NULL. */
static const char *cure_by_bridge(const struct overlay_plan *plan)
{
	const void *fdt = plan->edits.fdt;
	const struct encoder *dsi = NULL;

	for (const struct encoder *encoder = encoders_find(fdt); encoder; encoder = encoder->next) {
		if (encoder->link == plan->load.link && host_is_bridge(encoder->host))
			return arena_text("if its disabled %s is fitted, pass --host %s",
					  encoder->host->name, tree_path(fdt, encoder->node));
		if (rank_for_bridge(encoder) > (dsi ? rank_for_bridge(dsi) : 0))
			dsi = encoder;
	}
	return dsi ? bridge_advice(dsi->host, plan->info, plan->load) : NULL;
}

static int refuse_absence(const struct overlay_request *request, const struct overlay_plan *plan)
{
	enum link link = plan->adds_bridge ? LINK_DSI : plan->load.link;
	struct obstacle driver = driver_obstacle(plan->edits.fdt, link);
	const char *cure = request->host || link == LINK_DSI ? NULL : cure_by_bridge(plan);

	if (vendor_files(plan->edits.fdt))
		return refuse_for(vendor_obstacle(plan->edits.fdt));

	for (unsigned int i = 0; !request->host && board_at(i); i++)
		if (board_at(i)->chains[plan->load.link] &&
		    tree_is_compatible(plan->edits.fdt, 0,
				       conf_text(board_at(i)->conf, "compatible") ?: ""))
			return fail(EXIT_REFUSED,
				    "panelctl cannot wire this tree's host, but has a fragment for it: pass --board %s, without pins or a bridge",
				    board_at(i)->name);
	if (driver.detail)
		return fail(EXIT_REFUSED, "%s: %s%s%s", driver.detail, driver.cure,
			    cure ? "; " : "", cure ?: "");
	if (plan->adds_bridge && !request->host)
		return fail(EXIT_REFUSED, "this tree has no DSI host that panelctl can wire: "
			    WRITE_A_FRAGMENT);
	if (request->host)
		return fail(EXIT_REFUSED,
			    "%s is no display host that panelctl can wire, and has no panel to replace: "
			    WRITE_A_FRAGMENT, request->host);
	return fail(EXIT_REFUSED,
		    "this tree has no %s host that panelctl can wire, and no %s panel to replace: %s",
		    link_name(link), link_name(link), cure ?: WRITE_A_FRAGMENT);
}

static int choose_encoder(const struct overlay_request *request, struct overlay_plan *plan)
{
	enum link link = plan->adds_bridge ? LINK_DSI : plan->load.link;
	const void *fdt = plan->edits.fdt;
	const char *name = request->host;
	int named = name ? tree_lookup(fdt, name) : -1, best = name ? -1 : 0;

	if (name && named < 0)
		return fail(EXIT_USAGE,
			    "--host: the tree has no node '%s'; 'panelctl list --dtb' has the hosts",
			    name);

	for (const struct encoder *encoder = encoders_find(fdt); encoder; encoder = encoder->next) {
		int score = plan->adds_bridge ? rank_for_bridge(encoder) :
			    rank(fdt, encoder, link, name);

		if (score > best && (encoder_is_wirable(encoder) || !vendor_files(fdt)) &&
		    (!name || named == encoder->node || named == encoder->device ||
		     named == encoder->panel)) {
			plan->encoder = encoder;
			best = score;
		}
	}
	if (!plan->encoder || (!best && (plan->encoder->link == link || !plan->encoder->link)))
		return refuse_absence(request, plan);
	if (!best)
		return fail(EXIT_REFUSED, "%s puts out %s, and the %s takes %s",
			    tree_path(fdt, plan->encoder->node), link_name(plan->encoder->link),
			    plan->adds_bridge ? "bridge" : "panel", link_name(link));
	return refuse_for(shape_obstacle(fdt, plan->encoder));
}

/* What a host drives now must give way, unless it is the panel to replace, or its bridge. */
static int claim_output(const struct overlay_request *request, struct overlay_plan *plan,
			const struct encoder *encoder)
{
	const void *fdt = plan->edits.fdt;
	int user = encoder->panel < 0 ? encoder->other : encoder->panel;

	if (user < 0 || user == plan->encoder->node ||
	    (user == plan->encoder->panel && !plan->adds_bridge))
		return EXIT_OK;
	if (plan->dropped >= 0 || !request_drops(request, tree_path(fdt, user)))
		return fail(EXIT_REFUSED, "%s drives %s%s: disable that node first%s",
			    tree_path(fdt, encoder->node), tree_path(fdt, user),
			    user == encoder->other ? ", which is no panel" : "",
			    plan->dropped >= 0 ? "" :
			    arena_text(", or pass --drop %s", tree_path(fdt, user)));

	plan->dropped = user;
	return EXIT_OK;
}

static int add_bridge(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct host *bridge = bridge_by_name(request->bridge.name);
	struct encoder *encoder = memcpy(arena_alloc(sizeof(*encoder)), plan->encoder,
					 sizeof(*encoder));
	const void *fdt = plan->edits.fdt;
	u32 wired = tree_count(fdt, encoder_endpoint(fdt, encoder, "output"), "data-lanes");

	if (bridge->link != plan->load.link)
		return fail(EXIT_REFUSED, "the %s puts out %s, and the panel takes %s",
			    bridge->name, link_name(bridge->link), link_name(plan->load.link));

	/* A DSI panel's node is of no use behind a bridge. */
	encoder->panel = -1;
	plan->encoder = encoder;
	plan->chain = chain_of(encoder->host, bridge, request->bridge.dsi_lanes ?: wired);
	return EXIT_OK;
}

static int chain_of_board(const struct overlay_request *request, struct overlay_plan *plan)
{
	const struct board *board = plan->board;
	const char *cure;

	plan->target = request->board;
	plan->chain = board ? board->chains[plan->load.link] : NULL;
	if (!board || plan->chain)
		return EXIT_OK;

	cure = board->dsi ? bridge_advice(board->dsi, plan->info, plan->load) : NULL;
	return fail(EXIT_REFUSED, "%s cannot drive this panel: the board has no %s link%s%s",
		    plan->target, link_name(plan->load.link), cure ? "; " : "", cure ?: "");
}

static int chain_of_tree(const struct overlay_request *request, struct overlay_plan *plan)
{
	int ret;

	plan->adds_bridge = request->bridge.name;
	if (plan->adds_bridge &&
	    fdt_path_offset(plan->edits.fdt, "/regulator-laptop-bridge-1v8") >= 0)
		return fail(EXIT_REFUSED,
			    "this tree has its bridge already: leave out its options to replace the panel, or start from the board's own tree");

	ret = choose_encoder(request, plan) ?: claim_output(request, plan, plan->encoder);
	if (!ret && plan->encoder->feeder)
		ret = claim_output(request, plan, plan->encoder->feeder);
	if (ret)
		return ret;

	plan->chain = plan->encoder->chain;
	plan->target = tree_path(plan->edits.fdt,
				 plan->encoder->node >= 0 ? plan->encoder->node :
				 plan->encoder->panel);
	return plan->adds_bridge ? add_bridge(request, plan) : EXIT_OK;
}

int plan_chain(const struct overlay_request *request, struct overlay_plan *plan)
{
	int ret;

	/* The boards' fragments are for mainline. */
	if (plan->edits.fdt && (request->board || !vendor_files(plan->edits.fdt)) &&
	    refuse_for(vendor_obstacle(plan->edits.fdt)))
		return EXIT_REFUSED;

	ret = request->board ? chain_of_board(request, plan) : chain_of_tree(request, plan);
	plan->host = plan->chain ? plan->chain->last : NULL;
	plan->omits_size = plan->encoder && plan->host &&
			   conf_text(plan->host->conf, "panel-compatible");
	return ret;
}
