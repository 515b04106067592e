// SPDX-License-Identifier: GPL-2.0
/*
 * Bars are block elements of the driver's font, which finds them room in CGRAM.
 */

#include "command.h"
#include "layout/cells.h"
#include "layout/field.h"
#include "stop.h"

#define FULL_BLOCK	0x2588

static struct opt opt_vertical = { "vertical", 0, NULL, "a column for each value, not a row" };
static struct opt opt_min = { "min", 0, "NUMBER", "the value of an empty bar (0)" };
static struct opt opt_max = { "max", 0, "NUMBER", "the value of a full bar (100)" };
static struct opt opt_label = { "label", 0, "TEXT", "text to the left of the first bar" };
static struct opt opt_follow = { "follow", 0, NULL, "redraw for each line of standard input" };

/* By the number of dots that are lit */
static const u32 from_left[] = { ' ', 0x258f, 0x258d, 0x258b, 0x2589, FULL_BLOCK };
static const u32 from_below[] = {
	' ', 0x2581, 0x2582, 0x2583, 0x2584, 0x2585, 0x2586, 0x2587, FULL_BLOCK
};

/**
 * struct chart - bars side by side
 * @field: all the room that they may take
 * @label: in cells, with the space after it
 * @low: the value of an empty bar
 * @high: that of a full one
 * @room: how many bars fit
 * @widest: the most bars that were drawn, whose cells the chart goes on owning
 * @count: how many values there are
 * @values: the values
 */
struct chart {
	struct field field;
	struct line label;
	double low;
	double high;
	unsigned int room;
	unsigned int widest;
	unsigned int count;
	double values[TEXTLCD_MAX_COLS];
};

static double option_real(const struct opt *opt, double fallback)
{
	if (opt->value && !parse_real(opt->value, &fallback))
		fail_usage("--%s must be a number, not '%s'", opt->name, opt->value);
	return fallback;
}

static void chart_init(struct chart *chart, struct display *display)
{
	struct field *field = &chart->field;

	chart->low = option_real(&opt_min, 0);
	chart->high = option_real(&opt_max, 100);
	if (chart->low >= chart->high)
		fail_usage("--min must be less than --max");

	field_init(field, display);
	field_need_font(field);
	cells_from_string(&chart->label, opt_label.value ?: "");
	if (chart->label.length)
		line_append(&chart->label, ' ');
	if (chart->label.length >= field->width)
		fail_usage("the label leaves no room for a bar in %u cells", field->width);
	chart->room = opt_vertical.value ? field->width - chart->label.length : field->height;
}

/* Adds values. Return: NULL, or a new string that says what is wrong with @text. */
static char *chart_read(struct chart *chart, char *text)
{
	for (char *word = strtok(text, " \t"); word; word = strtok(NULL, " \t")) {
		if (chart->count == chart->room)
			return format_string("too many values: there is room for %u", chart->room);
		if (!parse_real(word, &chart->values[chart->count++]))
			return format_string("'%s' is not a number such as 42 or 0.5", word);
	}
	return NULL;
}

/* Return: what cell @at of a bar shows, when the bar has @cells of @dots each. */
static int dots_lit(const struct chart *chart, unsigned int bar, int at, int cells, int dots)
{
	double value = bar < chart->count ? chart->values[bar] : chart->low;
	double share = (value / 2 - chart->low / 2) / (chart->high / 2 - chart->low / 2);
	int lit = clamp(share, 0.0, 1.0) * cells * dots + 0.5;

	return clamp(lit - at * dots, 0, dots);
}

static void chart_draw(struct chart *chart)
{
	unsigned int start = chart->label.length;
	struct field field = chart->field;

	chart->widest = max(chart->widest, chart->count);
	if (!opt_vertical.value)
		field_prefer_height(&field, chart->widest);
	else if (!opt_width.value)
		field.width = start + chart->widest;

	field_put(&field, opt_vertical.value ? field.height - 1 : 0, chart->label.chars, start);
	for (unsigned int row = 0; row < field.height; row++) {
		for (unsigned int col = 0; col < field.width - start; col++) {
			u32 *cell = &field.cells[row][start + col];

			if (opt_vertical.value)
				*cell = from_below[dots_lit(chart, col, field.height - 1 - row,
							    field.height, TEXTLCD_GLYPH_ROWS)];
			else
				*cell = from_left[dots_lit(chart, row, col, field.width - start,
							   TEXTLCD_GLYPH_COLS)];
		}
	}
	field_send(&field);
}

static void draw_arguments(struct chart *chart, int argc, char **argv)
{
	char *text = join_words(argc, argv);
	const char *problem = chart_read(chart, text);

	if (problem || !chart->count)
		fail_usage("%s", problem ?: "the value is empty");
	chart_draw(chart);
	free(text);
}

static void draw_input(struct chart *chart, struct input *input)
{
	char text[LINE_CHARS + 1];
	struct line line;

	while (input_line(input, &line)) {
		const char *problem = chart_read(chart, line_to_ascii(&line, text));

		if (problem)
			fail("%s, line %u: %s", input->name, input->number, problem);
	}
	if (!chart->count)
		fail("%s has no value\nGive a number such as 42 or 0.5.", input->name);
	chart_draw(chart);
}

static void follow_input(struct chart *chart, struct input *input)
{
	char text[LINE_CHARS + 1];
	struct line line;

	input->endless = true;
	stop_catch();
	for (; input_line(input, &line); chart->count = 0) {
		char *problem = chart_read(chart, line_to_ascii(&line, text));

		if (problem)
			warning("%s, line %u: %s", input->name, input->number, problem);
		else if (chart->count)
			chart_draw(chart);
		free(problem);
	}
}

static void run_bar(int argc, char **argv)
{
	struct display *display = display_open(true);
	struct chart chart = {};
	struct input input;

	if (argc && opt_follow.value)
		fail_usage("--follow takes no value as an argument");
	chart_init(&chart, display);
	input_from_file(&input, NULL);
	if (argc)
		draw_arguments(&chart, argc, argv);
	else if (opt_follow.value)
		follow_input(&chart, &input);
	else
		draw_input(&chart, &input);
	input_close(&input);
	display_close(display);
}

const struct command bar_command = {
	.name = "bar",
	.arguments = "[VALUE...]",
	.summary = "Draw a bar for each value, to the dot",
	.details = "Without VALUE, standard input has the values.",
	.example = "lcdctl bar --row 1 --label CPU 62",
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines, &opt_vertical, &opt_min,
			   &opt_max, &opt_label, &opt_follow),
	.max_args = ANY_NUMBER,
	.run = run_bar,
};
