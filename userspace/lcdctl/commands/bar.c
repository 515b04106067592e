// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "lcdctl/cli/place.h"
#include "lcdctl/cli/text.h"
#include "lib/base/quantity.h"
#include "lib/base/stop.h"
#include "lib/layout/bar.h"
#include "lib/layout/cells.h"

static struct opt opt_vertical = { "vertical", 0, NULL, "a column for each value, not a row" };
static struct opt opt_min = { "min", 0, "NUMBER", "the value of an empty bar (0)" };
static struct opt opt_max = { "max", 0, "NUMBER", "the value of a full bar (100)" };
static struct opt opt_label = { "label", 0, "TEXT", "text to the left of the first bar" };
static struct opt opt_follow = { "follow", 0, NULL, "redraw for each line of standard input" };

/**
 * struct chart - bars side by side
 * @field: all the room that they may take
 * @label: in cells, with the space after it
 * @low: the value of an empty bar
 * @high: that of a full one
 * @units: what the range and the values count in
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
	struct units units;
	unsigned int room;
	unsigned int widest;
	unsigned int count;
	double values[TEXTLCD_MAX_COLS];
};

static double range_end(struct chart *chart, const struct opt *opt, double fallback)
{
	double end = fallback;
	const char *problem = opt->value ? units_limit(&chart->units, opt->value, &end) : NULL;

	if (problem)
		fail_usage("--%s must be a number: %s", opt->name, problem);
	return end;
}

static void chart_init(struct chart *chart, struct display *display)
{
	struct field *field = &chart->field;

	chart->low = range_end(chart, &opt_min, 0);
	chart->high = range_end(chart, &opt_max, 100);
	if (chart->low >= chart->high)
		fail_usage("--min must be less than --max");

	place_field(field, display);
	check_problem(field_check_font(field));
	line_from_argument(&chart->label, opt_label.value ?: "");
	line_to_cells(&chart->label);
	if (chart->label.length)
		line_append(&chart->label, ' ');
	if (chart->label.length >= field->width)
		fail_usage("the label leaves no room for a bar in %u cells", field->width);
	chart->room = opt_vertical.value ? field->width - chart->label.length : field->height;
}

/* Adds values. Return: NULL, or a new string that says what is wrong with @line. */
static char *chart_read(struct chart *chart, const struct line *line)
{
	char *text = line_to_string(line), *problem = NULL;
	struct quantity number;

	for (const char *rest = skip_spaces(text); !problem && *rest;) {
		problem = quantity_take(&rest, &number);
		if (!problem)
			problem = units_check(&chart->units, number.unit);
		if (!problem && chart->count == chart->room)
			problem = format_string("too many values: there is room for %u",
						chart->room);
		if (!problem)
			chart->values[chart->count++] = number.value;
	}
	free(text);
	return problem;
}

static double chart_share(const struct chart *chart, unsigned int bar)
{
	return bar < chart->count ? bar_share(chart->values[bar], chart->low, chart->high) : 0;
}

static void put_rows(const struct chart *chart, struct field *field, unsigned int start)
{
	for (unsigned int row = 0; row < field->height; row++)
		bar_level(field, field->cells[row] + start, field->width - start,
			  chart_share(chart, row));
}

static void put_columns(const struct chart *chart, struct field *field, unsigned int start)
{
	u32 cells[TEXTLCD_MAX_ROWS];

	for (unsigned int col = start; col < field->width; col++) {
		bar_upright(field, cells, field->height, chart_share(chart, col - start));
		for (unsigned int row = 0; row < field->height; row++)
			field->cells[row][col] = cells[field->height - 1 - row];
	}
}

static void chart_draw(struct chart *chart)
{
	unsigned int start = chart->label.length;
	struct field field = chart->field;

	check_problem(field_read_modes(&field));
	chart->widest = max(chart->widest, chart->count);
	if (!opt_vertical.value)
		field_prefer_height(&field, chart->widest);
	else if (!opt_width.value)
		field.width = start + chart->widest;

	field_put(&field, opt_vertical.value ? field.height - 1 : 0, chart->label.chars, start);
	if (opt_vertical.value)
		put_columns(chart, &field, start);
	else
		put_rows(chart, &field, start);
	check_problem(field_send(&field));
}

static void draw_arguments(struct chart *chart, int argc, char **argv)
{
	char *text = join_words(argc, argv);
	const char *problem;
	struct line line;

	line_from_argument(&line, text);
	problem = chart_read(chart, &line);
	if (problem || !chart->count)
		fail_usage("%s", problem ?: "the value is empty");
	chart_draw(chart);
	free(text);
}

static void need_value(const struct chart *chart, const struct input *input)
{
	check_problem(input->problem);
	if (!chart->count)
		fail("%s has no value\nGive a number such as 42 or 0.5.", input->name);
}

static void draw_input(struct chart *chart, struct input *input)
{
	struct line line;

	while (input_line(input, &line)) {
		const char *problem = chart_read(chart, &line);

		if (problem)
			fail("%s, line %u: %s", input->name, input->number, problem);
	}
	need_value(chart, input);
	chart_draw(chart);
}

/* Return: whether the chart has new values. A bad or empty line leaves the old ones. */
static bool follow_line(struct chart *chart, const struct input *input, const struct line *line)
{
	unsigned int count = chart->count;
	double values[TEXTLCD_MAX_COLS];
	char *problem;

	/* An unfinished line may end within a number. A progress report is never finished. */
	if (input->unfinished && !input->progress)
		return false;

	memcpy(values, chart->values, sizeof(values));
	chart->count = 0;
	problem = chart_read(chart, line);
	if (!problem && chart->count) {
		chart->widest = max(chart->widest, chart->count);
		return true;
	}

	if (problem && !input->unfinished)
		warning("%s, line %u: %s", input->name, input->number, problem);
	free(problem);
	memcpy(chart->values, values, sizeof(values));
	chart->count = count;
	return false;
}

static void follow_input(struct chart *chart, struct input *input)
{
	struct line line;

	input_follow(input);
	while (input_wait(input, FOREVER)) {
		bool news = false;

		while (input_take(input, &line))
			news |= follow_line(chart, input, &line);
		if (news && !stop_requested())
			chart_draw(chart);
	}
	if (input->number && !stop_requested())
		need_value(chart, input);
}

static void run_bar(int argc, char **argv)
{
	struct display *display = open_chosen(true);
	struct chart chart = {};
	struct input input;

	if (argc && opt_follow.value)
		fail_usage("--follow takes no value as an argument");
	chart_init(&chart, display);
	open_text_file(&input, NULL);
	if (argc)
		draw_arguments(&chart, argc, argv);
	else if (opt_follow.value)
		follow_input(&chart, &input);
	else
		draw_input(&chart, &input);
	close_text(&input);
	check_problem(display_close(display));
}

const struct command bar_command = {
	.name = "bar",
	.arguments = "[VALUE...]",
	.summary = "Draw a bar for each value, to the dot",
	.details = "A value may be 42, 42,5 or '42 %'. Without one, standard input has them.",
	.example = "lcdctl bar --row 1 --label CPU 62",
	.lasting = WORDS("bar --follow"),
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines, &opt_vertical, &opt_min,
			   &opt_max, &opt_label, &opt_follow, &opt_encoding),
	.max_args = ANY_NUMBER,
	.run = run_bar,
};
