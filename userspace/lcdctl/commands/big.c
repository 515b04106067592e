// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "lcdctl/cli/place.h"
#include "lcdctl/cli/text.h"
#include "lib/layout/cells.h"
#include "lib/layout/digits.h"

static void run_big(int argc, char **argv)
{
	struct display *display = open_chosen(true);
	char *text = join_words(argc, argv);
	struct field field;
	struct line line;

	place_field(&field, display);
	place_digits(&field);
	line_from_argument(&line, text);
	line_to_cells(&line);
	check_problem(digits_put(&field, &line));
	check_problem(field_send(&field));
	check_problem(display_close(display));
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
