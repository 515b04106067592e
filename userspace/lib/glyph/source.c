// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdlib.h>

#include "source.h"

/* Shorter lists, such as an array's size, are not worth a complaint. */
#define FEWEST_ROWS	3

static bool is_in_word(char c)
{
	return isalnum((u8)c) || c == '_';
}

int word_length(const char *text)
{
	int length = 0;

	while (is_in_word(text[length]))
		length++;
	return length;
}

/* Return: the length of the string that starts here, with its quotes; or 0. */
int string_length(const char *text)
{
	if (*text != '"' && *text != '\'')
		return 0;
	for (int i = 1; text[i] && text[i] != '\n'; i++) {
		if (text[i] == *text)
			return i + 1;
		i += text[i] == '\\' && text[i + 1];
	}
	return 0;
}

static size_t comment_length(const char *text)
{
	const char *end;

	if (*text == '#' || !strncmp(text, "//", 2))
		return strcspn(text, "\n");
	if (strncmp(text, "/*", 2))
		return 0;
	end = strstr(text + 2, "*/");
	return end ? end + 2 - text : strlen(text);
}

void source_strip(char *text)
{
	while (*text) {
		size_t comment = comment_length(text);

		if (!comment)
			text += string_length(text) ?: 1;
		for (; comment; comment--, text++)
			if (*text != '\n')
				*text = ' ';
	}
}

/* Adds a row such as [0, 0, 1, 0, 0]. Return: its length, or 0 if it is something else. */
static int add_row_of_bits(struct rows *rows, const char *text)
{
	int length = 1 + strspn(text + 1, BLANKS ",01"), bits = 0;
	unsigned long value = 0;

	for (int i = 1; i < length; i++) {
		if (isdigit((u8)text[i])) {
			value = value << 1 | (text[i] - '0');
			bits++;
		}
	}
	if (bits != TEXTLCD_GLYPH_COLS || !text[length] || !strchr(CLOSERS, text[length]))
		return 0;
	rows_add(rows, value, text, length + 1);
	return length + 1;
}

/* Return: the length of the item that starts here, or 0 if it cannot be a row. */
static int add_item(struct rows *rows, const char *text)
{
	int length = string_length(text);

	if (length) {
		rows_add_literal(rows, text + 1, length - 2);
		return length == TEXTLCD_GLYPH_COLS + 2 ? length : 0;
	}
	if (*text && strchr(OPENERS, *text))
		return add_row_of_bits(rows, text);

	/* A list of names, such as those of pins, is no glyph with a mistake in it. */
	length = word_length(text);
	if (!rows->count && !isdigit((u8)*text) && !is_binary_literal(text, length))
		return 0;
	length = strcspn(text, BLANKS "," OPENERS CLOSERS);
	rows_add_literal(rows, text, length);
	return length;
}

/* The readers below return how many bytes they have read, or 0 for text of another kind. */
static int read_list(struct rows *rows, const char *text)
{
	const char *at = text + 1;
	int length;

	if (!strchr(OPENERS, *text))
		return 0;
	for (;; at += length) {
		at += strspn(at, BLANKS ",");
		if (*at && strchr(CLOSERS, *at))
			return at + 1 - text;
		length = add_item(rows, at);
		if (!length)
			return 0;
	}
}

/* Python prints three of the bytes below 0x20 by name. */
static int read_escapes(struct rows *rows, const char *text)
{
	int length = string_length(text), used;
	const char *at = text + 1;
	unsigned int value;

	for (; length && *at == '\\'; at += used) {
		used = 2;
		if (at[1] == 't' || at[1] == 'n' || at[1] == 'r')
			value = at[1] == 't' ? '\t' : at[1] == 'n' ? '\n' : '\r';
		else if (sscanf(at, at[1] == 'x' ? "\\x%2x%n" : "\\%3o%n", &value, &used) != 1)
			return 0;
		rows_add(rows, value, at, used);
	}
	return at == text + length - 1 ? length : 0;
}

/* Reads the digits as Python's bytes.fromhex() does. */
static int read_hex_string(struct rows *rows, const char *text)
{
	int length = string_length(text);
	char *digits;

	if (length < 2 * TEXTLCD_GLYPH_ROWS ||
	    strspn(text + 1, "0123456789abcdefABCDEF ") != length - 2)
		return 0;
	digits = format_string("%.*s", length - 2, text + 1);
	rows_from_list(rows, digits);
	free(digits);
	return *rows->problem ? 0 : length;
}

int read_glyph(struct rows *rows, const char *text)
{
	static int (*const readers[])(struct rows *rows, const char *text) = {
		read_list, read_escapes, read_hex_string
	};

	for (size_t i = 0; i < ARRAY_SIZE(readers); i++) {
		int length;

		*rows = (struct rows){ .first = rows->first };
		length = readers[i](rows, text);
		if (length && rows->count >= FEWEST_ROWS)
			return length;
	}
	return 0;
}
