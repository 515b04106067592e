// SPDX-License-Identifier: GPL-2.0
/*
 * print and clear
 */

#include <poll.h>
#include <unistd.h>

#include "command.h"
#include "layout/cells.h"
#include "layout/escapes.h"
#include "layout/field.h"
#include "stop.h"

static struct opt opt_wrap = { "wrap", 0, NULL, "break long lines between words" };
static struct opt opt_truncate = { "truncate", 0, NULL, "cut what does not fit without a warning" };
static struct opt opt_clear = { "clear", 0, NULL, "blank the rest of the screen" };
static struct opt opt_file = { "file", 'f', "FILE", "take the text from a file" };
static struct opt opt_follow = { "follow", 0, NULL, "show each line as it comes, scrolling" };
static struct opt opt_escapes = {
	"escapes", 'e', NULL, "expand \\n, \\0 to \\7 (glyphs), \\xHH (ROM), \\uHHHH"
};

static struct opt opt_raw = { "raw", 0, NULL, "send the bytes as they are, ESC sequences too" };

/**
 * struct page - a field that is being filled
 * @field: the field
 * @input: where the text comes from
 * @used: the rows filled so far
 * @line_rows: how many of them the present line has taken
 * @full: text came that found no row
 * @warned: the user knows that text was cut
 */
struct page {
	struct field field;
	struct input input;
	unsigned int used;
	unsigned int line_rows;
	bool full;
	bool warned;
};

static void warn_cut(struct page *page, const char *cure)
{
	if (!opt_truncate.value && !page->warned)
		warning("%s, line %u: does not fit in %ux%u cells, and is cut\n%s%s",
			page->input.name, page->input.number, page->field.width,
			page->field.height, cure, "--truncate cuts quietly.");
	page->warned = true;
}

static void add_row(struct page *page, const u32 *cells, unsigned int count)
{
	struct field *field = &page->field;

	if (page->used == field->height) {
		/* A line must not scroll its own start away unseen. */
		if (!opt_follow.value || page->line_rows == field->height) {
			if (count)
				warn_cut(page, "");
			page->full |= count;
			return;
		}
		field_scroll(field);
		page->used--;
	}

	page->line_rows++;
	if (!field_put(field, page->used++, cells, count))
		warn_cut(page, "--wrap breaks lines, 'lcdctl marquee' scrolls one, ");
}

/* Return: how many cells go on the first row. A word that fits on no row is split. */
static unsigned int find_break(const u32 *cells, unsigned int count, unsigned int width)
{
	if (count <= width)
		return count;
	for (unsigned int at = width; at && cells_trim(cells, at); at--)
		if (cells[at] == ' ' || (at > 1 && cells[at - 1] == '-' && cells[at - 2] != ' '))
			return at;
	return width;
}

static void add_paragraph(struct page *page, struct line *line)
{
	unsigned int at = 0, length;

	line_to_cells(line);
	length = cells_trim(line->chars, line->length);
	page->line_rows = 0;
	do {
		const u32 *cells = line->chars + at;
		unsigned int count = length - at;

		if (opt_wrap.value)
			count = find_break(cells, count, page->field.width);
		add_row(page, cells, cells_trim(cells, count));
		for (at += count; at < length && line->chars[at] == ' ';)
			at++;
	} while (at < length);
}

static void add_line(struct page *page, struct line *line)
{
	struct line part = {};

	if (opt_escapes.value)
		escapes_expand(line);

	for (unsigned int i = 0; i < line->length; i++) {
		if (line->chars[i] != '\n') {
			line_append(&part, line->chars[i]);
			continue;
		}
		add_paragraph(page, &part);
		part.length = 0;
	}
	if (part.length || !line->length)
		add_paragraph(page, &part);
	if (line->cut)
		warn_cut(page, "");
}

static void print_once(struct page *page)
{
	struct line line;

	while (!page->full && input_line(&page->input, &line))
		add_line(page, &line);
	if (!page->used && opt_file.value)
		warning("%s is empty, so the field is left blank", page->input.name);
	field_prefer_height(&page->field, max(page->used, 1U));
	field_send(&page->field);
}

static void print_following(struct page *page)
{
	struct line line;

	if (opt_row.value)
		field_prefer_height(&page->field, 1);
	page->input.endless = true;
	stop_catch();

	while (input_line(&page->input, &line)) {
		add_line(page, &line);
		field_send(&page->field);
		page->field.clear = false;
	}
}

static void print_raw(struct display *display, struct input *input)
{
	char bytes[TEXTLCD_ATOMIC_WRITE];
	ssize_t length;

	stop_catch();
	if (input->left)
		display_write(display, input->next, input->left);

	while (input->fd >= 0 && stop_poll(input->fd, POLLIN, FOREVER)) {
		length = read(input->fd, bytes, sizeof(bytes));
		if (length < 0)
			fail("cannot read %s: %s", input->name, strerror(errno));
		if (!length)
			break;
		display_write(display, bytes, length);
		display_flush(display);
	}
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
	struct page page = {};

	check_options(argc);
	display = display_open(true);
	field_init(&page.field, display);
	page.field.clear = opt_clear.value;
	page.field.move_cursor = true;

	if (argc)
		input_from_string(&page.input, text);
	else
		input_from_file(&page.input, opt_file.value);

	if (opt_raw.value)
		print_raw(display, &page.input);
	else if (opt_follow.value)
		print_following(&page);
	else
		print_once(&page);

	input_close(&page.input);
	display_close(display);
	free(text);
}

const struct command print_command = {
	.name = "print",
	.arguments = "[TEXT...]",
	.summary = "Show text from the arguments, a file or standard input",
	.details = "Each line replaces one row, and the other rows stay as they are.",
	.example = "lcdctl print --row 1 --align right \"$(date +%H:%M)\"",
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines, &opt_align, &opt_wrap,
			   &opt_truncate, &opt_clear, &opt_escapes, &opt_file, &opt_encoding,
			   &opt_follow, &opt_raw),
	.max_args = ANY_NUMBER,
	.run = run_print,
};

static void run_clear(int argc, char **argv)
{
	struct display *display = display_open(true);
	struct field field;

	if (opt_row.value || opt_column.value || opt_width.value || opt_lines.value) {
		field_init(&field, display);
		if (opt_row.value)
			field_prefer_height(&field, 1);
		field_send(&field);
	} else {
		display_control(display, TEXTLCD_IOC_CLEAR, NULL);
	}
	display_close(display);
}

const struct command clear_command = {
	.name = "clear",
	.summary = "Blank the screen, or a part of it",
	.details = "Clearing all of it also undoes the shift and takes the cursor home.",
	.example = "lcdctl clear --row 1",
	.options = OPTIONS(&opt_row, &opt_column, &opt_width, &opt_lines),
	.run = run_clear,
};
