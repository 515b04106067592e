// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lib/layout/cells.h"
#include "lib/layout/digits.h"

static void run_big(int argc, char **argv)
{
	struct display *display = display_open_chosen(true);
	char *text = join_words(argc, argv);
	struct field field;
	struct line line;

	field_init(&field, display);
	digits_prepare(&field);
	cells_from_string(&line, text);
	digits_put(&field, &line);
	field_send(&field);
	display_close(display);
	free(text);
}

const struct command big_command = {
	.name = "big",
	.arguments = "TEXT...",
	.summary = "Show a number in digits two or four rows high",
	.details = "A digit is 3 cells wide. Anything but 0-9, ':' and '-' keeps its size.",
	.example = "lcdctl big --lines 2 --align center 21.5°C",
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines, &opt_align,
			   &opt_encoding),
	.min_args = 1,
	.max_args = ANY_NUMBER,
	.run = run_big,
};
