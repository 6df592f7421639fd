// SPDX-License-Identifier: GPL-2.0
/* From streams of bytes to one sound EDID: drop padding and repeats, and name what is wrong. */

#include <string.h>

#include "dumps.h"
#include "panel-laptop-desc.h"

/* Fewer bytes than this may be a sentence that quotes the header, or begins with "a face". */
#define LEAST_BASE_LEN		18
#define LEAST_EXTENSION_LEN	8

static bool is_extension_tag(u8 tag)
{
	static const u8 tags[] = { EDID_TAG_CTA, 0x10, 0x40, 0x50, 0x60, EDID_TAG_DISPLAYID, 0xf0 };

	return memchr(tags, tag, sizeof(tags));
}

bool dump_is_whole(const struct dump *dump)
{
	return dump->length >= EDID_BLOCK_LEN &&
	       dump->length / EDID_BLOCK_LEN > dump->bytes[EDID_EXTENSIONS];
}

/* A damaged extension counts as one, so that it is reported and not passed over. */
static bool is_extension(const u8 *block, size_t length)
{
	if (length < LEAST_EXTENSION_LEN || !memcmp(block, block + 1, length - 1))
		return false;
	return is_extension_tag(block[0]) || (length == EDID_BLOCK_LEN && !edid_sum(block, length));
}

static void copy_dump(struct dump *to, const struct dump *from)
{
	memcpy(to->bytes, from->bytes, from->length);
	to->length = from->length;
	to->place = from->place;
	memcpy(to->stopped_at, from->stopped_at, sizeof(to->stopped_at));
	to->stopped_line = from->stopped_line;
}

static void compare_current(struct dumps *dumps)
{
	struct dump *current = &dumps->current, *longest = &dumps->longest;
	size_t common = current->length < longest->length ? current->length : longest->length;

	if (common >= LEAST_BASE_LEN && memcmp(current->bytes, longest->bytes, common)) {
		if (!dumps->rival.length)
			copy_dump(&dumps->rival, current);
	} else if (current->length > longest->length) {
		copy_dump(longest, current);
	}
	current->length = 0;
	current->stopped_at[0] = '\0';
	dumps->past_end = false;
}

static void take_block(struct dumps *dumps, size_t place)
{
	struct dump *current = &dumps->current;
	size_t length = dumps->filled;

	dumps->filled = 0;
	if (current->length && length >= EDID_HEADER_LEN &&
	    !memcmp(dumps->block, EDID_HEADER, EDID_HEADER_LEN)) {
		compare_current(dumps);
		current->place = place;
	}
	if (current->length && (dump_is_whole(current) || !is_extension(dumps->block, length)))
		dumps->past_end = true;
	if (dumps->past_end)
		return;

	memcpy(current->bytes + current->length, dumps->block, length);
	current->length += length;
}

void dumps_end(struct dumps *dumps)
{
	take_block(dumps, dumps->current.place);
	compare_current(dumps);
}

/* The next bytes added are a header. */
void dumps_begin(struct dumps *dumps, size_t place)
{
	dumps_end(dumps);
	dumps->current.place = place;
}

void dumps_add(struct dumps *dumps, const u8 *bytes, size_t count, size_t place)
{
	while (count--) {
		dumps->block[dumps->filled++] = *bytes++;
		if (dumps->filled == EDID_BLOCK_LEN)
			take_block(dumps, place);
	}
}

/* Whether bytes that begin with @next could be what the current EDID lacks. */
bool dumps_want(const struct dumps *dumps, u8 next)
{
	return !dumps->past_end && !dump_is_whole(&dumps->current) &&
	       (dumps->filled || is_extension_tag(next));
}

static const char *unit(const struct dumps *dumps)
{
	return dumps->is_text ? "line" : "byte";
}

static bool check_sums(const struct dumps *dumps, const struct dump *dump, char why[WHY_LEN])
{
	for (size_t i = 0; i < dump->length / EDID_BLOCK_LEN; i++) {
		const u8 *block = dump->bytes + i * EDID_BLOCK_LEN;
		u8 found = block[EDID_BLOCK_LEN - 1], sum = edid_sum(block, EDID_BLOCK_LEN);

		if (!sum)
			continue;
		snprintf(why, WHY_LEN,
			 "bad checksum in block %zu of the EDID at %s %zu: 0x%02x, where its bytes need 0x%02x; a byte was misread or edited, so read it again",
			 i, unit(dumps), dump->place, found, (u8)(found - sum));
		return false;
	}
	return true;
}

static bool check_length(const struct dumps *dumps, const struct dump *dump, char why[WHY_LEN])
{
	size_t missing = -dump->length % EDID_BLOCK_LEN;
	char cause[80] = "";

	if (!missing)
		return true;

	if (dump->stopped_at[0])
		snprintf(cause, sizeof(cause), ", where line %zu has '%s' in place of hex",
			 dump->stopped_line, dump->stopped_at);
	snprintf(why, WHY_LEN,
		 "the EDID at %s %zu is cut off after %zu of %zu bytes%s; %s",
		 unit(dumps), dump->place, dump->length, dump->length + missing, cause,
		 strcmp(dump->stopped_at, "XX") ? "copy the whole dump" :
						  "i2cdump could not read that byte, so try again");
	return false;
}

/* Whether the longest dump is sound, and the only EDID. */
bool dumps_check(const struct dumps *dumps, char why[WHY_LEN])
{
	const struct dump *first = &dumps->longest, *second = &dumps->rival;
	struct laptop_panel_id a, b;

	if (!check_length(dumps, first, why) || !check_sums(dumps, first, why))
		return false;
	if (!second->length)
		return true;
	if (!check_length(dumps, second, why) || !check_sums(dumps, second, why))
		return false;

	laptop_panel_read_id(first->bytes, &a);
	laptop_panel_read_id(second->bytes, &b);
	snprintf(why, WHY_LEN,
		 "two different EDIDs: %s 0x%04x \"%s\" at %s %zu and %s 0x%04x \"%s\" at %s %zu; keep only the panel's",
		 a.vendor, a.product, a.text, unit(dumps), first->place,
		 b.vendor, b.product, b.text, unit(dumps), second->place);
	return false;
}
