// SPDX-License-Identifier: GPL-2.0

#include "cells.h"
#include "lib/base/utf8.h"
#include "screen/parser.h"

#define DEL		0x7f
/* A mark may still change the last cells, and one character may add two. */
#define UNSETTLED	2

/**
 * struct splitter - a one-row screen that is emptied whenever it gets full
 * @parser: the driver's
 * @screen: the driver's
 * @cells: what has been taken off it
 */
struct splitter {
	struct textlcd_parser parser;
	struct textlcd_screen screen;
	struct line cells;
};

static void take_cells(struct splitter *splitter, int count)
{
	struct textlcd_screen *screen = &splitter->screen;

	for (int i = 0; i < count; i++)
		line_append(&splitter->cells, screen->cells[i]);

	screen->col -= count;
	memmove(screen->cells, screen->cells + count, screen->col * sizeof(*screen->cells));
	if (screen->last != TEXTLCD_NO_CELL)
		screen->last -= count;
}

static void feed(struct splitter *splitter, u32 ch)
{
	const char *bytes = utf8_string(ch);

	textlcd_parser_feed(&splitter->parser, &splitter->screen, bytes, strlen(bytes));
	if (splitter->screen.col >= TEXTLCD_MAX_COLS - UNSETTLED)
		take_cells(splitter, splitter->screen.col - UNSETTLED);
}

void line_to_cells(struct line *line)
{
	static const struct textlcd_panel row = { .cols = TEXTLCD_MAX_COLS, .rows = 1 };
	struct splitter splitter;

	splitter.parser = (struct textlcd_parser){};
	splitter.cells.length = 0;
	splitter.cells.cut = line->cut;
	textlcd_screen_init(&splitter.screen, &row, TEXTLCD_SWITCH_UTF8);
	for (unsigned int i = 0; i < line->length; i++) {
		u32 ch = line->chars[i];

		if ((ch < ' ' && ch != '\t') || ch == DEL) {
			feed(&splitter, '^');
			ch ^= '@';
		}
		feed(&splitter, ch);
	}
	take_cells(&splitter, splitter.screen.col);
	line_copy(line, &splitter.cells);
}

unsigned int cells_trim(const u32 *cells, unsigned int count)
{
	while (count && cells[count - 1] == ' ')
		count--;
	return count;
}

/* Return: how many cells go on the first row. A word that fits on no row is split. */
static unsigned int find_break(const u32 *cells, unsigned int count, unsigned int width)
{
	if (count <= width)
		return count;
	for (unsigned int at = width; at && cells_trim(cells, at); at--)
		if (cells[at] == ' ' || (at > 1 && cells[at - 1] == '-' && cells[at - 2] != ' '))
			return at;
	return width;
}

unsigned int cells_wrap(const u32 *cells, unsigned int *at, unsigned int length,
			unsigned int width)
{
	const u32 *row = cells + *at;
	unsigned int count = find_break(row, length - *at, width);

	for (*at += count; *at < length && cells[*at] == ' ';)
		++*at;
	return cells_trim(row, count);
}
