// SPDX-License-Identifier: GPL-2.0
/*
 * Writes each line of standard input to the driver's parser, and prints the cells that it fills.
 * A line must fit in one row.
 */
#include <stdio.h>

#include "screen/encoder.h"
#include "screen/parser.h"

int main(void)
{
	static const struct textlcd_panel row = { .cols = TEXTLCD_MAX_COLS, .rows = 1 };
	char *line = NULL;
	ssize_t length;
	size_t size;

	while ((length = getline(&line, &size, stdin)) > 0) {
		char cells[TEXTLCD_TEXT_MAX], *end = cells;
		struct textlcd_parser parser = {};
		struct textlcd_screen screen;

		textlcd_screen_init(&screen, &row, TEXTLCD_SWITCH_UTF8);
		textlcd_parser_feed(&parser, &screen, line, length - 1);
		for (int col = 0; col < screen.col; col++)
			end = textlcd_encode_char(end, screen.cells[col]);
		*end++ = '\n';
		fwrite(cells, 1, end - cells, stdout);
	}
	return 0;
}
