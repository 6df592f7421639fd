/* SPDX-License-Identifier: GPL-2.0 */
/* Collect the copies of an EDID in the input, and check that they are whole and agree. */
#ifndef PANELCTL_DUMPS_H
#define PANELCTL_DUMPS_H

#include "base/base.h"

#define EDID_BLOCK_LEN	128
#define EDID_MAX_LEN	(256 * EDID_BLOCK_LEN)
#define EDID_HEADER	"\x00\xff\xff\xff\xff\xff\xff\x00"
#define EDID_HEADER_LEN	8
#define EDID_VERSION	18
#define EDID_REVISION	19
#define EDID_EXTENSIONS	126

#define EDID_TAG_CTA		0x02
#define EDID_TAG_DISPLAYID	0x70

/* One copy of an EDID in the input, from its header on. */
struct dump {
	u8 bytes[EDID_MAX_LEN];
	size_t length;
	size_t place;		/* its line in a text, or its offset in a binary */
	char stopped_at[16];	/* the word that was not hex, if one ended it */
	size_t stopped_line;
};

/* A log or an EEPROM may hold the EDID many times. All copies must agree. */
struct dumps {
	bool is_text;
	u8 block[EDID_BLOCK_LEN];
	size_t filled;		/* of block */
	bool past_end;		/* what comes now is padding, until a header */
	struct dump current;
	struct dump longest;
	struct dump rival;	/* the first that differs from the longest */
};

void dumps_begin(struct dumps *dumps, size_t place);
void dumps_add(struct dumps *dumps, const u8 *bytes, size_t count, size_t place);
bool dumps_want(const struct dumps *dumps, u8 next);
void dumps_end(struct dumps *dumps);
bool dump_is_whole(const struct dump *dump);
bool dumps_check(const struct dumps *dumps, char why[WHY_LEN]);

static inline u8 edid_sum(const u8 *bytes, size_t count)
{
	u8 sum = 0;

	while (count--)
		sum += *bytes++;
	return sum;
}

#endif
