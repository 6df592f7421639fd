// SPDX-License-Identifier: GPL-2.0
/* Turn a file into plain ASCII, and read numbers from it. */

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/arena.h"
#include "text.h"

#define PARENTHESES_MAX	8

/*
 * All that matters is ASCII, so dropping the zero bytes decodes UTF-16 and UTF-32
 * in either order, marked or not. A terminal's colour codes, as newer xxd prints
 * them, are dropped too.
 */
char *text_plain(const u8 *data, size_t size)
{
	char *text = arena_alloc(size + 1);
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
	return text;
}

/* These return a negative value for an error. */
static long long read_sum(const char **at, int depth);

static long long read_factor(const char **at, int depth)
{
	unsigned long long value;
	long long inner;
	char *end;

	*at = text_skip_space(*at);
	if (**at == '(' && depth < PARENTHESES_MAX) {
		++*at;
		inner = read_sum(at, depth + 1);
		*at = text_skip_space(*at);
		if (**at != ')')
			return -1;
		++*at;
		return inner;
	}
	if (!isdigit((u8)**at))
		return -1;

	value = strtoull(*at, &end, tolower((*at)[1]) == 'x' ? 16 : 10);
	while (*end && strchr("uUlL", *end))
		end++;
	*at = end;
	return value > UINT32_MAX || isalnum((u8)*end) || *end == '.' ? -1 : (long long)value;
}

/* Return: the operator that comes next if it is one of @signs, or zero. */
static char take_sign(const char **at, const char *signs)
{
	const char *next = text_skip_space(*at);

	if (!*next || !strchr(signs, *next))
		return 0;
	*at = next + 1;
	return *next;
}

static long long read_product(const char **at, int depth)
{
	long long value = read_factor(at, depth), other;
	char sign;

	while (value >= 0 && (sign = take_sign(at, "*/"))) {
		other = read_factor(at, depth);
		if (other < 0 || (sign == '/' && !other))
			return -1;
		if (sign == '/')
			value /= other;
		else if (__builtin_mul_overflow(value, other, &value))
			return -1;
	}
	return value;
}

static long long read_sum(const char **at, int depth)
{
	long long value = read_product(at, depth), other;
	char sign;

	while (value >= 0 && (sign = take_sign(at, "+-"))) {
		other = read_product(at, depth);
		if (other < 0 ||
		    __builtin_add_overflow(value, sign == '+' ? other : -other, &value))
			return -1;
	}
	return value;
}

bool text_expression(const char **at, u32 *value)
{
	long long sum = read_sum(at, 0);

	*value = sum;
	return sum >= 0 && sum <= UINT32_MAX;
}

bool text_decimal(const char **at, u64 *thousandths)
{
	const char *c = *at;
	u64 value = 0;

	for (; isdigit((u8)*c) && value <= UINT32_MAX; c++)
		value = value * 10 + *c - '0';
	if (c == *at || value > UINT32_MAX)
		return false;

	value *= 1000;
	if (c[0] == '.' && isdigit((u8)c[1]))
		for (unsigned int weight = 100; isdigit((u8)*++c); weight /= 10)
			value += weight * (*c - '0');
	*at = c;
	*thousandths = value;
	return true;
}
