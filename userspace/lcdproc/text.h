/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXT_H
#define TEXT_H

#include "portable.h"

/* More than a row, since a string may begin left of the screen */
#define TEXT_CELLS	(2 * TEXTLCD_MAX_COLS)

u32 text_latin1_cell(unsigned char byte);

/* charset.c. With @maybe_cut, @string may begin or end within a character. */
bool text_is_utf8(const char *string, bool maybe_cut);

/* Return: how many of @cells the start of @text fills. */
int text_from_latin1(u32 cells[TEXT_CELLS], const char *text);
int text_from_utf8(u32 cells[TEXT_CELLS], const char *text);

#endif /* TEXT_H */
