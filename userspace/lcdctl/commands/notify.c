// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "command.h"
#include "lcdctl/cli/cover.h"
#include "lcdctl/cli/input.h"
#include "lcdctl/cli/place.h"
#include "lcdctl/cli/text.h"
#include "lib/base/color.h"
#include "lib/base/stop.h"
#include "lib/layout/cells.h"
#include "screen/screen.h"

#define DEFAULT_MS	5000
#define MAX_SECONDS	86400
/* The time to read a row, and the least in which the liquid crystal shows it at all */
#define ROW_MS		1000
#define MIN_ROW_MS	250
#define FLASHES		3
#define FLASH_MS	250

static struct opt opt_for = {
	"for", 0, "SECONDS", "how long, or forever (5, or the time to read it)", .unit = "s"
};

static struct opt opt_until_key = { "until-key", 0, NULL, "stay until a key is pressed" };
static struct opt opt_color = { "color", 0, "COLOR", "the light's colour: a name or #rrggbb" };
static struct opt opt_flash = { "flash", 0, NULL, "begin with three flashes" };

struct row {
	unsigned int count;
	u32 cells[TEXTLCD_MAX_COLS];
};

/**
 * struct notice - a text, wrapped for the display
 * @field: the whole screen
 * @rows: the text
 * @count: how many rows it takes
 * @total_ms: how long it stays
 * @row_ms: the time for each row, if it has to scroll
 * @last_tick: after so many of those times, the last whole round is on its last rows
 */
struct notice {
	struct field field;
	struct row *rows;
	unsigned int count;
	long long total_ms;
	int row_ms;
	long long last_tick;
};

static void add_paragraph(struct notice *notice, struct line *line)
{
	unsigned int at = 0, length;

	line_to_cells(line);
	length = cells_trim(line->chars, line->length);
	while (at < length && line->chars[at] == ' ')
		at++;

	do {
		const u32 *cells = line->chars + at;
		struct row *row;

		notice->rows = reallocarray(notice->rows, notice->count + 1, sizeof(*row));
		if (!notice->rows)
			out_of_memory();
		row = &notice->rows[notice->count++];
		row->count = cells_wrap(line->chars, &at, length, notice->field.width);
		memcpy(row->cells, cells, row->count * sizeof(*cells));
	} while (at < length);
}

static void add_text(struct notice *notice, const char *text)
{
	struct input input;
	struct line line;

	input_from_argument(&input, text, option_encoding());
	while (input_line(&input, &line)) {
		add_paragraph(notice, &line);
		if (line.cut)
			fail_usage("a line of the text is longer than %d characters", LINE_CHARS);
	}
	close_text(&input);
}

static bool has_cell(const struct notice *notice, u32 cell)
{
	for (const struct row *row = notice->rows; row < notice->rows + notice->count; row++)
		for (unsigned int col = 0; col < row->count; col++)
			if (row->cells[col] == cell)
				return true;
	return false;
}

/* A cover starts with no glyphs. It gets those of the text, and its other slots stay free. */
static void cover_with_glyphs(const struct notice *notice)
{
	struct display *display = notice->field.display;
	struct textlcd_glyph glyphs[TEXTLCD_GLYPHS] = {};

	for (u32 slot = 0; slot < display->slots; slot++) {
		glyphs[slot].index = slot;
		if (!has_cell(notice, TEXTLCD_CELL_DIRECT + slot))
			continue;
		check_problem(display_control(display, TEXTLCD_IOC_GET_GLYPH, &glyphs[slot]));
	}

	cover_put_up(display);
	for (u32 slot = 0; slot < display->slots; slot++) {
		if (!(glyphs[slot].flags & TEXTLCD_GLYPH_DEFINED))
			continue;
		glyphs[slot].flags = 0;
		check_problem(display_control(display, TEXTLCD_IOC_SET_GLYPH, &glyphs[slot]));
	}
}

static bool scrolls(const struct notice *notice)
{
	return notice->count > notice->field.height;
}

/* A round of scrolling has the time for each row, and for one more at the end. */
static void plan_times(struct notice *notice)
{
	int round = notice->count + 1;
	int needed_ms = scrolls(notice) ? min(round, MAX_SECONDS) * ROW_MS : 0;

	notice->total_ms = opt_until_key.value ? NO_END : max(DEFAULT_MS, needed_ms);
	notice->total_ms = option_duration(&opt_for, notice->total_ms);

	notice->row_ms = clamp(notice->total_ms / round, 1LL * MIN_ROW_MS, 1LL * ROW_MS);
	notice->last_tick = max(notice->total_ms / notice->row_ms / round, 1LL) * round - 1;
	if (scrolls(notice) && notice->total_ms / round < MIN_ROW_MS)
		warning("the text takes %u rows, which is too many for that time\n%s%d.",
			notice->count, "To read it all, give --for ", needed_ms / 1000);
}

/* Shows the rows that are due @ms after the start. Return: when that changes. */
static long long show_rows(struct notice *notice, long long ms)
{
	struct field *field = &notice->field;
	int spare = (int)field->height - (int)notice->count;
	long long tick = min(ms / notice->row_ms, notice->last_tick);
	int first = -spare / 2;

	/* The first rows appear together, so they all get their time before one goes. */
	if (scrolls(notice))
		first = clamp((int)(tick % (notice->count + 1)) - (int)field->height + 1, 0,
			      -spare);

	for (int row = max(-first, 0); row < (int)field->height; row++)
		if (first + row < (int)notice->count)
			field_put(field, row, notice->rows[first + row].cells,
				  notice->rows[first + row].count);
	check_problem(field_send(field));
	return scrolls(notice) && tick < notice->last_tick ? (tick + 1) * notice->row_ms : NO_END;
}

/* The text flashes where the light cannot. Return: when that changes. */
static long long show_flash(struct display *display, u32 level, long long ms)
{
	int phase = min(ms / FLASH_MS, 2LL * FLASHES);
	bool on = phase % 2 == 0;

	if (level)
		check_problem(display_set(display, TEXTLCD_IOC_SET_BACKLIGHT, on ? level : 0));
	else
		check_problem(display_set(display, TEXTLCD_IOC_SET_DISPLAY, on));
	return phase < 2 * FLASHES ? (phase + 1) * FLASH_MS : NO_END;
}

/* Return: whether a key has ended it. */
static bool show_notice(struct notice *notice, struct keys *keys)
{
	struct display *display = notice->field.display;
	bool has_light = display->info.caps & TEXTLCD_CAP_BACKLIGHT;
	u32 level = has_light ? get_value(display, TEXTLCD_IOC_GET_BACKLIGHT) : 0;
	long long start = now_ms(), ms = 0, next;

	cover_set_end(start + notice->total_ms);
	do {
		next = notice->total_ms;
		if (opt_flash.value)
			next = min(next, show_flash(display, level, ms));
		next = min(next, show_rows(notice, ms));
		if (await_key(keys, start + next).code)
			return true;
		ms = max(now_ms() - start, next);
	} while (ms < notice->total_ms && !stop_requested());
	return false;
}

static void run_notify(int argc, char **argv)
{
	u32 color = opt_color.value ? parse_color("--color", opt_color.value) : 0;
	struct keys keys = { .for_cover = opt_until_key.value, .arrivals = -1 };
	char *text = join_words(argc, argv);
	struct notice notice = {};
	struct display *display;
	bool answered;

	if (opt_input.value && !opt_until_key.value)
		fail_usage("--input is for --until-key");
	display = open_chosen(true);
	place_field(&notice.field, display);
	notice.field.align = ALIGN_CENTER;
	add_text(&notice, text);
	plan_times(&notice);

	stop_catch();
	if (opt_until_key.value)
		need_keys(&keys, display);
	cover_with_glyphs(&notice);
	cover_has_keys(&keys);
	if (opt_color.value && display->info.caps & TEXTLCD_CAP_COLOR)
		check_problem(display_set(display, TEXTLCD_IOC_SET_COLOR, color));
	else if (opt_color.value)
		warning("%s has no coloured light, so --color does nothing", display->name);

	answered = show_notice(&notice, &keys);
	cover_end(display, answered);
	check_problem(display_close(display));
	free(notice.rows);
	free(text);
	if (opt_until_key.value && !answered)
		exit(EXIT_FAILURE);
}

const struct command notify_command = {
	.name = "notify",
	.arguments = "TEXT...",
	.summary = "Cover the screen with a notice for some seconds",
	.details = "The text is wrapped and centred, and scrolls if need be. Other programs go on\n"
		   "writing underneath; their text and their light are back afterwards.",
	.example = "lcdctl notify --for 10 --flash 'Door open'",
	.lasting = WORDS("notify --for 600 TEXT"),
	.options = OPTIONS(&opt_for, &opt_until_key, &opt_input, &opt_color, &opt_flash,
			   &opt_encoding),
	.min_args = 1,
	.max_args = ANY_NUMBER,
	.run = run_notify,
};
