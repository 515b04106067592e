// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

#include "display.h"
#include "protocol/modules.h"

const struct geometry geometries[GEOMETRIES] = {
	{ 20, 4 }, { 16, 2 }, { 40, 4 }, { 16, 4 }, { 40, 2 }, { 16, 1 }, { 16, 1, true },
	{ 8, 1 }, { 1, 2 },
};

void display_init(struct display *display, struct geometry geometry)
{
	struct textlcd_panel *panel = &display->panel;

	memset(display, 0, sizeof(*display));
	*panel = textlcd_modules[TEXTLCD_HD44780];
	panel->cols = geometry.cols;
	panel->rows = geometry.rows;
	panel->linear = geometry.linear;
	panel->controllers = textlcd_panel_cells(panel) > 80 ? 2 : 1;
	panel->max_brightness = 7;
	textlcd_screen_init(&display->screen, panel, TEXTLCD_SWITCHES);
	say(display, "");
}

struct display *display_of(int cols, int rows)
{
	static struct display display;

	display_init(&display, (struct geometry){ cols, rows });
	return &display;
}

void say(struct display *display, const char *bytes)
{
	textlcd_parser_feed(&display->parser, &display->screen, bytes, strlen(bytes));
	textlcd_frame_update(&display->frame, &display->screen);
}

int set(struct display *display, unsigned int cmd, u32 value)
{
	int err = textlcd_control(&display->screen, cmd, &value);

	say(display, "");
	return err;
}

static void trim(char *text)
{
	char *end = text;

	for (const char *next = text; *next; *end++ = *next++)
		while (*next == '\n' && end > text && end[-1] == ' ')
			end--;
	while (end > text && end[-1] == '\n')
		end--;
	*end = '\0';
}

static void print_escaped(const char *label, const char *text)
{
	printf("# %-8s ", label);
	for (; *text; text++)
		printf((u8)*text < ' ' ? "\\%03o" : "%c", *text);
	putchar('\n');
	fflush(stdout);
}

bool reads(const struct display *display, const char *rows)
{
	char text[TEXTLCD_TEXT_MAX + 1] = "";

	textlcd_encode_screen(&display->screen, text);
	trim(text);
	if (!strcmp(text, rows))
		return true;

	print_escaped("expected", rows);
	print_escaped("found", text);
	return false;
}

bool examples_hold(const struct display *display, const struct example *examples, size_t count)
{
	bool hold = true;

	for (size_t i = 0; i < count; i++) {
		struct display copy = *display;

		say(&copy, examples[i].written);
		if (!reads(&copy, examples[i].rows)) {
			print_escaped("after", examples[i].written);
			hold = false;
		}
	}
	return hold;
}

/* Screens start zeroed, padding included. */
bool screens_equal(const struct textlcd_screen *a, const struct textlcd_screen *b)
{
	return !memcmp(a->cells, b->cells, sizeof(*a) - offsetof(struct textlcd_screen, cells));
}
