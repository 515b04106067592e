// SPDX-License-Identifier: GPL-2.0
/*
 * What the codes of a snapshot look like.
 */

#include "picture.h"
#include "text/charset.h"
#include "utf8.h"

#define SUBSCRIPT_ZERO	0x2080
#define FULL_ROW	0x1f

/* Two shapes of the large digits, which terminals' fonts lack */
static u32 printable(u32 ch)
{
	return ch == 0xf100 ? '=' : ch == 0x1fb82 ? 0x2580 : ch;
}

static bool looks_like(u32 ch, const u8 *dots)
{
	const u8 *drawn = textlcd_font_glyph(ch);

	return drawn && !memcmp(drawn, dots, TEXTLCD_GLYPH_ROWS);
}

static const u8 *code_dots(const struct textlcd_snapshot *screen, u8 code)
{
	if (code < TEXTLCD_GLYPHS)
		return screen->glyphs[code];
	return textlcd_font_glyph(textlcd_rom_char(screen->rom, code));
}

u32 glass_char(const struct textlcd_snapshot *screen, unsigned int cell)
{
	u8 code = screen->codes[cell];
	const u8 *dots = code_dots(screen, code);

	if (!(screen->flags & TEXTLCD_SNAPSHOT_DISPLAY_ON))
		return ' ';
	if (code < TEXTLCD_GLYPHS && screen->user_glyphs & BIT(code))
		return SUBSCRIPT_ZERO + code;
	if (dots && looks_like(screen->cells[cell], dots))
		return printable(screen->cells[cell]);
	if (code >= TEXTLCD_GLYPHS)
		return textlcd_rom_char(screen->rom, code) ?: REPLACEMENT_CHARACTER;

	/* The text is shifted, so the character is in some other cell. */
	for (unsigned int other = 0; other < screen->cols * screen->rows; other++)
		if (looks_like(screen->cells[other], dots))
			return printable(screen->cells[other]);
	return REPLACEMENT_CHARACTER;
}

bool glass_dot(const struct textlcd_snapshot *screen, unsigned int cell, int y, int x)
{
	const u8 *dots = code_dots(screen, screen->codes[cell]);
	u32 cursor = (int)cell == screen->cursor_cell ? screen->cursor_style : 0;
	u8 row = dots ? dots[y] : 0;

	if (cursor & TEXTLCD_CURSOR_BLINK || (cursor && y == TEXTLCD_GLYPH_ROWS - 1))
		row = FULL_ROW;
	return screen->flags & TEXTLCD_SNAPSHOT_DISPLAY_ON && row & BIT(TEXTLCD_GLYPH_COLS - 1 - x);
}
