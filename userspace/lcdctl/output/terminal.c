// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "picture.h"
#include "utf8.h"

/* A cell and the gap after it */
#define PITCH_X	(TEXTLCD_GLYPH_COLS + 1)
#define PITCH_Y	(TEXTLCD_GLYPH_ROWS + 2)

static void border(const char *left, unsigned int width, const char *right)
{
	fputs(left, stdout);
	while (width--)
		fputs("─", stdout);
	puts(right);
}

unsigned int picture_text(const struct textlcd_snapshot *screen)
{
	border("┌", screen->cols, "┐");
	for (unsigned int row = 0; row < screen->rows; row++) {
		fputs("│", stdout);
		for (unsigned int col = 0; col < screen->cols; col++)
			fputs(utf8_string(glass_char(screen, row * screen->cols + col)), stdout);
		puts("│");
	}
	border("└", screen->cols, "┘");
	return screen->rows + 2;
}

static bool dot_at(const struct textlcd_snapshot *screen, unsigned int y, unsigned int x)
{
	unsigned int cell = y / PITCH_Y * screen->cols + x / PITCH_X;

	return y % PITCH_Y < TEXTLCD_GLYPH_ROWS && x % PITCH_X < TEXTLCD_GLYPH_COLS &&
	       glass_dot(screen, cell, y % PITCH_Y, x % PITCH_X);
}

/* A terminal's cell is about twice as high as wide, so it holds two dots. */
unsigned int picture_dots(const struct textlcd_snapshot *screen)
{
	static const char *const pairs[2][2] = { { " ", "▄" }, { "▀", "█" } };
	unsigned int width = screen->cols * PITCH_X, height = screen->rows * PITCH_Y - 2;

	border("┌", width + 1, "┐");
	for (unsigned int y = 0; y < height; y += 2) {
		fputs("│ ", stdout);
		for (unsigned int x = 0; x < width; x++)
			fputs(pairs[dot_at(screen, y, x)][dot_at(screen, y + 1, x)], stdout);
		puts("│");
	}
	border("└", width + 1, "┘");
	return height / 2 + 2;
}
