// SPDX-License-Identifier: GPL-2.0

#include "lib/base/color.h"
#include "lib/base/utf8.h"
#include "picture.h"

/* A cell and the gap after it */
#define PITCH_X	(TEXTLCD_GLYPH_COLS + 1)
#define PITCH_Y	(TEXTLCD_GLYPH_ROWS + 2)

#define FIRST_BLOCK	0x2580
#define LAST_BLOCK	0x259f

enum edge { UPPER, SIDE, LOWER, EDGES };

/* In Unicode and in ASCII: each edge's left end, its rule, and its right end */
static const char *const edges[2][EDGES][3] = {
	{ { "┌", "─", "┐\n" }, { "│", "", "│\n" }, { "└", "─", "┘\n" } },
	{ { "+", "-", "+\n" }, { "|", "", "|\n" }, { "+", "-", "+\n" } },
};

/* By the dark dots: 1 is the upper left, 2 the upper right, 4 and 8 those below. */
static const char *const quarters[2][16] = {
	{ " ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
	  "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█" },
	{ [0] = " ", [3] = "\"", [12] = "o", [15] = "8" },
};

/* Draws @left, @count times @rule, and @right. */
static void frame(FILE *to, int color, const char *left, unsigned int count, const char *rule,
		  const char *right)
{
	if (color != NO_COLOR)
		fprintf(to, "\033[38;2;%u;%u;%um", color_part(color, 0), color_part(color, 1),
			color_part(color, 2));
	fputs(left, to);
	while (count--)
		fputs(rule, to);
	fputs(right, to);
	if (color != NO_COLOR)
		fputs("\033[m", to);
}

unsigned int picture_width(const struct textlcd_snapshot *screen, enum picture_scale scale)
{
	if (scale == PICTURE_TEXT)
		return screen->cols + 2;
	return screen->cols * PITCH_X / (scale == PICTURE_DOTS ? 1 : 2) + 3;
}

/* A terminal's cell is about twice as high as wide, so it holds two rows of dots. */
unsigned int picture_height(const struct textlcd_snapshot *screen, enum picture_scale scale)
{
	return (scale == PICTURE_TEXT ? screen->rows : screen->rows * PITCH_Y / 2 - 1) + 2;
}

static void put_text(FILE *to, const struct textlcd_snapshot *screen, bool ascii, unsigned int row)
{
	for (unsigned int col = 0; col < screen->cols; col++) {
		u32 ch = glass_char(screen, row * screen->cols + col);

		if (ascii && ch > '~')
			ch = ch >= FIRST_BLOCK && ch <= LAST_BLOCK ? '#' : '?';
		fputs(utf8_string(ch), to);
	}
}

static bool dot_at(const struct textlcd_snapshot *screen, unsigned int y, unsigned int x)
{
	unsigned int cell = y / PITCH_Y * screen->cols + x / PITCH_X;

	return y % PITCH_Y < TEXTLCD_GLYPH_ROWS && x % PITCH_X < TEXTLCD_GLYPH_COLS &&
	       glass_dot(screen, cell, y % PITCH_Y, x % PITCH_X);
}

static void put_dots(FILE *to, const struct textlcd_snapshot *screen,
		     const struct picture_style *style, unsigned int y)
{
	unsigned int step = style->scale == PICTURE_DOTS ? 1 : 2;

	fputc(' ', to);
	for (unsigned int x = 0; x < screen->cols * PITCH_X; x += step) {
		unsigned int right = x + step - 1;
		unsigned int dark = dot_at(screen, y, x) | dot_at(screen, y, right) << 1 |
				    dot_at(screen, y + 1, x) << 2 |
				    dot_at(screen, y + 1, right) << 3;

		fputs(quarters[style->ascii][dark], to);
	}
}

void picture_draw(FILE *to, const struct textlcd_snapshot *screen,
		  const struct picture_style *style)
{
	const char *const (*edge)[3] = edges[style->ascii];
	unsigned int width = picture_width(screen, style->scale) - 2;

	frame(to, style->frame, edge[UPPER][0], width, edge[UPPER][1], edge[UPPER][2]);
	for (unsigned int line = 0; line < picture_height(screen, style->scale) - 2; line++) {
		frame(to, style->frame, edge[SIDE][0], 0, "", "");
		fputs(style->glass ?: "", to);
		if (style->scale == PICTURE_TEXT)
			put_text(to, screen, style->ascii, line);
		else
			put_dots(to, screen, style, 2 * line);
		fputs(style->glass ? "\033[m" : "", to);
		frame(to, style->frame, "", 0, "", edge[SIDE][2]);
	}
	frame(to, style->frame, edge[LOWER][0], width, edge[LOWER][1], edge[LOWER][2]);
}

unsigned int picture_text(FILE *to, const struct textlcd_snapshot *screen, int color)
{
	picture_draw(to, screen, &(struct picture_style){ PICTURE_TEXT, .frame = color });
	return picture_height(screen, PICTURE_TEXT);
}

unsigned int picture_dots(FILE *to, const struct textlcd_snapshot *screen, int color)
{
	picture_draw(to, screen, &(struct picture_style){ PICTURE_DOTS, .frame = color });
	return picture_height(screen, PICTURE_DOTS);
}
