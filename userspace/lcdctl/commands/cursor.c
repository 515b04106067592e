// SPDX-License-Identifier: GPL-2.0
/*
 * cursor and shift
 */

#include "command.h"
#include "lcdctl/cli/place.h"
#include "screen/panel.h"

enum move { MOVE_HOME, MOVE_LEFT, MOVE_RIGHT, MOVES };

/* After the moves come the styles, in the order of their flags. */
static const char *const cursor_words[] = { "home", "left", "right", CURSOR_STYLE_NAMES, NULL };

static void move(struct textlcd_cursor *cursor, const struct textlcd_info *info, enum move where)
{
	int cell = cursor->row * info->cols + cursor->col + (where == MOVE_LEFT ? -1 : 1);

	cell = where == MOVE_HOME ? 0 : clamp(cell, 0, (int)(info->rows * info->cols) - 1);
	cursor->row = cell / info->cols;
	cursor->col = cell % info->cols;
}

static void run_cursor(int argc, char **argv)
{
	bool moved = opt_row.value || opt_column.value;
	struct display *display = open_chosen(argc || moved);
	u32 style = get_value(display, TEXTLCD_IOC_GET_CURSOR_STYLE);
	struct textlcd_cursor at = {};

	check_problem(display_control(display, TEXTLCD_IOC_GET_CURSOR, &at));
	if (!argc && !moved)
		printf("%u %u %s\n", at.row, at.col, cursor_words[MOVES + style]);

	at.row = option_number(&opt_row, 0, display->info.rows - 1, at.row);
	at.col = option_number(&opt_column, 0, display->info.cols - 1, at.col);
	for (int i = 0; i < argc; i++) {
		unsigned int word = parse_word("the argument", argv[i], cursor_words);

		if (word < MOVES)
			move(&at, &display->info, word);
		else
			style = word - MOVES;
		moved |= word < MOVES;
	}

	if (moved)
		check_problem(display_control(display, TEXTLCD_IOC_SET_CURSOR, &at));
	if (argc)
		check_problem(display_set(display, TEXTLCD_IOC_SET_CURSOR_STYLE, style));
	check_problem(display_close(display));
}

const struct command cursor_command = {
	.name = "cursor",
	.arguments = "[home|left|right] [off|underline|blink|both]",
	.summary = "Move the cursor, or choose how it looks",
	.details = "With no argument, it prints the row, the column and the style.",
	.example = "lcdctl cursor --row 1 --column 4 blink",
	.options = OPTIONS(&opt_row, &opt_column),
	.max_args = 2,
	.run = run_cursor,
};

static void run_shift(int argc, char **argv)
{
	enum { LEFT, RIGHT, RESET };
	int way = argc ? parse_word("the direction", argv[0], WORDS("left", "right", "reset")) : 0;
	int places = argc > 1 ? parse_number("PLACES", argv[1], 1, TEXTLCD_LINE_CELLS) : 1;
	struct textlcd_snapshot snapshot = {};
	struct display *display;

	if (way == RESET && argc > 1)
		fail_usage("unexpected argument '%s'", argv[1]);

	display = open_chosen(argc);
	check_problem(display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &snapshot));
	if (way == RESET)
		check_problem(display_shift(display, snapshot.shift));
	else if (argc)
		check_problem(display_shift(display, way == LEFT ? -places : places));
	else
		printf("%u\n", snapshot.shift);
	check_problem(display_close(display));
}

const struct command shift_command = {
	.name = "shift",
	.arguments = "[left [PLACES] | right [PLACES] | reset]",
	.summary = "Slide all the text sideways",
	.details = "With no argument, it prints how many places the text stands to the left.",
	.example = "lcdctl shift right 2",
	.max_args = 2,
	.run = run_shift,
};
