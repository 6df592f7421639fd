// SPDX-License-Identifier: GPL-2.0
/* Find a panel's EDID in a collection, by its model number or its id. */

#include <ctype.h>
#include <stdlib.h>

#include "base/arena.h"
#include "edid.h"
#include "lookup.h"
#include "read/collection.h"
#include "timings.h"

#define QUERY_LEN	64

/* Shorter texts, as "B140HAN", name a whole family. */
#define LEAST_MODEL_LEN	8
#define LEAST_QUERY_LEN	5

/* How well a text matches. One that is a part of the query scores its length. */
#define SCORE_FAMILY	1
#define SCORE_EXACT	100

/* EDIDs that tell the same of a panel */
struct match {
	char summary[WHY_LEN];
	char name[64];		/* the first in the alphabet */
	u8 edid[COLLECTION_EDID_LEN];
	size_t length;
	unsigned int count;
};

struct search {
	struct collection_visitor visitor;
	const char *pick;
	char model[QUERY_LEN];
	char id[8];
	unsigned long seen;
	int score;		/* of the matches; a better one displaces them */
	struct match matches[INFO_MAX_CHOICES];
	unsigned int count;
	bool has_more;
};

/* Labels and EDIDs differ in case, spaces and punctuation. */
static void normalise(const char *text, size_t length, char *out)
{
	for (size_t i = 0; i < length && text[i] && text[i] != '\n'; i++)
		if (isalnum((u8)text[i]))
			*out++ = toupper((u8)text[i]);
	*out = '\0';
}

/* Read "BOE 0x069c", "boe:069C" or "BOE069C". */
static bool parse_id(const char *text, char id[8])
{
	char plain[QUERY_LEN];

	normalise(text, QUERY_LEN - 1, plain);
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
	else if (strlen(text) < QUERY_LEN)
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

static int score_of(const struct search *search, const u8 *edid)
{
	struct laptop_panel_id id;
	char text[QUERY_LEN];
	int best = 0;

	if (search->visitor.id) {
		laptop_panel_read_id(edid, &id);
		snprintf(text, sizeof(text), "%s%04X", id.vendor, id.product);
		return strcmp(text, search->id) ? 0 : SCORE_EXACT;
	}

	for (const u8 *d = edid + BASE_DESCRIPTORS; d < edid + BASE_DESCRIPTORS_END;
	     d += DESCRIPTOR_LEN) {
		int length;

		if (d[0] || d[1] || (d[3] != TAG_TEXT && d[3] != TAG_NAME))
			continue;
		normalise((const char *)d + 5, LAPTOP_PANEL_EDID_TEXT_LEN, text);
		length = strlen(text);

		if (!strcmp(text, search->model))
			return SCORE_EXACT;
		if (length >= LEAST_MODEL_LEN && length > best && strstr(search->model, text) &&
		    strpbrk(text, "0123456789"))
			best = length;
		else if (!best && strstr(text, search->model))
			best = SCORE_FAMILY;
	}
	return best;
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

static void visit(struct collection_visitor *visitor, const char *name, const u8 *edid,
		  size_t length)
{
	struct search *search = (struct search *)visitor;
	struct match *match = search->matches;
	int score = score_of(search, edid);
	static struct panel_info info;
	char summary[WHY_LEN];

	search->seen++;
	if (!score || score < search->score || (search->pick && strcasecmp(search->pick, name)) ||
	    !decode_entry(edid, length, &info))
		return;
	if (score > search->score) {
		search->score = score;
		search->count = 0;
		search->has_more = false;
	}

	info_summarise(&info, summary);
	while (match < search->matches + search->count && strcmp(match->summary, summary))
		match++;
	if (match == search->matches + INFO_MAX_CHOICES) {
		search->has_more = true;
		return;
	}
	if (match == search->matches + search->count) {
		search->count++;
		match->count = 0;
		memcpy(match->summary, summary, sizeof(summary));
	}
	if (!match->count++ || strcmp(name, match->name) < 0) {
		snprintf(match->name, sizeof(match->name), "%s", name);
		memcpy(match->edid, edid, length);
		match->length = length;
	}
}

/* The commonest first, in an order that does not depend on the file system. */
static int compare_matches(const void *first, const void *second)
{
	const struct match *a = first, *b = second;

	return (int)(b->count - a->count) ?: strcmp(a->summary, b->summary);
}

static void choose(struct search *search, const char *query, unsigned long number,
		   struct panel_info *info)
{
	const struct match *match = &search->matches[number ? number - 1 : 0];

	qsort(search->matches, search->count, sizeof(*match), compare_matches);
	if (number <= search->count && (number || search->count == 1)) {
		decode_entry(match->edid, match->length, info);
		info_note(info, "this is the collection's EDID %s, from another unit of the panel",
			  match->name);
		if (search->score != SCORE_EXACT)
			info_note(info,
				  "the collection does not have '%.64s' itself; compare the model",
				  query);
		return;
	}

	info->fault = arena_text("these EDIDs match '%s'; pass --pick with a number or a name",
				 query);
	for (match = search->matches; match < search->matches + search->count; match++)
		info_add_choice(info, arena_text("%s", match->name),
				arena_text("%s (%u in the collection)", match->summary,
					   match->count));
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
	normalise(query, QUERY_LEN - 1, search->model);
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
		info->fault = arena_text("%s has no EDID%s%s for '%s'; try the start of the model",
					 collection, search->pick ? " named " : "",
					 search->pick ?: "", query);
	else
		choose(search, query, is_number ? strtoul(pick, NULL, 10) : 0, info);
}
