// SPDX-License-Identifier: GPL-2.0
/*
 * From lines to pages.
 */

#include <stdlib.h>

#include "parse.h"

/**
 * struct reader - how far a template has been read
 * @template: what it becomes
 * @input: where it comes from
 * @page: the page that is being filled, or NULL between two
 * @row: the row that the next line is
 * @bare: the line of that page's first condition, while the page has no row; otherwise 0
 */
struct reader {
	struct template *template;
	struct input *input;
	struct page *page;
	unsigned int row;
	unsigned int bare;
};

static bool ends_page(const struct line *line)
{
	static const u32 dashes[] = { '-', '-', '-' };

	return line->length == ARRAY_SIZE(dashes) && !memcmp(line->chars, dashes, sizeof(dashes));
}

static void free_pieces(struct piece *piece)
{
	while (piece) {
		struct piece *next = piece->next;

		free(piece->text.cells);
		free(piece);
		piece = next;
	}
}

static void end_page(struct reader *reader)
{
	if (reader->bare)
		input_refuse(reader->input, "%s, line %u: this condition's page has no rows\n%s",
			     reader->input->name, reader->bare,
			     "A condition goes below the --- that starts its page.");
	reader->page = NULL;
	reader->row = 0;
}

/* Gives a line's pieces to the page that is being filled, or else starts one. */
static bool add_pieces(struct reader *reader, struct piece *first, unsigned int height)
{
	struct template *template = reader->template;

	if (!is_condition(first) && reader->row >= height)
		return refuse(reader->input,
			      "this is row %u of a page, and there is room for %u\n%s",
			      reader->row + 1, height, "A line of --- starts the next page.");
	if (!reader->page) {
		if (template->count == MAX_PAGES)
			return refuse(reader->input, "a template has at most %d pages", MAX_PAGES);
		reader->page = &template->pages[template->count++];
		reader->bare = reader->input->number;
	}

	if (is_condition(first)) {
		first->next = reader->page->conditions;
		reader->page->conditions = first;
	} else {
		reader->page->rows[reader->row++] = first;
		template->height = max(template->height, reader->row);
		reader->bare = 0;
	}
	return true;
}

static void add_line(struct reader *reader, const struct line *line, unsigned int height)
{
	struct piece *first = NULL;

	if (!row_parse(&first, &reader->template->values, reader->input, line) ||
	    !add_pieces(reader, first, height))
		free_pieces(first);
}

void template_read(struct template *template, struct input *input, unsigned int height, bool flow)
{
	struct reader reader = { .template = template, .input = input };
	struct line line;

	while (input_line(input, &line)) {
		bool commented;

		if (line.cut || input->number > MAX_LINES) {
			refuse(input, "a template has at most %d lines of %d characters", MAX_LINES,
			       LINE_CHARS);
			break;
		}

		commented = row_trim(&line);
		for (unsigned int i = 0; i < line.length; i++)
			template->digest = digest_add_unless_digit(template->digest, line.chars[i]);
		if (ends_page(&line) || (flow && reader.row == height))
			end_page(&reader);
		if (!line.length)
			reader.row += !commented;
		else if (!ends_page(&line))
			add_line(&reader, &line, height);
	}
	end_page(&reader);
	if (!template->count)
		input_refuse(input, "%s has nothing to show\nA template has a line for each row.",
			     input->name);
	if (input->problem)
		template_free(template);
}

void template_free(struct template *template)
{
	for (unsigned int i = 0; i < template->count; i++) {
		for (unsigned int row = 0; row < TEXTLCD_MAX_ROWS; row++)
			free_pieces(template->pages[i].rows[row]);
		free_pieces(template->pages[i].conditions);
	}
	values_free(&template->values);
	*template = (struct template){};
}

/*
 * Each default template has room for "raspberrypi" and the longest IPv4 address, as far as its
 * width allows. The first template that fits the field is taken, and cut into pages. No default
 * needs more than one wake-up in two seconds.
 */
static const struct {
	unsigned int width;
	unsigned int height;
	const char *rows;
} defaults[] = {
	{ 33, 4, "{hostname} {fill}{ip} {fill}{time every=2}\n"
		 "CPU  {cpu width=3}% {cpu bar} {temp width=3}°C\n"
		 "RAM  {mem width=3}% {mem bar}\n"
		 "Disk {disk width=3}% {disk bar}\n" },
	{ 33, 1, "{hostname} {fill}{ip} {fill}{time every=2}\n"
		 "CPU {cpu}% {fill}RAM {mem}% {fill}Disk {disk}% {fill}{temp}°C\n" },
	{ 20, 1, "{hostname} {fill}{time every=2}\n"
		 "{ip} {fill}{temp}°C\n"
		 "CPU {cpu width=3}% {cpu bar}\n"
		 "RAM {mem width=3}% {fill}Disk {disk}%\n" },
	{ 16, 1, "{hostname} {fill}{temp}°C\n"
		 "{ip}\n"
		 "CPU {cpu}% {fill}{time every=2}\n"
		 "RAM {mem}% {fill}DSK {disk}%\n" },
	{ 1, 1, "{hostname}\n"
		"{ip}\n"
		"{time every=2}\n"
		"{date every=2:%d %b}\n"
		"{temp}°C\n"
		"CPU {fill}{cpu}%\n"
		"RAM {fill}{mem}%\n"
		"DSK {fill}{disk}%\n" },
};

void template_default(struct template *template, unsigned int width, unsigned int height)
{
	struct input input;
	size_t i = 0;

	while (width < defaults[i].width || height < defaults[i].height)
		i++;
	input_from_string(&input, defaults[i].rows);
	template_read(template, &input, height, true);
	input_close(&input);
}
