/* SPDX-License-Identifier: GPL-2.0 */
/* The stages between a file and a parsed EDID: input.c, hex.c, dumps.c and timings.c. */
#ifndef PANELCTL_INPUT_H
#define PANELCTL_INPUT_H

#include <linux/kernel.h>

#include "edid.h"

#define INPUT_MAX_MIB	16
#define INPUT_MAX_LEN	((size_t)INPUT_MAX_MIB << 20)

#define EDID_HEADER	"\x00\xff\xff\xff\xff\xff\xff\x00"
#define EDID_HEADER_LEN	8
#define EDID_REVISION	19
#define EDID_EXTENSIONS	126

#define BASE_DESCRIPTORS	54
#define BASE_DESCRIPTORS_END	126
#define DESCRIPTOR_LEN		18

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

/* dumps.c */
void dumps_begin(struct dumps *dumps, size_t place);
void dumps_add(struct dumps *dumps, const u8 *bytes, size_t count, size_t place);
bool dumps_want(const struct dumps *dumps, u8 next);
void dumps_end(struct dumps *dumps);
bool dumps_check(const struct dumps *dumps, char why[WHY_LEN]);

/* hex.c: overwrites @text. @row has room for @size bytes. */
void hex_find_dumps(char *text, size_t size, u8 *row, struct dumps *dumps);

/* edid.c: fill in the rest from bytes and length, whose checksums hold. */
bool edid_decode(struct edid_info *info, char why[WHY_LEN]);
__printf(2, 3) void edid_note(struct edid_info *info, const char *format, ...);

/* timings.c: the modes, and the size in mm that comes with them, or zeros. */
void edid_read_timings(struct edid_info *info);

static inline u8 edid_sum(const u8 *bytes, size_t count)
{
	u8 sum = 0;

	while (count--)
		sum += *bytes++;
	return sum;
}

#endif
