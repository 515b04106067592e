// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdlib.h>

#include "charset/unicode.h"
#include "glyphs.h"
#include "lib/base/utf8.h"
#include "search.h"
#include "source.h"

#define LETTERS		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define COMMENT		';'
#define ELLIPSIS	0x2026
#define NO_BREAK_SPACE	0xa0

#define LIST_CURE \
	"A bare list is hexadecimal, as in 000a1f1f0e040000 or 0,a,1f,1f,e,4,0,0.\n" \
	"In brackets, numbers are as in C and Python: '[0,10,31,31,14,4,0,0]'."
#define DRAWING_CURE \
	"A glyph is 7 or 8 rows of 5 dots, each # or a full stop. ';' starts a comment."

static void warn_of_decimal(const char *text)
{
	char list[TEXTLCD_GLYPH_ROWS * sizeof(",31")] = "", *end;

	for (; *(text += strspn(text, ROW_SEPARATORS)); text = end)
		sprintf(strchr(list, 0), ",%lu",
			strtoul(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16));
	warning("taking the rows as hexadecimal\nFor decimal, put them in brackets: '[%s]'",
		list + 1);
}

/* Return: whether a number has a leading zero, which people write only in hexadecimal. */
static bool is_padded(const char *text)
{
	while ((text = strpbrk(text, ROW_SEPARATORS)))
		if (*++text == '0' && isdigit((u8)text[1]))
			return true;
	return false;
}

/*
 * Reads a piece of a program, or else a bare list. Braces around numbers that C
 * does not have, such as 1f, still make a bare list.
 * Return: whether it was a program.
 */
static bool read_numbers(struct rows *rows, const char *text, const char *name)
{
	char *code = format_string("%s", text);
	struct rows list = {};
	bool found;

	/* The sign for a dark dot is also Python's for a comment. */
	if (text[strspn(text, DARK_DOTS CLEAR_DOTS ROW_SEPARATORS)])
		source_strip(code);
	found = rows_from_source(rows, code, name);
	rows_from_list(&list, code);

	if (!found || (!name && !rows_are_whole(rows) && rows_are_whole(&list))) {
		*rows = list;
		if (rows_are_whole(rows) && rows_differ_in_base(rows, code, 10))
			warn_of_decimal(code);
	} else if (!*rows->problem && is_padded(code) && rows_differ_in_base(rows, code, 16)) {
		warning("taking the rows as numbers in C\nFor hexadecimal, put 0x before each.");
	}
	free(code);
	return found;
}

char *glyph_from_text(u8 *dots, const char *text)
{
	struct rows rows;
	bool is_program;

	for (const struct named_glyph *glyph = named_glyphs; glyph->name; glyph++) {
		if (!strcasecmp(glyph->name, text)) {
			memcpy(dots, glyph->rows, TEXTLCD_GLYPH_ROWS);
			return NULL;
		}
	}
	if (!text[strspn(text, LETTERS "-_")])
		return format_string("no glyph has the name '%s'\n'lcdctl glyph names' lists them.",
				     text);

	is_program = read_numbers(&rows, text, NULL);
	if (!rows_are_whole(&rows))
		return format_string("%s%s", rows.problem, is_program ? "" : "\n" LIST_CURE);
	memcpy(dots, rows.dots, TEXTLCD_GLYPH_ROWS);
	return NULL;
}

static bool is_one_of(const char *set, u32 ch)
{
	return ch < 0x80 && strchr(set, ch);
}

static bool is_blank(u32 ch)
{
	return ch == ' ' || ch == '\t' || textlcd_char_class(ch) == TEXTLCD_CHAR_INVISIBLE;
}

/* Return: false if the line has something that no drawing has. */
static bool add_drawn_row(struct rows *rows, const struct line *line, unsigned int number)
{
	unsigned int dots = 0;
	u8 row = 0;

	for (unsigned int i = 0; i < line->length && line->chars[i] != COMMENT; i++) {
		u32 ch = line->chars[i];
		/* Word processors make one character of three full stops. */
		unsigned int width = ch == ELLIPSIS ? 3 : 1;

		if (is_blank(ch))
			continue;
		if (ch != ELLIPSIS && !is_one_of(DARK_DOTS CLEAR_DOTS, ch)) {
			rows_refuse(rows, "line %u: '%s' is not a dot", number, utf8_string(ch));
			return false;
		}
		row = row << width | is_one_of(DARK_DOTS, ch);
		dots += width;
	}

	if (dots && dots != TEXTLCD_GLYPH_COLS)
		rows_refuse(rows, "line %u: %u dots", number, dots);
	else if (dots && rows->count == TEXTLCD_GLYPH_ROWS)
		rows_refuse(rows, "line %u: a ninth row", number);
	else if (dots)
		rows_add(rows, row, "", 0);

	/* A line with all the dots of a glyph is a list. */
	return dots < (TEXTLCD_GLYPH_ROWS - 1) * TEXTLCD_GLYPH_COLS;
}

/* Reads the file as a drawing. Return: its text, as a new string, if it may be numbers instead. */
static char *read_drawing(struct rows *rows, struct input *input)
{
	bool only_dots = true;
	struct line line;
	char *text;
	FILE *copy = string_stream(&text);

	while (!(only_dots && rows->count == TEXTLCD_GLYPH_ROWS && *rows->problem) &&
	       input_line(input, &line)) {
		char *string;

		for (unsigned int i = 0; i < line.length; i++)
			if (line.chars[i] == NO_BREAK_SPACE)
				line.chars[i] = ' ';
		string = line_to_string(&line);
		only_dots &= add_drawn_row(rows, &line, input->number) &&
			     !(*rows->problem && strstr(string, "0x"));
		fprintf(copy, "%s\n", string);
		free(string);
	}
	string_stream_close(copy);
	if (!only_dots)
		return text;
	free(text);
	return NULL;
}

bool glyph_from_input(u8 *dots, struct input *input, const char *name)
{
	struct rows drawing = {}, numbers = {}, *rows = &drawing;
	char *text = read_drawing(&drawing, input);
	const char *cure = "\n" DRAWING_CURE;

	if (input->problem) {
		free(text);
		return true;
	}
	if (name && !text) {
		input_refuse(input, "%s is a drawing, which takes no name", input->name);
		return false;
	}

	if (text && read_numbers(&numbers, text, name)) {
		rows = &numbers;
		cure = "";
	} else if (text && (rows_are_whole(&numbers) || numbers.count > drawing.count)) {
		rows = &numbers;
		cure = "\n" LIST_CURE;
	}
	if (rows_are_whole(rows))
		memcpy(dots, rows->dots, TEXTLCD_GLYPH_ROWS);
	else
		input_refuse(input, "%s, %s%s", input->name, rows->problem, cure);
	free(text);
	return true;
}

void glyph_draw(const u8 *rows)
{
	for (int y = 0; y < TEXTLCD_GLYPH_ROWS; y++) {
		for (int x = TEXTLCD_GLYPH_COLS; x--;)
			putchar(rows[y] & BIT(x) ? *DARK_DOTS : *CLEAR_DOTS);
		putchar('\n');
	}
}
