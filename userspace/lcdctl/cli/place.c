// SPDX-License-Identifier: GPL-2.0

#include "lib/layout/digits.h"
#include "place.h"

struct opt opt_row = { "row", 'r', "ROW", "the top row, from 0" };
struct opt opt_column = { "column", 'c', "COLUMN", "the left column, from 0" };
struct opt opt_width = { "width", 'w', "CELLS", "how wide (to the right edge)" };
struct opt opt_lines = { "lines", 'n', "ROWS", "how many rows" };
struct opt opt_align = { "align", 'a', "WHERE", "left, center or right" };

static enum align option_align(void)
{
	if (!opt_align.value)
		return ALIGN_LEFT;
	if (!strcmp(opt_align.value, "centre"))
		return ALIGN_CENTER;
	return parse_word("--align", opt_align.value, WORDS("left", "center", "right"));
}

void place_field(struct field *field, struct display *display)
{
	unsigned int cols = display->info.cols, rows = display->info.rows;

	check_problem(field_init(field, display));
	field->align = option_align();
	field->row = option_number(&opt_row, 0, rows - 1, 0);
	field->col = option_number(&opt_column, 0, cols - 1, 0);
	field->height = option_number(&opt_lines, 1, rows - field->row, rows - field->row);
	field->width = option_number(&opt_width, 1, cols - field->col, cols - field->col);
	field->fixed_height = opt_lines.value;
	field_blank(field);
}

bool place_is_given(void)
{
	return opt_row.value || opt_column.value || opt_width.value || opt_lines.value;
}

void place_digits(struct field *field)
{
	field_prefer_height(field, field->height < 4 ? 2 : 4);
	if (field->height != 2 && field->height != 4)
		fail_usage("large digits need 2 or 4 rows, and there is room for %u",
			   field->height);
	check_problem(digits_check(field));
}
