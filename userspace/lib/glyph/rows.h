/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A glyph's rows, in each notation for them.
 */
#ifndef LCDCTL_ROWS_H
#define LCDCTL_ROWS_H

#include "lib/base/message.h"
#include "portable.h"

#define DARK_DOTS	"#Xx*1"
#define CLEAR_DOTS	".-_0"

/* What may stand between the rows of a bare list */
#define ROW_SEPARATORS	" \t\r\n,:;{}"

/**
 * struct rows - the rows read so far; all zero to begin with
 * @first: the row of a flat table at which the wanted glyph starts
 * @dots: the eight from there on
 * @count: how many have come
 * @problem: the first thing that was wrong with them, or empty
 */
struct rows {
	unsigned int first;
	u8 dots[TEXTLCD_GLYPH_ROWS];
	unsigned int count;
	char problem[256];
};

/* Notes a problem, unless there is one already. */
__printf(2, 3) void rows_refuse(struct rows *rows, const char *format, ...);

/* @word is how the row was written, for messages; it has @length bytes. */
void rows_add(struct rows *rows, unsigned long value, const char *word, int length);

/* Adds a row that is written as a number of C or Python, as Arduino's B00100, or as five dots. */
void rows_add_literal(struct rows *rows, const char *word, int length);

/* Reads a list that has no brackets: in hexadecimal, unless every row is binary or dots. */
void rows_from_list(struct rows *rows, const char *text);

/* Return: whether the list @text is a glyph in @base too, and another one than @rows. */
bool rows_differ_in_base(const struct rows *rows, const char *text, int base);

/* Return: whether they are a glyph, after noting if there are too few or too many. */
bool rows_are_whole(struct rows *rows);

/* Return: whether the word has a binary number's prefix. */
bool is_binary_literal(const char *word, int length);

#endif /* LCDCTL_ROWS_H */
