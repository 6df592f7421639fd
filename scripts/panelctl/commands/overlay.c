// SPDX-License-Identifier: GPL-2.0
/* panelctl overlay: the order of its stages, and its report. */

#include "base/arena.h"
#include "base/output.h"
#include "commands.h"
#include "decide/bridges.h"
#include "decide/conf.h"
#include "decide/steps.h"
#include "decide/stock.h"
#include "decide/unsupported.h"
#include "input.h"
#include "read/running.h"
#include "write/changes.h"
#include "write/compile.h"
#include "write/file.h"
#include "write/merge.h"

#define VALUE_WIDTH	72

static int find_board(const struct overlay_request *request, struct overlay_plan *plan)
{
	struct edits *edits = &plan->edits;

	plan->board = request->board ? board_by_name(request->board) : NULL;
	if (request->board && !plan->board && !strchr(request->board, '/'))
		return fail(EXIT_USAGE,
			    "'%s' is no board of 'panelctl list'; for a fragment of your own, give a path with a slash",
			    request->board);
	if (!request->dtb)
		return EXIT_OK;

	if (tree_load(request->dtb, &edits->fdt))
		return EXIT_INPUT;
	if (tree_is_overlay(edits->fdt))
		return fail(EXIT_INPUT, "--dtb: %s is an overlay; name the board's whole tree",
			    request->dtb);
	if (tree_is_running(request->dtb))
		edits->fdt = tree_without_boot(edits->fdt);
	if (!plan->board)
		return EXIT_OK;

	board_lend_labels(plan->board, edits);
	if (!tree_mentions(edits->fdt, 0, "compatible", conf_text(plan->board->conf, "compatible")))
		plan_warn(plan, "the tree does not say that it is a %s's; check every pin",
			  plan->board->title);
	return EXIT_OK;
}

/* Show a long value from the word where it first differs from @other. The JSON has all of it. */
static const char *shortened(const char *value, const char *other)
{
	size_t start = 0;

	if (!*value)
		return "set";
	if (other && (strlen(value) > VALUE_WIDTH || strlen(other) > VALUE_WIDTH))
		for (size_t i = 0; value[i] && value[i] == other[i]; i++)
			start = value[i] == ' ' ? i : start;

	return arena_text("%s%.*s%s", start ? "..." : "", VALUE_WIDTH, value + start,
			  strlen(value + start) > VALUE_WIDTH ? "..." : "");
}

static void print_changes(const struct change *change)
{
	const char *node = "";

	if (change)
		puts("Overwritten or dropped in the board's tree:");
	for (; change; node = change->node, change = change->next) {
		if (strcmp(node, change->node))
			print_safe(stdout, "  %s%s\n", change->node,
				   change->property ? "" : ": dropped");
		if (change->property)
			print_safe(stdout, "    %s: %s -> %s\n", change->property,
				   shortened(change->before, change->after),
				   change->after ? shortened(change->after, change->before) :
				   "dropped");
	}
}

static void json_changes(const struct change *change)
{
	json_array("changes");
	for (; change; change = change->next) {
		json_object(NULL);
		json_string("node", change->node);
		json_string("property", change->property);
		json_string("before", change->before);
		json_string("after", change->after);
		json_end();
	}
	json_end();
}

static void print_unkept(const char **rules)
{
	printf("Rules that are not kept: %s", *rules ? *rules++ : "none");
	for (; *rules; rules++)
		printf(", %s", *rules);
	putchar('\n');
}

/* @result is the board's tree with the panel, or NULL without --dtb; @blob is the overlay. */
static void report(const struct overlay_request *request, const struct overlay_plan *plan,
		   const void *result, const void *blob)
{
	const char **unkept = plan->driver ? stock_unkept_rules(plan, result ?: blob) : NULL;
	const struct change *changes = result ? changes_between(plan->edits.fdt, result) : NULL;

	for (unsigned int i = 0; i < plan->info->note_count; i++)
		warning("%s", plan->info->notes[i]);
	for (unsigned int i = 0; i < plan->warning_count; i++)
		if (verbose || !plan->is_minor[i])
			warning("%s", plan->warnings[i]);

	if (!json_output) {
		print_safe(stdout, "Wrote %s: %s, %ux%u at %.0f Hz over %s, %son %s\n",
			   request->output, plan->compatible, plan->load.timing->h.active,
			   plan->load.timing->v.active, timing_hz(plan->load.timing),
			   link_name(plan->load.link),
			   plan->adds_bridge ? arena_text("through the %s ", plan->host->name) : "",
			   plan->target);
		print_changes(changes);
		if (unkept)
			print_unkept(unkept);
		puts("Check pinout and voltages first: a wrong one can destroy the panel.");
		return;
	}

	json_object(NULL);
	json_string("output", request->output);
	json_string("board", request->board);
	json_string("host", plan->encoder ? plan->target : NULL);
	json_string("bridge", host_is_bridge(plan->host) ? bridge_key(plan->host) : NULL);
	json_string("panel", plan->known ? plan->known->name : NULL);
	json_string("compatible", plan->compatible);
	json_string("link", link_key(plan->load.link));
	json_int("bits_per_color", plan->load.bpc);
	if (plan->load.link == LINK_LVDS) {
		json_string("data_mapping", plan->mapping);
		json_int("channels", plan->load.channels);
	}
	json_int("clock_khz", plan->load.timing->clock_khz);
	if (plan->host)
		json_int("made_clock_khz", plan->made_khz);
	json_real("refresh_hz", timing_hz(plan->load.timing));
	json_object("delays");
	for (enum delay i = 0; i < DELAY_COUNT; i++)
		if (plan->delays.has[i])
			json_int(delay_rule(i)->name, plan->delays.ms[i]);
	json_end();
	if (result)
		json_changes(changes);
	else
		json_null("changes");
	json_bool("stock_driver", plan->driver);
	json_array("unkept_rules");
	for (; unkept && *unkept; unkept++)
		json_string(NULL, *unkept);
	json_end();
	json_bool("may_need_no_change", plan->no_change);
	json_bool("never_run", chain_never_run(plan->chain));
	json_array("warnings");
	if (plan->no_change)
		json_string(NULL, plan->no_change);
	for (unsigned int i = 0; i < plan->info->note_count; i++)
		json_string(NULL, plan->info->notes[i]);
	for (unsigned int i = 0; i < plan->warning_count; i++)
		json_string(NULL, plan->warnings[i]);
	json_end();
	json_end();
}

/* An overlay must apply to the tree as it is: it cannot add a label, or delete anything. */
static int check_applies(const struct overlay_request *request, const struct overlay_plan *plan,
			 const void *overlay, struct buffer *merged)
{
	struct edits plain = { .fdt = plan->edits.fdt };
	const char *fault = NULL;

	for (const struct edit *item = plan->edits.removals; item; item = item->next)
		if (item->is_needed)
			fault = arena_text("%s of %s must be deleted", item->text, item->path);
	if (merge_missing_label(&plain, overlay) && plan->edits.labels)
		fault = "the tree lacks the symbols for it";
	fault = fault ?: merge_trees(&plain, overlay, merged);
	if (!fault)
		return EXIT_OK;

	return fail(EXIT_REFUSED,
		    "no overlay can do this to %s: %s. Write a whole tree, with -o NAME.dtb",
		    request->dtb, fault);
}

static int write_output(const struct overlay_request *request, const struct overlay_plan *plan,
			struct buffer *blob, struct buffer *merged)
{
	struct buffer source;
	const char *fault;
	int ret;

	ret = overlay_compile(request, plan, &source, blob);
	if (ret)
		return ret;

	if (ends_with(request->output, ".dtb")) {
		fault = merge_trees(&plan->edits, blob->data, merged);
		if (fault)
			return fail(EXIT_REFUSED, "%s does not fit %s: %s", plan->target,
				    request->dtb, fault);
		return replace_file(request->output, merged);
	}
	if (request->dtb && check_applies(request, plan, blob->data, merged))
		return EXIT_REFUSED;
	return replace_file(request->output, ends_with(request->output, ".dtso") ? &source : blob);
}

int overlay_command(int argc, char **argv)
{
	struct overlay_request options = { }, *request = &options;
	struct input_options input = { };
	static struct panel_info info;
	struct overlay_plan plan = { .info = &info, .dropped = -1, .woken_bus = -1 };
	struct buffer blob = { }, merged = { };
	int ret;

	ret = overlay_read_options(argc, argv, request, &input);
	if (!ret)
		ret = find_board(request, &plan);
	if (!ret)
		ret = input_load(argv + optind, &input, &info);
	plan.known = info.known;
	if (!ret)
		ret = overlay_plan(request, &plan);
	if (!ret && chain_never_run(plan.chain))
		plan_warn(&plan, "%s", chain_never_run(plan.chain));
	if (!ret)
		ret = write_output(request, &plan, &blob, &merged);
	if (!ret)
		report(request, &plan, merged.data, blob.data);
	return ret;
}
