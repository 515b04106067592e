// SPDX-License-Identifier: GPL-2.0

#include <locale.h>
#include <time.h>

#include "command.h"
#include "lcdctl/cli/place.h"
#include "lcdctl/cli/text.h"
#include "lib/base/stop.h"
#include "lib/layout/cells.h"
#include "lib/layout/digits.h"

static struct opt opt_format = { "format", 0, "FORMAT", "as for date (%H:%M:%S; big: %H:%M)" };
static struct opt opt_big = { "big", 0, NULL, "in large digits" };
static struct opt opt_once = { "once", 0, NULL, "show the time and exit" };

static void format_time(char *text, size_t size, time_t now)
{
	const char *usual = opt_big.value ? "%H:%M" : "%H:%M:%S";
	const char *format = opt_format.value ?: usual;
	struct tm local;

	/* The time zone may have changed since the last tick. */
	tzset();
	if (!localtime_r(&now, &local) || !strftime(text, size, format, &local))
		fail_usage("--format gives no text, or far too much");
}

/* Return: the rows that the text has. */
static unsigned int put_rows(struct field *field, struct input *input)
{
	static bool warned;
	unsigned int rows = 0;
	struct line line;
	bool fits = true;

	for (; input_line(input, &line); rows++) {
		line_to_cells(&line);
		fits &= rows < field->height && field_put(field, rows, line.chars, line.length);
	}

	if (!fits && !warned)
		warning("the time does not fit in %ux%u cells, and is cut\nShorten --format.",
			field->width, field->height);
	warned |= !fits;
	return rows;
}

static void show_time(struct field *field, time_t now)
{
	static bool warned;
	struct input input;
	struct line line;
	char text[1024];

	format_time(text, sizeof(text), now);
	input_from_argument(&input, text, option_encoding());
	input.quiet = warned;
	if (opt_big.value) {
		input_join(&input, &line);
		line_to_cells(&line);
		check_problem(digits_put(field, &line));
	} else {
		field_prefer_height(field, put_rows(field, &input));
	}
	warned = input.quiet;
	close_text(&input);
	check_problem(field_send(field));
}

/* Return: false if a stop is asked for before the next second starts. */
static bool tick(struct field *field)
{
	struct timespec now, after;

	clock_gettime(CLOCK_REALTIME, &now);
	show_time(field, now.tv_sec);
	if (opt_once.value)
		return false;

	clock_gettime(CLOCK_REALTIME, &after);
	return stop_sleep(after.tv_sec == now.tv_sec ? 1000 - after.tv_nsec / NSEC_PER_MSEC : 0);
}

static void run_clock(int argc, char **argv)
{
	struct display *display = open_chosen(true);
	struct field field;

	setlocale(LC_TIME, "");
	place_field(&field, display);
	if (opt_big.value)
		place_digits(&field);

	stop_catch();
	while (tick(&field))
		continue;

	if (!opt_once.value) {
		field_blank(&field);
		check_problem(field_leave(&field));
	}
	check_problem(display_close(display));
}

const struct command clock_command = {
	.name = "clock",
	.summary = "Show the time until stopped",
	.details = "On a signal it blanks its cells, so that no stale time stays on the glass.",
	.example = "lcdctl clock --align center --format '%H:%M:%S%n%a %d %b'",
	.lasting = WORDS("clock"),
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines, &opt_align, &opt_format,
			   &opt_big, &opt_once, &opt_encoding),
	.run = run_clock,
};
