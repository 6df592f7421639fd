// SPDX-License-Identifier: GPL-2.0
/* libFuzzer's way into the readers and decoders, with what must hold for any input. */

#include <assert.h>
#include <string.h>

#include "base/arena.h"
#include "decode/decode.h"
#include "read/filter.h"
#include "read/text.h"

#define MAX_BLOCKS	4

static void check_directive(const char *text, const char *sign)
{
	const char *word = sign + 1 + strspn(sign + 1, " \t");

	assert(strstr(" if ifdef ifndef elif else endif define undef ",
		      arena_text(" %.*s ", (int)text_word_length(word), word)));
	while (sign > text && (sign[-1] == ' ' || sign[-1] == '\t'))
		sign--;
	assert(sign == text || sign[-1] == '\n');
}

/* This takes the place of cpp and dtc, and checks that they would read no other file. */
const char *filter_run(const char *const *argv, const char *input, struct buffer *output)
{
	if (!strcmp(*argv, "dtc")) {
		assert(!strstr(input, "/include/") && !strstr(input, "/incbin/"));
		return "<stdin>:2";
	}

	assert(!strstr(input, "%:") && !strstr(input, "%\\"));
	for (const char *at = input; (at = strchr(at, '#')); at++)
		check_directive(input, at);
	*output = (struct buffer){ arena_text("%s", input), strlen(input) };
	return NULL;
}

static void check_text(const char *text)
{
	for (; *text; text++)
		assert(*text >= ' ' && *text <= '~');
}

static void check_axis(const struct laptop_panel_axis *axis)
{
	assert(axis->active && axis->sync && laptop_panel_total(axis) <= 0xffff);
}

static bool parse(const void *data, size_t size, struct panel_info *info)
{
	const char *id = decode_data(data, size, NULL, NULL, info);

	check_text(id ?: "");
	for (unsigned int i = 0; i < info->note_count; i++)
		check_text(info->notes[i]);
	if (!info->mode_count) {
		assert(info->fault[0]);
		check_text(info->fault);
		return false;
	}

	assert(!(info->length % EDID_BLOCK_LEN) && info->preferred < info->mode_count);
	for (size_t at = 0; at < info->length; at += EDID_BLOCK_LEN)
		assert(!edid_sum(info->bytes + at, EDID_BLOCK_LEN));
	assert(info->mode_count && info->mode_count <= EDID_MAX_MODES);
	for (unsigned int i = 0; i < info->mode_count; i++) {
		assert(info->modes[i].clock_khz);
		check_axis(&info->modes[i].h);
		check_axis(&info->modes[i].v);
	}
	check_text(info->id.vendor);
	check_text(info->model);
	for (unsigned int i = 0; i < info->string_count; i++)
		check_text(info->strings[i]);
	assert(!info->link == !info->link_certainty && !info->bpc == !info->bpc_certainty);
	return true;
}

/* As i2cdump does, with a gutter whose characters the fuzzer chooses. */
static size_t write_rows(const u8 *bytes, size_t count, char *text)
{
	static const char digits[] = "0123456789abcdef";
	char *at = text;

	for (const u8 *row = bytes; row < bytes + count; row += 16) {
		at += sprintf(at, "%02tx:", row - bytes);
		for (int i = 0; i < 16; i++) {
			*at++ = ' ';
			*at++ = digits[row[i] >> 4];
			*at++ = digits[row[i] & 0xf];
		}
		at = stpcpy(at, "    ");
		for (int i = 0; i < 16; i++)
			*at++ = row[i] >= ' ' && row[i] <= '~' ? row[i] : '.';
		*at++ = '\n';
	}
	return at - text;
}

static void try_input(const u8 *data, size_t size)
{
	static struct panel_info info, again;
	u8 mended[MAX_BLOCKS * EDID_BLOCK_LEN];
	char text[sizeof(mended) * 5];

	parse(data, size, &info);

	/* Few mutations pass a checksum, so try the input once more with header and sums mended. */
	if (!size || size > sizeof(mended) || size % EDID_BLOCK_LEN)
		return;
	memcpy(mended, data, size);
	memcpy(mended, EDID_HEADER, EDID_HEADER_LEN);
	for (u8 *block = mended; block < mended + size; block += EDID_BLOCK_LEN)
		block[EDID_BLOCK_LEN - 1] -= edid_sum(block, EDID_BLOCK_LEN);
	if (!parse(mended, size, &info) || !info.length)
		return;

	assert(parse(text, write_rows(info.bytes, info.length, text), &again));
	assert(again.length == info.length && !memcmp(again.bytes, info.bytes, info.length));
}

/* The compiler's command line gives this the name that libFuzzer calls. */
int fuzz_one(const u8 *data, size_t size)
{
	try_input(data, size);
	arena_free();
	return 0;
}
