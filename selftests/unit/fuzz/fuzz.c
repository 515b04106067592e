// SPDX-License-Identifier: GPL-2.0
/*
 * The libFuzzer target. An input's first byte chooses the geometry. The rest is
 * written to the display, except that 0xf8 starts a paint and 0xf9 with two more
 * bytes makes an ioctl; neither occurs in UTF-8.
 */
#include "../lib/referee.h"
#include "../lib/stream.h"

#define PAINT	0xf8
#define IOCTL	0xf9

/* The name that libFuzzer calls */
int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

static void check_screen(const struct textlcd_screen *screen)
{
	int cells = textlcd_panel_cells(screen->panel), lines = 0;
	char text[TEXTLCD_TEXT_MAX];
	size_t size = textlcd_encode_screen(screen, text);

	promise(screen->row >= 0 && screen->row <= screen->panel->rows, "the cursor is on a row");
	for (int cell = cells; cell < TEXTLCD_MAX_CELLS; cell++)
		promise(!screen->cells[cell], "nothing is written past the last cell");

	for (size_t i = 0; i < size; i++) {
		lines += text[i] == '\n';
		promise(text[i] == '\n' || (u8)text[i] >= ' ', "no control is read back");
	}
	promise(lines == screen->panel->rows, "a line is read back for each row");
}

/* One copy takes the text in one piece, the other a byte at a time. */
static void write_both_ways(struct display *display, const u8 *bytes, size_t size)
{
	struct textlcd_screen screen = display->screen;
	struct textlcd_parser parser = display->parser;

	textlcd_parser_feed(&display->parser, &display->screen, bytes, size);
	for (size_t i = 0; i < size; i++)
		textlcd_parser_feed(&parser, &screen, bytes + i, 1);
	promise(screens_equal(&screen, &display->screen), "a split makes no difference");
}

static void check_reset(struct display *display, struct referee *referee)
{
	say(display, "\ec");
	referee_paint(referee, TEXTLCD_PAINT_CHANGES);
	for (int cell = 0; cell < textlcd_panel_cells(&display->panel); cell++)
		promise(referee->glass.codes[cell] == ' ', "ESC c gives a clean display");
}

int fuzz_one(const u8 *data, size_t size)
{
	const u8 *end = data + size;
	struct display display;
	struct referee referee;

	if (!size)
		return 0;
	display_init(&display, geometries[*data++ % GEOMETRIES]);
	referee_init(&referee, &display);

	for (;; data++) {
		const u8 *text = data;

		while (data < end && *data != PAINT && *data != IOCTL)
			data++;
		write_both_ways(&display, text, data - text);

		if (end - data >= 3 && *data == IOCTL) {
			some_ioctl(&display, data[1], data[2]);
			data += 2;
			continue;
		}
		check_screen(&display.screen);
		referee_paint(&referee, TEXTLCD_PAINT_CHANGES);
		if (data == end)
			break;
	}
	referee_compare_with_fresh(&referee);
	check_reset(&display, &referee);
	return 0;
}
