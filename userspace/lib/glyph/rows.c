// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdlib.h>

#include "rows.h"
#include "screen/screen.h"

void rows_refuse(struct rows *rows, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!*rows->problem)
		vsnprintf(rows->problem, sizeof(rows->problem), format, args);
	va_end(args);
}

void rows_add(struct rows *rows, unsigned long value, const char *word, int length)
{
	if (value > TEXTLCD_GLYPH_DOTS)
		rows_refuse(rows, "row %u is %.*s, which has more than five dots", rows->count + 1,
			    length, word);
	if (rows->count >= rows->first && rows->count - rows->first < TEXTLCD_GLYPH_ROWS)
		rows->dots[rows->count - rows->first] = value;
	rows->count++;
}

/* The last row belongs to the cursor, and may be left out. */
bool rows_are_whole(struct rows *rows)
{
	if (rows->count < TEXTLCD_GLYPH_ROWS - 1 || rows->count > TEXTLCD_GLYPH_ROWS)
		rows_refuse(rows, "too %s rows: %u, where a glyph has 7 or 8",
			    rows->count > TEXTLCD_GLYPH_ROWS ? "many" : "few", rows->count);
	return !*rows->problem;
}

bool is_binary_literal(const char *word, int length)
{
	return (length > 1 && *word == 'B' && isdigit((u8)word[1])) ||
	       (length > 2 && !strncasecmp(word, "0b", 2));
}

/* Five dots make a row as in a drawing, but 0x001 is a number. */
static bool is_dots(const char *word, int length)
{
	return length == TEXTLCD_GLYPH_COLS && strspn(word, DARK_DOTS CLEAR_DOTS) >= length &&
	       strncasecmp(word, "0x", 2);
}

/* Return: the number, or -1. */
static long literal_value(const char *word, int length)
{
	char digits[40], *end = digits;
	int base = 0, prefix = 0;
	long value;

	if (is_binary_literal(word, length)) {
		base = 2;
		prefix = *word == 'B' ? 1 : 2;
	} else if (length > 2 && !strncasecmp(word, "0o", 2)) {
		base = 8;
		prefix = 2;
	}

	for (int i = prefix; i < length && end < digits + sizeof(digits) - 1; i++)
		if (word[i] != '_')
			*end++ = word[i];
	*end = 0;
	value = strtol(digits, &end, base);
	return isdigit((u8)*digits) && !end[strspn(end, "uUlL")] ? value : -1;
}

void rows_add_literal(struct rows *rows, const char *word, int length)
{
	long value = is_dots(word, length) ? 0 : literal_value(word, length);

	for (int i = 0; is_dots(word, length) && i < length; i++)
		value = value << 1 | !!strchr(DARK_DOTS, word[i]);
	if (value < 0)
		rows_refuse(rows, "row %u is '%.*s', which is not a number as in C or Python",
			    rows->count + 1, length, word);
	rows_add(rows, value, word, length);
}

/* Moves *@text to the next word. Return: its length. */
static int next_word(const char **text)
{
	*text += strspn(*text, ROW_SEPARATORS);
	return strcspn(*text, ROW_SEPARATORS);
}

/* A zero, and a number with 0x, are the same in either reading. */
static bool is_all_literals(const char *text)
{
	for (int length; (length = next_word(&text)); text += length)
		if (!is_binary_literal(text, length) && !is_dots(text, length) &&
		    strspn(text, "0") != length && strncasecmp(text, "0x", 2))
			return false;
	return true;
}

/* A word is one row of one or two digits, or several run together. */
static void add_hex(struct rows *rows, const char *word, int length)
{
	for (const char *at = word; at < word + length;) {
		char digits[3] = {};

		if (!strncasecmp(at, "0x", 2))
			at += 2;
		for (int i = 0; i < 2 && isxdigit((u8)*at); i++)
			digits[i] = *at++;
		if (!*digits) {
			rows_refuse(rows, "'%.*s' is not hexadecimal", length, word);
			return;
		}
		rows_add(rows, strtoul(digits, NULL, 16), digits, strlen(digits));
	}
}

void rows_from_list(struct rows *rows, const char *text)
{
	struct rows hex = {};
	const char *word = text;
	int length;

	for (; (length = next_word(&word)); word += length) {
		add_hex(&hex, word, length);
		/* An odd number of digits that are run together is ambiguous. */
		if (length % 2 && length > strlen("0x1f"))
			rows_refuse(&hex, "too few digits in '%.*s': a row has two", length, word);
	}

	if (rows_are_whole(&hex) || !is_all_literals(text)) {
		*rows = hex;
		return;
	}
	for (word = text; (length = next_word(&word)); word += length)
		rows_add_literal(rows, word, length);
}

bool rows_differ_in_base(const struct rows *rows, const char *text, int base)
{
	struct rows other = {};
	char *end;

	for (int length; (length = next_word(&text)); text = end) {
		unsigned long value = strtoul(text, &end, strncasecmp(text, "0x", 2) ? base : 16);

		if (end != text + length || length > strlen("0x1f"))
			return false;
		rows_add(&other, value, text, length);
	}
	return rows_are_whole(&other) && memcmp(other.dots, rows->dots, sizeof(other.dots));
}
