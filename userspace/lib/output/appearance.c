// SPDX-License-Identifier: GPL-2.0
/*
 * What the codes of a snapshot look like.
 */

#include "charset/charset.h"
#include "lib/base/color.h"
#include "lib/base/utf8.h"
#include "picture.h"

#define SUBSCRIPT_ZERO	0x2080
#define FULL_ROW	0x1f

/* Two shapes of the large digits, which terminals' fonts lack */
static u32 printable(u32 ch)
{
	return ch == 0xf100 ? '=' : ch == 0x1fb82 ? 0x2580 : ch;
}

/* Return: the dots that @code has in CGRAM, or NULL for a ROM code. */
static const u8 *drawn_dots(const struct textlcd_snapshot *screen, u8 code)
{
	if (code < TEXTLCD_GLYPHS)
		return screen->glyphs[code];
	return code < 2 * TEXTLCD_GLYPHS ? screen->more_glyphs[code - TEXTLCD_GLYPHS] : NULL;
}

static bool shows_as(const struct textlcd_snapshot *screen, u32 ch, u8 code)
{
	const u8 *dots = textlcd_font_glyph(ch), *drawn = drawn_dots(screen, code);

	if (!drawn)
		return textlcd_rom_code(screen->rom, ch) == code;
	return dots && !memcmp(dots, drawn, TEXTLCD_GLYPH_ROWS);
}

static const u8 *code_dots(const struct textlcd_snapshot *screen, u8 code)
{
	return drawn_dots(screen, code) ?: textlcd_font_glyph(textlcd_rom_char(screen->rom, code));
}

u32 glass_char(const struct textlcd_snapshot *screen, unsigned int cell)
{
	unsigned int cells = screen->cols * screen->rows;
	u8 code = screen->codes[cell];

	if (!(screen->flags & TEXTLCD_SNAPSHOT_DISPLAY_ON) || code == ' ')
		return ' ';
	if (code < TEXTLCD_GLYPHS && screen->user_glyphs & BIT(code))
		return SUBSCRIPT_ZERO + code;

	/* Of several look-alikes, take the one that was written. A shift moves its cell. */
	for (unsigned int i = 0; i < (screen->shift ? cells : 1); i++)
		if (shows_as(screen, screen->cells[(cell + i) % cells], code))
			return printable(screen->cells[(cell + i) % cells]);

	/* A slot may hold a character's fallback instead. */
	for (unsigned int i = 0; drawn_dots(screen, code) && i < cells; i++)
		for (u32 ch = screen->cells[(cell + i) % cells]; ch; ch = textlcd_fallback(ch))
			if (shows_as(screen, ch, code))
				return printable(ch);
	return textlcd_rom_char(screen->rom, code) ?: REPLACEMENT_CHARACTER;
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

/* The glass scatters some daylight, so the dots stand out even from a deep blue. */
u32 glass_tint(u32 color)
{
	u32 tint = 0;

	for (int part = 0; part < 3; part++)
		tint = tint << 8 | (0x50 + color_part(color, part) * (0xff - 0x50) / 0xff);
	return tint;
}

u32 glass_blend(u32 from, u32 to, unsigned int percent)
{
	u32 blend = 0;

	for (int part = 0; part < 3; part++)
		blend = blend << 8 | (color_part(from, part) * (100 - percent) +
				      color_part(to, part) * percent) / 100;
	return blend;
}
