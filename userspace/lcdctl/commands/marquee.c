// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "lcdctl/cli/place.h"
#include "lcdctl/cli/text.h"
#include "lib/base/stop.h"
#include "lib/layout/cells.h"
#include "lib/layout/marquee.h"

#define MAX_CELLS	(LINE_CHARS - MARQUEE_GAP)

static struct opt opt_interval = {
	"interval", 0, "MS", "the time for one step (350)", .unit = "ms"
};

static struct opt opt_count = { "count", 0, "ROUNDS", "exit after so many rounds" };
static struct opt opt_follow = {
	"follow", 0, NULL, "each line of standard input replaces the text"
};

/**
 * struct marquee - text that scrolls
 * @field: its row
 * @text: in cells
 * @interval_ms: the time for a step
 * @step: how many it has made
 */
struct marquee {
	struct field field;
	struct line text;
	int interval_ms;
	u64 step;
};

static void put_step(struct marquee *marquee, u64 step)
{
	marquee->step = step;
	marquee_window(marquee->field.cells[0], marquee->field.width, marquee->text.chars,
		       marquee->text.length, step);
}

static void show_step(struct marquee *marquee, u64 step)
{
	put_step(marquee, step);
	check_problem(field_send(&marquee->field));
}

static void scroll_arguments(struct marquee *marquee, int argc, char **argv)
{
	u64 steps = option_number(&opt_count, 1, INT_MAX, INT_MAX);
	char *text = join_words(argc, argv);

	line_from_argument(&marquee->text, text);
	line_to_cells(&marquee->text);
	free(text);
	if (marquee->text.length > MAX_CELLS || marquee->text.cut)
		fail_usage("the text is longer than %d characters", MAX_CELLS);
	steps *= marquee_steps(marquee->field.width, marquee->text.length);

	stop_catch();
	show_step(marquee, 0);
	while (marquee->step < steps && stop_sleep(marquee->interval_ms))
		show_step(marquee, marquee->step + 1);
}

/* Return: whether there is a new text. A script that polls a player repeats the old one. */
static bool take_text(struct marquee *marquee, struct input *input)
{
	struct line *text = &marquee->text, line;
	bool any = false;

	while (input_take(input, &line))
		any = true;
	if (!any)
		return false;

	if (line.cut && !input->unfinished)
		warning("%s, line %u: is cut after %d characters", input->name, input->number,
			LINE_CHARS);
	line_to_cells(&line);
	line.length = cells_trim(line.chars, line.length);
	if (line.length > marquee->field.width && line.length == text->length &&
	    !memcmp(line.chars, text->chars, line.length * sizeof(*line.chars)))
		return false;
	line_copy(text, &line);
	return true;
}

static void scroll_input(struct marquee *marquee)
{
	bool moves = false;
	struct input input;
	long long due = 0;

	open_text_file(&input, NULL);
	input_follow(&input);
	while (input_wait(&input, moves ? max(due - now_ms(), 0LL) : FOREVER)) {
		if (take_text(marquee, &input))
			show_step(marquee, 0);
		else if (moves && now_ms() >= due)
			show_step(marquee, marquee->step + 1);
		else
			continue;
		moves = marquee->text.length > marquee->field.width;
		due = now_ms() + marquee->interval_ms;
	}
	close_text(&input);
}

static void run_marquee(int argc, char **argv)
{
	struct marquee marquee = {
		.interval_ms = option_number(&opt_interval, 10, 60000, MARQUEE_STEP_MS),
	};
	struct display *display;

	options_exclude(&opt_follow, &opt_count);
	if (opt_follow.value && argc)
		fail_usage("--follow takes no text as an argument");
	if (!opt_follow.value && !argc)
		fail_usage("marquee needs TEXT..., or --follow");

	display = open_chosen(true);
	place_field(&marquee.field, display);
	field_prefer_height(&marquee.field, 1);
	if (argc)
		scroll_arguments(&marquee, argc, argv);
	else
		scroll_input(&marquee);

	if (marquee.step) {
		put_step(&marquee, 0);
		check_problem(field_leave(&marquee.field));
	}
	check_problem(display_close(display));
}

const struct command marquee_command = {
	.name = "marquee",
	.arguments = "[TEXT...]",
	.summary = "Scroll text along one row until stopped",
	.details = "The other rows stand still. At the end it shows the start of the text.",
	.example = "lcdctl marquee --row 1 --count 2 'The backup finished without errors'",
	.lasting = WORDS("marquee TEXT", "marquee --follow"),
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_interval, &opt_count,
			   &opt_follow, &opt_encoding),
	.max_args = ANY_NUMBER,
	.run = run_marquee,
};
