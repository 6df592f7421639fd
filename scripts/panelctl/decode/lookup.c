// SPDX-License-Identifier: GPL-2.0
/* Find a panel's EDID in a collection, by its model number or its id. */

#include <ctype.h>
#include <stdlib.h>

#include "base/arena.h"
#include "edid.h"
#include "lookup.h"
#include "model.h"
#include "read/collection.h"

#define LEAST_QUERY_LEN	5

/* What must not be guessed. A link or a depth of zero is not told. */
struct kind {
	u16 width;
	u16 height;
	enum link link;
	unsigned int bpc;
	const struct panel *known;
};

/* EDIDs that give the same tree */
struct match {
	struct kind kind;
	struct laptop_panel_timing timing;
	char summary[WHY_LEN];
	char name[64];		/* the first in the alphabet */
	u8 edid[COLLECTION_EDID_LEN];
	size_t length;
	unsigned int count;
};

struct search {
	struct collection_visitor visitor;
	const char *pick;
	char model[MODEL_LEN];
	char id[8];
	unsigned long seen;
	int score;		/* of the matches; a better one displaces them */
	struct match matches[INFO_MAX_CHOICES];
	unsigned int count;
	bool has_more;
	struct near_models near;
};

/* Read "BOE 0x069c", "boe:069C" or "BOE069C". */
static bool parse_id(const char *text, char id[8])
{
	char plain[MODEL_LEN];

	model_normalise(text, plain);
	if (strlen(plain) == 9 && !memcmp(plain + 3, "0X", 2))
		memmove(plain + 3, plain + 5, 5);
	if (strlen(plain) != 7 || strspn(plain + 3, "0123456789ABCDEF") != 4 ||
	    !isalpha(plain[0]) || !isalpha(plain[1]) || !isalpha(plain[2]))
		return false;

	memcpy(id, plain, 8);
	return true;
}

/* panel-edp logs "Unknown panel BOE 0x069c", or "Detected BOE NT156FHM-N41 (0x069c)". */
const char *lookup_id_in_log(const char *text)
{
	const char *unknown = strcasestr(text, "Unknown panel "),
			      *known = strstr(text, "Detected ");
	char line[128] = "", vendor[4], id[8];
	unsigned int product;

	if (unknown)
		snprintf(line, sizeof(line), "%.10s", unknown + strlen("Unknown panel "));
	else if (strlen(text) < MODEL_LEN)
		snprintf(line, sizeof(line), "%s", text);
	if (parse_id(line, id))
		return arena_text("%.3s 0x%04lx", id, strtoul(id + 3, NULL, 16));

	for (int i = 0; known && i < 100; i++, known = strstr(known + 1, "Detected ")) {
		snprintf(line, sizeof(line), "%.100s", known);
		if (sscanf(line, "Detected %3[A-Z] %*[^(\n](0x%4x)", vendor, &product) == 2)
			return arena_text("%s 0x%04x", vendor, product);
	}
	return NULL;
}

static int score_of(struct search *search, const u8 *edid)
{
	struct laptop_panel_id id;
	char text[16];

	if (!search->visitor.id)
		return model_score(search->model, edid, search->count ? NULL : &search->near);

	laptop_panel_read_id(edid, &id);
	snprintf(text, sizeof(text), "%s%04X", id.vendor, id.product);
	return strcmp(text, search->id) ? 0 : SCORE_EXACT;
}

static bool decode_entry(const u8 *edid, size_t length, struct panel_info *info)
{
	static struct dump dump;
	char why[WHY_LEN];

	dump.length = 0;
	while (dump.length < length && dump.length / EDID_BLOCK_LEN <= edid[EDID_EXTENSIONS] &&
	       !edid_sum(edid + dump.length, EDID_BLOCK_LEN))
		dump.length += EDID_BLOCK_LEN;
	memcpy(dump.bytes, edid, dump.length);

	return dump.length && edid_decode(&dump, info, why);
}

static struct kind kind_of(const struct panel_info *info)
{
	return (struct kind){
		info_native(info)->h.active, info_native(info)->v.active, info->link,
		info->bpc_certainty != STATED ? 0 : info->bpc >= 8 ? 8 : 6, info->known
	};
}

static bool kinds_agree(const struct kind *a, const struct kind *b)
{
	return a->width == b->width && a->height == b->height && a->known == b->known &&
	       (!a->link || !b->link || a->link == b->link) &&
	       (!a->bpc || !b->bpc || a->bpc == b->bpc);
}

static bool gives_same_tree(const struct match *match, const struct panel_info *info)
{
	const struct laptop_panel_timing *timing = info_native(info);
	struct kind kind = kind_of(info);

	return kinds_agree(&match->kind, &kind) && match->kind.link == kind.link &&
	       match->kind.bpc == kind.bpc && timings_are_equal(&match->timing, timing);
}

static void visit(struct collection_visitor *visitor, const char *name, const u8 *edid,
		  size_t length)
{
	struct search *search = (struct search *)visitor;
	struct match *match = search->matches;
	int score = score_of(search, edid);
	static struct panel_info info;

	search->seen++;
	if (!score || score < search->score || (search->pick && strcasecmp(search->pick, name)) ||
	    !decode_entry(edid, length, &info) ||
	    (score < SCORE_WHOLE && search->near.link && info.link &&
	     info.link != search->near.link))
		return;
	if (score > search->score) {
		search->score = score;
		search->count = 0;
		search->has_more = false;
	}

	while (match < search->matches + search->count && !gives_same_tree(match, &info))
		match++;
	if (match == search->matches + INFO_MAX_CHOICES) {
		search->has_more = true;
		return;
	}
	if (match == search->matches + search->count) {
		search->count++;
		*match = (struct match){ kind_of(&info), *info_native(&info) };
	}
	if (!match->count++ || strcmp(name, match->name) < 0) {
		snprintf(match->name, sizeof(match->name), "%s", name);
		info_summarise(&info, match->summary);
		memcpy(match->edid, edid, length);
		match->length = length;
	}
}

/* The commonest first, then one that tells more, whatever the order of the files. */
static int compare_matches(const void *first, const void *second)
{
	const struct match *a = first, *b = second;

	return (int)(b->count - a->count) ?: !a->kind.bpc - !b->kind.bpc ?:
	       !a->kind.link - !b->kind.link ?: strcmp(a->summary, b->summary);
}

/* Return: whether the link, the resolution or the depth is in doubt. */
static bool list_choices(const struct search *search, struct panel_info *info)
{
	const struct match *end = search->matches + search->count;
	bool has_doubt = false;

	for (const struct match *match = search->matches; match < end; match++) {
		info_add_choice(info, arena_text("%s", match->name),
				arena_text("%s (%u in the collection)", match->summary,
					   match->count));
		for (const struct match *other = search->matches; other < match; other++) {
			bool agrees = kinds_agree(&match->kind, &other->kind);

			has_doubt |= !agrees;
			info->choices[info->choice_count - 1].is_minor |=
				agrees && other->kind.link == match->kind.link &&
				other->kind.bpc == match->kind.bpc;
		}
		/* The rules of a known panel do not hold for its relatives. */
		has_doubt |= match->kind.known && search->score < SCORE_WHOLE;
	}
	return has_doubt;
}

static void choose(struct search *search, const char *query, unsigned long number,
		   struct panel_info *info)
{
	const struct match *match = &search->matches[number ? number - 1 : 0];
	bool is_picked = number || search->pick;

	qsort(search->matches, search->count, sizeof(*match), compare_matches);
	if (number > search->count || (!is_picked && list_choices(search, info))) {
		if (!info->choice_count)
			list_choices(search, info);
		info->fault = arena_text("which panel is '%s'? Pass --pick with a number", query);
		return;
	}

	decode_entry(match->edid, match->length, info);
	info->source_name = arena_text("%s", match->name);
	if (!is_picked && search->count > 1) {
		list_choices(search, info);
		info_note(info,
			  "this is the commonest of %u timings in the collection; identify --verbose lists them for --pick",
			  search->count);
	}
	if (search->score != SCORE_EXACT)
		info_note(info, "the collection has no '%.64s' itself; compare the model, %s",
			  query,
			  info->model);

	/* One family has panels for both links. */
	if (!is_picked && search->score < SCORE_WHOLE && info->link && !search->near.link)
		info_set_link(info, info->link, LIKELY, "a panel of its family has it");
}

void lookup_panel(const char *collection, const char *query, const char *pick,
		  struct panel_info *info)
{
	struct search *search = arena_alloc(sizeof(*search));
	bool is_number = pick && strlen(pick) <= 3 && strspn(pick, "0123456789") == strlen(pick);
	int error;

	search->visitor.visit = visit;
	search->visitor.id = parse_id(query, search->id) ? search->id : NULL;
	search->pick = is_number ? NULL : pick;
	model_normalise(query, search->model);
	model_near_known(query, &search->near);
	if (strlen(search->model) < LEAST_QUERY_LEN) {
		info->fault = arena_text("'%s' is too short for a model number", query);
		return;
	}

	error = collection_walk(collection, &search->visitor);
	if (error)
		info->fault = arena_text("cannot read the collection %s: %s", collection,
					 strerror(error));
	else if (!search->seen && !search->visitor.id)
		info->fault = arena_text("%s holds no EDIDs", collection);
	else if (search->has_more)
		info->fault = arena_text("over %d panels match '%s'; give the whole model number",
					 INFO_MAX_CHOICES, query);
	else if (!search->count)
		info->fault = arena_text("%s has no EDID%s%s for '%s'; %s", collection,
					 search->pick ? " named " : "", search->pick ?: "", query,
					 model_suggestion(&search->near) ?:
					 "try the start of the model");
	else
		choose(search, query, is_number ? strtoul(pick, NULL, 10) : 0, info);
}
