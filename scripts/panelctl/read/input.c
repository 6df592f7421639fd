// SPDX-License-Identifier: GPL-2.0
/* Tell a binary EDID from a text that holds one. */

#include "base/arena.h"
#include "base64.h"
#include "hex.h"
#include "input.h"
#include "rows.h"

static void find_binary_dumps(const u8 *data, size_t size, struct dumps *dumps)
{
	const u8 *end = data + size, *next;

	for (const u8 *at = memmem(data, size, EDID_HEADER, EDID_HEADER_LEN); at; at = next) {
		next = memmem(at + EDID_HEADER_LEN, end - at - EDID_HEADER_LEN,
			      EDID_HEADER, EDID_HEADER_LEN);
		dumps_begin(dumps, at - data);
		dumps_add(dumps, at, (next ?: end) - at, at - data);
	}
	dumps_end(dumps);
}

/* What went wrong, as far as an input without a header shows it. */
static const char *no_edid(const u8 *data, size_t size, const char *text, size_t length)
{
	unsigned int matches = 0;

	if (!size)
		return "empty: the edid file in sysfs is empty until the panel has been read";
	if ((data[0] == 0x00 || data[0] == 0xff) && !memcmp(data, data + 1, size - 1))
		return "no EDID: every byte is the same, as from a blank or unpowered EEPROM";

	for (size_t i = 0; i < EDID_HEADER_LEN && i < size; i++)
		matches += data[i] == (u8)EDID_HEADER[i];
	if (matches == size)
		return "the EDID is cut off inside its header; copy the whole dump";
	if (matches >= EDID_HEADER_LEN - 2)
		return "the header is damaged: it must be 00 ff ff ff ff ff ff 00; read it again";

	if (memmem(text, length, "XX XX XX XX", 11))
		return "no EDID: i2cdump got no answer (XX); check bus, address 0x50 and power";
	if (memmem(text, length, "Block 0, Base EDID", 18))
		return "no EDID: this is edid-decode's report without the hex dump above it";
	return "no EDID and no timing: see panelctl identify --help for the forms that can be read";
}

/* Try other readings of a dump that came out short or damaged. Return: whether one is better. */
static bool find_uneven_dump(const char *text, size_t length, u8 *row, bool is_sound,
			     struct dump *edid)
{
	struct dumps *dumps = arena_alloc(sizeof(*dumps));
	const struct dump *found = &dumps->longest;
	char why[WHY_LEN];

	for (unsigned int guess = 0; rows_find_dumps(text, length, row, guess, dumps); guess++) {
		if (found->length >= edid->length + is_sound && dumps_check(dumps, why) &&
		    found->bytes[EDID_VERSION] == 1) {
			*edid = *found;
			return true;
		}
		memset(dumps, 0, sizeof(*dumps));
	}
	return false;
}

bool input_find_edid(const u8 *data, size_t size, const char *text, struct dump *edid,
		     char why[WHY_LEN])
{
	struct dumps *dumps = arena_alloc(sizeof(*dumps));
	size_t length = strlen(text);
	u8 *row = NULL;
	bool is_sound;

	find_binary_dumps(data, size, dumps);
	if (!dumps->longest.length) {
		dumps->is_text = true;
		row = arena_alloc(length);
		hex_find_dumps(memcpy(arena_alloc(length), text, length), length, row, dumps);
	}
	if (!dumps->longest.length)
		base64_find_dumps(text, dumps);

	*edid = dumps->longest;
	if (!edid->length) {
		snprintf(why, WHY_LEN, "%s", no_edid(data, size, text, length));
		return false;
	}

	is_sound = dumps_check(dumps, why);
	if (!row || dumps->rival.length || (is_sound && dump_is_whole(edid)))
		return is_sound;
	return find_uneven_dump(text, length, row, is_sound, edid) || is_sound;
}
