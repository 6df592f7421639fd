// SPDX-License-Identifier: GPL-2.0
/* Compare the model number on a label with the texts of an EDID. */

#include <ctype.h>

#include "base/arena.h"
#include "edid.h"
#include "model.h"
#include "timings.h"

/* A text such as "LP156WH2" names a family, and "LTN156AT" a whole series. */
#define LEAST_MODEL_LEN	10
#define LEAST_FAMILY_LEN 8
#define DISTANCE_MAX	2

/* A label begins with its maker's letters, which an EDID's 13 characters often leave out. */
static const struct {
	const char *vendors;
	const char *prefix;
} prefixes[] = {
	{ "SEC SDC", "LTN" }, { "LGD LPL", "LP" }, { "CMN CMO", "N" }, { "AUO", "B" },
	{ "CPT", "CLAA" }, { "HSD", "HSD" }, { "INL", "BT" }, { "IVO", "M" }, { "SHP", "LQ" },
};

void model_normalise(const char *text, char *out)
{
	for (size_t i = 0; i < MODEL_LEN - 1 && text[i]; i++)
		if (isalnum((u8)text[i]))
			*out++ = toupper((u8)text[i]);
	*out = '\0';
}

/* The text of a descriptor from @offset on, as a label would spell it */
static void read_name(const u8 *text, size_t offset, const char *vendor, char name[MODEL_LEN])
{
	char *at = name;

	for (size_t i = 0; i < ARRAY_SIZE(prefixes) && isdigit(text[offset]); i++)
		if (*vendor && strstr(prefixes[i].vendors, vendor))
			at = stpcpy(name, prefixes[i].prefix);
	for (size_t i = offset; i < LAPTOP_PANEL_EDID_TEXT_LEN && text[i] != '\n'; i++)
		*at++ = text[i] >= ' ' && text[i] <= '~' ? text[i] : ' ';
	while (at > name && at[-1] == ' ')
		at--;
	*at = '\0';
}

/* Dell cuts the maker's model short, so that never names just one panel. */
static int score_name(const char *model, const char *name, bool is_cut)
{
	char plain[MODEL_LEN];
	int length;

	model_normalise(name, plain);
	length = strlen(plain);
	if (!strcmp(plain, model))
		return is_cut ? SCORE_FAMILY : SCORE_EXACT;
	if (length >= LEAST_FAMILY_LEN && strstr(model, plain) && strpbrk(plain, "0123456789") &&
	    (length >= LEAST_MODEL_LEN || isdigit(plain[length - 1])))
		return length + (is_cut || length < LEAST_MODEL_LEN ? 0 : SCORE_WHOLE);
	return strstr(plain, model) ? SCORE_FAMILY : 0;
}

/* Levenshtein's */
static unsigned int distance(const char *a, const char *b)
{
	unsigned int row[MODEL_LEN], length = strlen(b);

	for (unsigned int j = 0; j <= length; j++)
		row[j] = j;
	for (; *a; a++) {
		unsigned int diagonal = row[0]++;

		for (unsigned int j = 1; j <= length; j++) {
			unsigned int changed = diagonal + (*a != b[j - 1]);
			unsigned int moved = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);

			diagonal = row[j];
			row[j] = changed < moved ? changed : moved;
		}
	}
	return row[length];
}

/* Keep the first in the alphabet, whatever the order of the collection. */
static void add_near(struct near_models *near, const char *name)
{
	char plain[MODEL_LEN];
	unsigned int edits, at = 0;

	model_normalise(name, plain);
	edits = distance(plain, near->model);
	if (edits > (near->count ? near->distance : DISTANCE_MAX) ||
	    (near->link && link_of_model(name) && link_of_model(name) != near->link))
		return;
	if (edits < near->distance)
		near->count = 0;
	near->distance = edits;

	while (at < near->count && strcmp(near->names[at], name) < 0)
		at++;
	if (at == ARRAY_SIZE(near->names) || (at < near->count && !strcmp(near->names[at], name)))
		return;
	near->count += near->count < ARRAY_SIZE(near->names);
	memmove(near->names + at + 1, near->names + at, (near->count - at - 1) * MODEL_LEN);
	memcpy(near->names[at], name, strlen(name) + 1);
}

static const char *model_of(const struct panel *panel)
{
	return strchr(panel->desc.name, ' ') + 1;
}

void model_near_known(const char *label, struct near_models *near)
{
	for (char **word = arena_words(label); *word; word++) {
		near->link = near->link ?: link_of_model(*word);
		if (strlen(*word) > strlen(near->model) + 1)
			model_normalise(*word, near->model);
	}
	for (unsigned int i = 0; panel_at(i); i++)
		add_near(near, model_of(panel_at(i)));
}

const char *model_suggestion(const struct near_models *near)
{
	const char *text = near->count ? "did you mean " : NULL;

	for (unsigned int i = 0; i < near->count; i++)
		text = arena_text("%s%s%s", text, near->names[i],
				  i + 1 < near->count ? " or " : "?");
	return text;
}

/* A model number is one word or two, as "B141PW04 V.1". */
const struct panel *model_known(const char *label)
{
	char one[MODEL_LEN], two[MODEL_LEN], model[MODEL_LEN];

	for (char **word = arena_words(label); *word; word++) {
		model_normalise(*word, one);
		model_normalise(arena_text("%s%s", *word, word[1] ?: ""), two);
		for (unsigned int i = 0; panel_at(i); i++) {
			model_normalise(model_of(panel_at(i)), model);
			if (!strcmp(model, one) || !strcmp(model, two))
				return panel_at(i);
		}
	}
	return NULL;
}

int model_score(const char *model, const u8 *edid, struct near_models *near)
{
	struct laptop_panel_id id;
	int best = 0;

	laptop_panel_read_id(edid, &id);
	for (const u8 *d = edid + BASE_DESCRIPTORS; d < edid + BASE_DESCRIPTORS_END;
	     d += DESCRIPTOR_LEN) {
		size_t offset = model_offset(d + 5);
		char name[MODEL_LEN];
		int as_it_is, as_label;

		if (d[0] || d[1] || (d[3] != TAG_TEXT && d[3] != TAG_NAME))
			continue;
		read_name(d + 5, 0, "", name);
		as_it_is = score_name(model, name, false);
		read_name(d + 5, offset, id.vendor, name);
		as_label = score_name(model, name, offset);

		best = as_it_is > best ? as_it_is : best;
		best = as_label > best ? as_label : best;
		if (!best && near)
			add_near(near, name);
	}
	return best;
}
