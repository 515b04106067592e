// SPDX-License-Identifier: GPL-2.0
/*
 * print and clear
 */

#include "command.h"
#include "lcdctl/cli/place.h"
#include "lcdctl/cli/text.h"
#include "lib/base/stop.h"
#include "lib/layout/cells.h"
#include "lib/text/escapes.h"

static struct opt opt_wrap = { "wrap", 0, NULL, "break long lines between words" };
static struct opt opt_truncate = { "truncate", 0, NULL, "cut what does not fit without a warning" };
static struct opt opt_clear = { "clear", 0, NULL, "blank the rest of the screen" };
static struct opt opt_file = { "file", 'f', "FILE", "take the text from a file" };
static struct opt opt_follow = { "follow", 0, NULL, "show each line as it comes, scrolling" };
static struct opt opt_escapes = {
	"escapes", 'e', NULL, "expand \\n, \\0 to \\7 (glyphs), \\xHH (ROM), \\uHHHH"
};

static struct opt opt_raw = { "raw", 0, NULL, "send the bytes as they are, ESC sequences too" };

/* After so many empty lines beyond the field, no text is going to follow. */
#define MAX_SPARE_ROWS	1000

/**
 * struct page - a field that is being filled
 * @field: the field
 * @input: where the text comes from
 * @used: the rows filled so far
 * @line_rows: how many of them the present line has taken
 * @spare_rows: how many empty rows found no room
 * @full: text came that found no row
 */
struct page {
	struct field field;
	struct input *input;
	unsigned int used;
	unsigned int line_rows;
	unsigned int spare_rows;
	bool full;
};

/* Return: true at most once. */
static bool should_warn_of_cut(void)
{
	static bool warned;
	bool first = !warned;

	warned = true;
	return first && !opt_truncate.value;
}

static void warn_too_long(const struct page *page)
{
	if (should_warn_of_cut())
		warning("%s, line %u: does not fit in %ux%u cells, and is cut\n%s",
			page->input->name, page->input->number, page->field.width,
			page->field.height, "--truncate cuts quietly.");
}

static void warn_too_wide(const struct page *page)
{
	if (should_warn_of_cut())
		warning("%s, line %u: is wider than a row of %u cells, and is cut\n%s",
			page->input->name, page->input->number, page->field.width,
			"--wrap breaks lines, 'lcdctl marquee' scrolls one, --truncate cuts quietly.");
}

static void add_row(struct page *page, const u32 *cells, unsigned int count)
{
	struct field *field = &page->field;

	if (page->used == field->height) {
		/* A line must not scroll its own start away unseen. */
		if (!opt_follow.value || page->line_rows == field->height) {
			page->full = page->full || count || ++page->spare_rows > MAX_SPARE_ROWS;
			if (page->full)
				warn_too_long(page);
			return;
		}
		field_scroll(field);
		page->used--;
	}

	page->line_rows++;
	if (!field_put(field, page->used++, cells, count))
		warn_too_wide(page);
}

static void add_paragraph(struct page *page, struct line *line)
{
	unsigned int width = opt_wrap.value ? page->field.width : LINE_CHARS;
	unsigned int at = 0, length;

	line_to_cells(line);
	length = cells_trim(line->chars, line->length);
	page->line_rows = 0;
	do {
		const u32 *cells = line->chars + at;

		add_row(page, cells, cells_wrap(line->chars, &at, length, width));
	} while (at < length);
}

static void add_line(struct page *page, const struct line *line)
{
	struct line part;

	line_clear(&part);
	for (unsigned int i = 0; i < line->length; i++) {
		if (line->chars[i] != '\n') {
			line_append(&part, line->chars[i]);
			continue;
		}
		add_paragraph(page, &part);
		line_clear(&part);
	}
	if (part.length || !line->length)
		add_paragraph(page, &part);
	if (line->cut)
		warn_too_long(page);
}

static void print_once(struct page *page)
{
	struct line line;

	page->input->excerpt = true;
	while (!page->full && input_line(page->input, &line)) {
		const char *problem = opt_escapes.value ? escapes_expand(&line) : NULL;

		if (problem)
			fail_usage("%s", problem);
		add_line(page, &line);
	}
	check_problem(page->input->problem);
	if (page->input->cut)
		warn_too_long(page);
	if (!page->used && opt_file.value)
		warning("%s is empty, so the field is left blank", page->input->name);
	field_prefer_height(&page->field, max(page->used, 1U));
	check_problem(field_send(&page->field));
}

/* @before is the page without its last line, for the next state of that line to go on. */
static void follow_line(struct page *page, struct page *before, struct line *line)
{
	char *problem = opt_escapes.value ? escapes_expand(line) : NULL;
	const struct input *input = page->input;

	if (input->replaces)
		*page = *before;
	else
		*before = *page;

	if (!problem)
		add_line(page, line);
	else if (!input->unfinished)
		warning("%s, line %u: %s", input->name, input->number, problem);
	free(problem);
}

static void print_following(struct page *page)
{
	struct page before;
	struct line line;

	if (opt_row.value)
		field_prefer_height(&page->field, 1);
	before = *page;

	input_follow(page->input);
	while (input_wait(page->input, FOREVER)) {
		bool news = false;

		for (; input_take(page->input, &line); news = true)
			follow_line(page, &before, &line);
		if (!news || stop_requested())
			continue;
		check_problem(field_send(&page->field));
		page->field.clear = false;
		before.field.clear = false;
	}
}

static void print_raw(struct display *display, struct input *input)
{
	input_follow(input);
	do {
		const char *bytes;
		size_t length = input_take_bytes(input, &bytes);

		if (length)
			check_problem(display_write(display, bytes, length));
		check_problem(display_flush(display));
	} while (input_wait(input, FOREVER));
}

static void check_options(int argc)
{
	struct opt *const *layout = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines,
					    &opt_align, &opt_wrap, &opt_truncate, &opt_clear,
					    &opt_escapes, &opt_encoding);

	if (argc && (opt_file.value || opt_follow.value))
		fail_usage("--%s takes no text as an argument", opt_file.value ? "file" : "follow");
	for (; *layout; layout++)
		options_exclude(&opt_raw, *layout);
}

static void run_print(int argc, char **argv)
{
	char *text = join_words(argc, argv);
	struct display *display;
	struct input input;
	struct page page = { .input = &input };

	check_options(argc);
	display = open_chosen(true);
	place_field(&page.field, display);
	page.field.clear = opt_clear.value;
	/* Text with a place of its own shares the screen, and the cursor is another writer's. */
	page.field.move_cursor = opt_clear.value || !place_is_given();

	if (argc)
		input_from_argument(&input, text, option_encoding());
	else
		open_text_file(&input, opt_file.value);

	if (opt_raw.value)
		print_raw(display, &input);
	else if (opt_follow.value)
		print_following(&page);
	else
		print_once(&page);

	close_text(&input);
	check_problem(display_close(display));
	free(text);
}

const struct command print_command = {
	.name = "print",
	.arguments = "[TEXT...]",
	.summary = "Show text from the arguments, a file or standard input",
	.details = "Each line replaces one row, and the other rows stay as they are.",
	.example = "lcdctl print --row 1 --align right \"$(date +%H:%M)\"",
	.lasting = WORDS("print --follow", "print --raw"),
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines, &opt_align, &opt_wrap,
			   &opt_truncate, &opt_clear, &opt_escapes, &opt_file, &opt_encoding,
			   &opt_follow, &opt_raw),
	.max_args = ANY_NUMBER,
	.run = run_print,
};

static void run_clear(int argc, char **argv)
{
	struct display *display = open_chosen(true);
	struct field field;

	if (place_is_given()) {
		place_field(&field, display);
		if (opt_row.value)
			field_prefer_height(&field, 1);
		check_problem(field_send(&field));
	} else {
		check_problem(display_control(display, TEXTLCD_IOC_CLEAR, NULL));
	}
	check_problem(display_close(display));
}

const struct command clear_command = {
	.name = "clear",
	.summary = "Blank the screen, or a part of it",
	.details = "Clearing all of it also undoes the shift and takes the cursor home.",
	.example = "lcdctl clear --row 1",
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines),
	.run = run_clear,
};
