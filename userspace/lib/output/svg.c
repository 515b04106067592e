// SPDX-License-Identifier: GPL-2.0
/*
 * A picture of the whole module: board, bezel, glass and dots.
 */

#include "lib/base/color.h"
#include "lib/base/utf8.h"
#include "picture.h"

/* In the picture's units */
#define DOT		9
#define DOT_PITCH	10
#define CELL_X		((TEXTLCD_GLYPH_COLS + 1) * DOT_PITCH)
#define CELL_Y		((TEXTLCD_GLYPH_ROWS + 1) * DOT_PITCH)
#define GLASS_MARGIN	32
#define BEZEL		36
#define BOARD_X		64
#define BOARD_Y		60
#define HOLE_INSET	32
#define HEADER_PINS	16
#define HEADER_PITCH	30

static const struct palette {
	u32 middle;
	u32 edge;
} lit_glass = { 0xb9dc3a, 0x8fbb1f }, unlit_glass = { UNLIT_GLASS, 0x6b7b4c };

static struct palette tinted_glass(u32 color)
{
	struct palette glass = { .middle = glass_tint(color) };

	for (int part = 0; part < 3; part++)
		glass.edge = glass.edge << 8 | color_part(glass.middle, part) * 5 / 6;
	return glass;
}

static void print_escaped(u32 ch)
{
	if (ch < ' ' || ch == '<' || ch == '>' || ch == '&')
		printf("&#%u;", ch < ' ' ? REPLACEMENT_CHARACTER : ch);
	else
		fputs(utf8_string(ch), stdout);
}

/* For screen readers and search */
static void print_description(const struct textlcd_snapshot *screen)
{
	printf("<title>%ux%u character LCD</title>\n<desc>", screen->cols, screen->rows);
	for (unsigned int cell = 0; cell < screen->cols * screen->rows; cell++) {
		print_escaped(glass_char(screen, cell));
		if ((cell + 1) % screen->cols == 0)
			putchar('\n');
	}
	puts("</desc>");
}

static void print_definitions(struct palette glass)
{
	puts("<defs>");
	printf("<radialGradient id='glass' r='.75'><stop stop-color='#%06x'/>", glass.middle);
	printf("<stop offset='1' stop-color='#%06x'/></radialGradient>\n", glass.edge);
	printf("<linearGradient id='bezel' x2='0' y2='1'><stop stop-color='#3a3a3c'/>");
	puts("<stop offset='1' stop-color='#161618'/></linearGradient>");
}

static void print_rectangle(int inset_x, int inset_y, int width, int height, const char *style)
{
	printf("<rect x='%d' y='%d' width='%d' height='%d' %s/>\n", inset_x, inset_y,
	       width - 2 * inset_x, height - 2 * inset_y, style);
}

static void print_hole(int x, int y, int radius)
{
	printf("<circle cx='%d' cy='%d' r='%d'/>", x, y, radius);
}

static void print_module(int width, int height)
{
	print_rectangle(0, 0, width, height, "rx='14' fill='#17643a'");
	printf("<g fill='#202020' stroke='#d8b75a' stroke-width='6'>");
	for (int corner = 0; corner < 4; corner++)
		print_hole(corner & 1 ? width - HOLE_INSET : HOLE_INSET,
			   corner & 2 ? height - HOLE_INSET : HOLE_INSET, 16);
	for (int pin = 0; pin < HEADER_PINS; pin++)
		print_hole(BOARD_X + BEZEL + pin * HEADER_PITCH, BOARD_Y / 2, 8);
	puts("</g>");

	print_rectangle(BOARD_X, BOARD_Y, width, height, "rx='10' fill='url(#bezel)'");
	print_rectangle(BOARD_X + BEZEL, BOARD_Y + BEZEL, width, height,
			"rx='12' fill='url(#glass)' stroke='#0b0b0b' stroke-width='4'");
}

static void print_dots(const struct textlcd_snapshot *screen, unsigned int cell, bool all)
{
	for (int y = 0; y < TEXTLCD_GLYPH_ROWS; y++)
		for (int x = 0; x < TEXTLCD_GLYPH_COLS; x++)
			if (all || glass_dot(screen, cell, y, x))
				printf("M%u %uh%dv%dh-%dz",
				       cell % screen->cols * CELL_X + x * DOT_PITCH,
				       cell / screen->cols * CELL_Y + y * DOT_PITCH, DOT, DOT, DOT);
}

static void print_matrix(const struct textlcd_snapshot *screen)
{
	printf("<pattern id='cell' width='%d' height='%d' patternUnits='userSpaceOnUse'><path d='",
	       CELL_X, CELL_Y);
	print_dots(screen, 0, true);
	printf("'/></pattern>\n<path id='dots' d='");
	for (unsigned int cell = 0; cell < screen->cols * screen->rows; cell++)
		print_dots(screen, cell, false);
	puts("'/>\n</defs>");
}

void picture_svg(const struct textlcd_snapshot *screen, bool lit, int color)
{
	int left = BOARD_X + BEZEL + GLASS_MARGIN, top = BOARD_Y + BEZEL + GLASS_MARGIN;
	int matrix_x = screen->cols * CELL_X - DOT_PITCH;
	int matrix_y = screen->rows * CELL_Y - DOT_PITCH;
	int width = matrix_x + 2 * left, height = matrix_y + 2 * top;

	printf("<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'\n"
	       " role='img' width='%d' height='%d' viewBox='0 0 %d %d'>\n",
	       width / 2, height / 2, width, height);
	print_description(screen);
	print_definitions(!lit || !color ? unlit_glass :
			  color == NO_COLOR ? lit_glass : tinted_glass(color));
	print_matrix(screen);
	print_module(width, height);

	printf("<g transform='translate(%d %d)'>\n", left, top);
	print_rectangle(0, 0, matrix_x, matrix_y, "fill='url(#cell)' opacity='.08'");
	puts("<use xlink:href='#dots' x='3' y='4' opacity='.14'/>");
	printf("<use xlink:href='#dots' fill='#%06x' opacity='.92'/>\n", DARK_DOT);
	puts("</g>\n</svg>");
}
