/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From cells to UTF-8, for read().
 */
#ifndef TEXTLCD_ENCODER_H
#define TEXTLCD_ENCODER_H

#include "screen.h"

/* Four bytes a cell, and the newlines */
#define TEXTLCD_TEXT_MAX	(TEXTLCD_MAX_CELLS * 4 + TEXTLCD_MAX_ROWS)

/* Writes @ch as UTF-8, without a NUL. Return: the end of what it wrote. */
static inline char *textlcd_encode_char(char *text, u32 ch)
{
	int more = (ch > 0x7f) + (ch > 0x7ff) + (ch > 0xffff);

	*text++ = more ? (0xff80U >> more) | ch >> (6 * more) : ch;
	while (more--)
		*text++ = 0x80 | (ch >> (6 * more) & 0x3f);
	return text;
}

/* Writes the screen as UTF-8, a line a row, without a NUL. Return: the length. */
size_t textlcd_encode_screen(const struct textlcd_screen *screen, char *text);

#endif /* TEXTLCD_ENCODER_H */
