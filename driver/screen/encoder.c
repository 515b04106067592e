// SPDX-License-Identifier: GPL-2.0
/*
 * Cells to UTF-8, for read().
 */
#include "../charset/charset.h"
#include "../charset/unicode.h"
#include "encoder.h"

static u32 cell_char(const struct textlcd_screen *screen, u32 cell)
{
	if (!textlcd_is_direct(cell))
		return cell;
	return textlcd_rom_char(screen->rom, (u8)cell) ?: cell;
}

static char *encode_row(const struct textlcd_screen *screen, const u32 *cells, char *text)
{
	const u32 *end = cells + screen->panel->cols;

	for (; cells < end; cells++) {
		/* Only a voiced kana leaves its mark in a cell of its own. */
		u32 joined = cells + 1 < end ? textlcd_char_compose(cells[0], cells[1]) : 0;

		text = textlcd_encode_char(text, joined ?: cell_char(screen, *cells));
		if (joined)
			cells++;
	}
	*text++ = '\n';
	return text;
}

size_t textlcd_encode_screen(const struct textlcd_screen *screen, char *text)
{
	char *end = text;
	u32 row;

	for (row = 0; row < screen->panel->rows; row++)
		end = encode_row(screen, screen->cells + row * screen->panel->cols, end);
	return end - text;
}
