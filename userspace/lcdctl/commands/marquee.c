// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "layout/cells.h"
#include "layout/field.h"
#include "stop.h"

/* Liquid crystal needs about 250 ms to turn; a faster text smears. */
#define DEFAULT_INTERVAL_MS	350
#define GAP			3

static struct opt opt_interval = { "interval", 0, "MS", "the time for one step (350)" };
static struct opt opt_count = { "count", 0, "ROUNDS", "exit after so many rounds" };

static void show_step(struct field *field, const struct line *ring, unsigned int step)
{
	for (unsigned int col = 0; col < field->width; col++)
		field->cells[0][col] = ring->chars[(step + col) % ring->length];
	field_send(field);
}

static void scroll(struct field *field, const struct line *ring)
{
	int interval = option_number(&opt_interval, 10, 60000, DEFAULT_INTERVAL_MS);
	u64 steps = (u64)option_number(&opt_count, 1, INT_MAX, INT_MAX) * ring->length;
	u64 step = 0;

	stop_catch();
	show_step(field, ring, 0);
	while (step < steps && stop_sleep(interval))
		show_step(field, ring, ++step % ring->length);
	show_step(field, ring, 0);
}

static void run_marquee(int argc, char **argv)
{
	struct display *display = display_open(true);
	char *text = join_words(argc, argv);
	struct field field;
	struct line ring;

	field_init(&field, display);
	field_prefer_height(&field, 1);
	cells_from_string(&ring, text);
	for (unsigned int i = 0; i < GAP || ring.length < field.width; i++)
		line_append(&ring, ' ');
	if (ring.cut)
		fail_usage("the text is longer than %d characters", LINE_CHARS - GAP);

	scroll(&field, &ring);
	display_close(display);
	free(text);
}

const struct command marquee_command = {
	.name = "marquee",
	.arguments = "TEXT...",
	.summary = "Scroll text along one row until stopped",
	.details = "The other rows stand still. At the end it shows the start of the text.",
	.example = "lcdctl marquee --row 1 --count 2 'The backup finished without errors'",
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_interval, &opt_count),
	.min_args = 1,
	.max_args = ANY_NUMBER,
	.run = run_marquee,
};
