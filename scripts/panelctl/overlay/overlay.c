// SPDX-License-Identifier: GPL-2.0
/* The way from a request to a result: plan, wire, compile, apply and check. */

#include "source.h"

/* An overlay must apply to the tree as it is, since it cannot add a label or delete anything. */
static void apply_as_overlay(const struct request *request, const struct edits *edits,
			     struct overlay *result, struct findings *found)
{
	const char *fault = NULL;

	for_each(item, edits->first.removals)
		if (item->is_needed)
			fault = textf("%s of %s must be deleted", item->name, dt_path(item->node));
	if (plan_moves_to_aux_bus(result->plan))
		fault = "the panel's node must move to the aux-bus";
	if (edits->first.labels && dt_missing_label(result->tree, result->compiled, NULL))
		fault = "the tree lacks the symbols for it";

	fault = fault ?: dt_apply(&result->tree, result->compiled, NULL);
	if (fault)
		refuse(found, "no overlay can do this to %s: %s%s", request->dtb, fault,
		       request->output ? ". Write a whole tree, with -o NAME.dtb" : "");
}

static void move_to_aux_bus(struct overlay *result, struct findings *found)
{
	const struct pipeline *pipeline = &result->plan->pipeline;
	const char *from = dt_path(pipeline->old_panel);
	const char *to = textf("%s/aux-bus/panel", dt_path(pipeline->output->node));
	const char *fault = dt_find(result->tree, to) ? textf("%s is in the way: delete it", to) :
			    dt_move(&result->tree, from, to);

	if (fault)
		refuse(found, "%s", fault);
	else
		warning(found, "%s moves to %s, where Linux before %s does not find it", from, to,
			pipeline->host->aux_bus_since);
}

static void apply(const struct edits *edits, struct overlay *result, struct findings *found)
{
	const struct request *request = result->plan->request;
	const char *fault = NULL;

	result->tree = result->plan->tree;
	if (request->wants_tree)
		fault = dt_apply(&result->tree, result->compiled, &edits->first);
	else
		apply_as_overlay(request, edits, result, found);
	if (fault)
		refuse(found, "%s does not fit %s: %s", result->plan->pipeline.name, request->dtb,
		       fault);
	result->changes = dt_changes(result->plan->tree, result->tree);
	if (!failed(found) && plan_moves_to_aux_bus(result->plan))
		move_to_aux_bus(result, found);
}

/* Return: whether one of the rules that @finding breaks is in @told. */
static bool is_told(const struct finding *finding, const struct verdict *told)
{
	for_each_word(rule, split(finding->rules, ","))
		if (words_have(told->unkept_rules, rule))
			return true;
	return false;
}

/* Run doctor's checks, so that nothing is written that doctor would reject. */
static void check_result(struct overlay *result, struct findings *found)
{
	const struct node *tree = result->tree ?: result->compiled;
	/* What a listed board's overlay leaves to the base tree is known from its description. */
	bool knows_base = result->plan->pipeline.board && !result->tree;
	struct findings checks = { };
	struct verdict told = { };

	check_properties(result->plan, subjects_find(tree), found);
	check_side_effects(result->plan->tree, result->tree, found);
	verdict_add(&told, found);
	for_each_node(node, result->plan->driver ? tree : NULL)
		if (is_our_stock_panel(node))
			result->verdict.unkept_rules = stock_unkept_rules(result->plan, node);

	for_each(panel, subjects_find(tree)) {
		if (result->plan->pipeline.board)
			panel->chain = result->plan->pipeline.chain;
		check_panel(panel, &checks);
	}
	for_each(finding, checks.first) {
		if (finding->level == LEVEL_BROKEN) {
			finding_add(found, LEVEL_BROKEN,
				    strstr(finding->cure ?: "", "panelctl overlay") ? NULL :
				    finding->cure,
				    "the result fails the check '%s': %s", finding->check,
				    finding->text);
		} else if (finding->level == LEVEL_UNKNOWN) {
			/* stock_unkept_rules() has judged a stock driver's sequence. */
			if ((!knows_base || among(finding->check, "host timing")) &&
			    !equal(finding->check, "sequence") &&
			    !words_have(told.not_checked, finding->text))
				not_checked(found, "%s", finding->text);
		} else if (finding->rules) {
			/* An option of "none" has had its own warning. */
			if (equal(finding->check, "host") || !is_told(finding, &told))
				warning(found, "%s", finding->text);
			verdict_add_rules(&result->verdict, finding->rules);
		}
	}
	verdict_add(&result->verdict, found);
}

static void run_stages(const struct request *request, const struct panel *panel,
		       const struct node *tree, struct overlay *result, struct findings *found)
{
	struct findings wiring = { };
	struct edits edits;

	result->plan = plan_make(request, panel, tree, found);
	if (!result->plan)
		return;

	/* Wire even a plan that has errors, so that one run names every obstacle. */
	edits = wire_panel(result->plan, &wiring);
	findings_copy(found, &wiring, LEVEL_OK);
	result->made_khz = edits.made_khz;
	result->compiled = failed(found) ? NULL :
			   overlay_compile(result->plan, &edits, &result->source, found);
	if (result->compiled && tree)
		apply(&edits, result, found);
	if (!failed(found))
		check_result(result, found);
}

const struct overlay *overlay_make(const struct request *request, const struct panel *panel,
				   const struct node *tree, struct findings *found)
{
	struct overlay result = { };
	struct findings own = { };

	run_stages(request, panel, tree, &result, &own);
	for_each(finding, own.first)
		if (equal(finding->check, NO_CHANGE))
			result.may_need_no_change = warning(found, "%s", finding->text);

	/* Warnings are about a result, so a refusal has none. */
	for_each_word(note, failed(&own) ? NULL : panel->notes)
		warning(found, "%s", note);
	findings_copy(found, &own, failed(&own) ? LEVEL_BROKEN : LEVEL_OK);
	return failed(&own) ? NULL : arena_copy(&result, sizeof(result));
}
