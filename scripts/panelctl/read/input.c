// SPDX-License-Identifier: GPL-2.0
/* Tell a binary EDID from a text that holds one. */

#include <errno.h>
#include <stdlib.h>

#include "hex.h"
#include "input.h"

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

/*
 * A dump is ASCII, so dropping the zero bytes decodes UTF-16 and UTF-32 in
 * either order, marked or not. Every kind of line end becomes a newline, and a
 * terminal's colour codes, as newer xxd prints them, go.
 */
static size_t plain_text(const u8 *data, size_t size, char *text)
{
	size_t length = 0;
	bool in_code = false;
	u8 last = 0;

	for (size_t i = 0; i < size; i++) {
		if (!data[i])
			continue;
		if (last == '\033' && data[i] == '[')
			in_code = true;
		else if (in_code && data[i] >= ' ')
			in_code = data[i] < '@';
		else if (data[i] != '\033' && (data[i] != '\n' || last != '\r'))
			text[length++] = data[i] == '\r' ? '\n' : data[i] > '~' ? ' ' : data[i];
		in_code &= data[i] >= ' ';
		last = data[i];
	}
	return length;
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
	return "no EDID: the header 00 ff ff ff ff ff ff 00 is there neither as bytes nor as hex";
}

bool input_find_edid(const u8 *data, size_t size, struct dump *edid, char why[WHY_LEN])
{
	struct dumps *dumps = calloc(1, sizeof(*dumps));
	/* The text, then room for the bytes of its longest possible row. */
	char *text = malloc(2 * size + 1);
	size_t length = 0;
	bool found = false;

	if (!dumps || !text) {
		snprintf(why, WHY_LEN, "%s", strerror(ENOMEM));
		goto out;
	}

	find_binary_dumps(data, size, dumps);
	if (!dumps->longest.length) {
		dumps->is_text = true;
		length = plain_text(data, size, text);
		hex_find_dumps(text, length, (u8 *)text + size, dumps);
	}

	if (dumps->longest.length)
		found = dumps_check(dumps, why);
	else
		snprintf(why, WHY_LEN, "%s", no_edid(data, size, text, length));
	*edid = dumps->longest;
out:
	free(text);
	free(dumps);
	return found;
}
