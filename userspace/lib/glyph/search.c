// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

#include "search.h"
#include "source.h"

#define OWN_NAME	"Give the one that you want a name of its own."

/* Return: the length of the word or string that starts here, or else 1. */
static int token_length(const char *text)
{
	int length = string_length(text);

	if (!length)
		length = word_length(text);
	return length ?: 1;
}

/* Return: the length of a list's item, up to its comma or the list's closing bracket. */
static int item_length(const char *text)
{
	const char *at = text;

	for (int depth = 0; *at && (depth || !strchr("," CLOSERS, *at)); at += token_length(at))
		depth += !!strchr(OPENERS, *at) - !!strchr(CLOSERS, *at);
	return at - text;
}

/* Return: the length of the list that starts here, without its closing bracket. */
static int list_length(const char *text)
{
	int length = 0;

	do
		length += 1 + item_length(text + length + 1);
	while (text[length] == ',');
	return length;
}

/* The arguments of a call, such as the pins of a display, are no list. */
static const char *skip_token(const char *text)
{
	const char *next = text + token_length(text);

	return next + (*next == '(' && (word_length(text) || string_length(text)));
}

/* Any list in binary is meant as a glyph, however long it came out. */
static bool is_meant_as_glyph(const struct rows *rows, const char *list)
{
	const char *first = list + strspn(list, OPENERS BLANKS);

	return rows->count == TEXTLCD_GLYPH_ROWS || rows->count == TEXTLCD_GLYPH_ROWS - 1 ||
	       is_binary_literal(first, word_length(first));
}

/**
 * struct finding - what a stretch of a program has
 * @best: its glyph, or else its longest list of rows, or NULL
 * @second: another glyph, or NULL
 */
struct finding {
	const char *best;
	const char *second;
};

static struct finding find_glyphs(const char *at, const char *end)
{
	struct finding finding = {};
	unsigned int most = 0;
	struct rows rows = {};

	while (at < end && !finding.second) {
		int length = read_glyph(&rows, at);
		unsigned int worth = length && is_meant_as_glyph(&rows, at) ? UINT_MAX : rows.count;

		if (length && worth > most) {
			finding.best = at;
			most = worth;
		} else if (worth == UINT_MAX) {
			finding.second = at;
		}
		at = length ? at + length : skip_token(at);
	}
	return finding;
}

static bool is_name(const char *text, const char *name)
{
	int quotes = !!string_length(text);

	return token_length(text) - 2 * quotes == strlen(name) &&
	       !strncmp(text + quotes, name, strlen(name));
}

/*
 * Moves *@at to the glyph or table that follows a name, within its statement and @reach lines.
 * Return: false if there is none; *@at is then where the search has ended.
 */
static bool find_value(const char **at, const char *name, int reach)
{
	bool assigned = false;
	struct rows rows = {};
	int lines = reach;

	while (**at && **at != ';' && lines) {
		const char *end;

		if (read_glyph(&rows, *at))
			return true;
		if (!strchr(OPENERS, **at)) {
			assigned = assigned || **at == '=';
			lines = is_name(*at, name) ? reach : lines - (**at == '\n');
			*at = skip_token(*at);
			continue;
		}

		end = *at + list_length(*at);
		if (find_glyphs(*at, end).best)
			return true;
		if (assigned || *at + strcspn(*at, ";\n") < end)
			lines = 0;
		*at = end;
	}
	return false;
}

/* Return: the first glyph or table that has the name, or NULL. */
static const char *find_named(const char *at, const char *name)
{
	while (*at) {
		bool named = is_name(at, name);

		at = skip_token(at);
		if (named && find_value(&at, name, 2))
			return at;
	}
	return NULL;
}

/* Return: a glyph on a later line that starts with the name, as in "name.append(...)"; or NULL. */
static const char *find_again(const char *at, const char *name)
{
	while ((at = strchr(at, '\n'))) {
		at += strspn(at, BLANKS);
		if (is_name(at, name) && find_value(&at, name, 1))
			return at;
	}
	return NULL;
}

/* An item may state its own number, as "[2] =" in C and "2:" in Python. */
static unsigned long item_number(const char *item, unsigned long usual)
{
	const char *digits = item + strspn(item, BLANKS "[");
	char *end;
	unsigned long number = strtoul(digits, &end, 0);

	end += strspn(end, BLANKS "]");
	return isdigit((u8)*digits) && (*end == '=' || *end == ':') ? number : usual;
}

static struct finding find_item(const char *table, unsigned int index)
{
	unsigned long number = 0;
	const char *at = table;

	do {
		const char *item = at + 1;

		at = item + item_length(item);
		number = item_number(item, number);
		if (number++ == index)
			return find_glyphs(item, at);
	} while (*at == ',');
	return (struct finding){};
}

static unsigned int line_number(const char *text, const char *at)
{
	unsigned int number = 1;

	for (; text < at; text++)
		number += *text == '\n';
	return number;
}

static void take(struct rows *rows, const char *text, struct finding finding, const char *cure)
{
	if (finding.second)
		rows_refuse(rows, "several glyphs, on lines %u and %u\n%s",
			    line_number(text, finding.best), line_number(text, finding.second),
			    cure);
	else if (finding.best)
		read_glyph(rows, finding.best);
}

static bool is_ragged(const struct rows *rows)
{
	return rows->count % TEXTLCD_GLYPH_ROWS;
}

static void take_whole(struct rows *rows, const char *value, const char *name)
{
	struct finding finding = { .best = value };

	if (!read_glyph(rows, value)) {
		finding = find_glyphs(value, value + list_length(value));
		read_glyph(rows, finding.best);
	}
	if (finding.second || (rows->count > TEXTLCD_GLYPH_ROWS && !is_ragged(rows))) {
		*rows->problem = 0;
		rows_refuse(rows, "'%s' has several glyphs\nPick one by its number, as in '%s[0]'.",
			    name, name);
	}
}

static void take_item(struct rows *rows, const char *text, const char *value, const char *name,
		      unsigned int index)
{
	bool found;

	*rows = (struct rows){ .first = index * TEXTLCD_GLYPH_ROWS };
	if (read_glyph(rows, value)) {
		if (is_ragged(rows))
			rows_refuse(rows, "'%s' has %u rows, but a table has 8 for each glyph",
				    name, rows->count);
		found = rows->first < rows->count;
		rows->count = TEXTLCD_GLYPH_ROWS;
	} else {
		*rows = (struct rows){};
		take(rows, text, find_item(value, index), OWN_NAME);
		found = rows->count;
	}
	if (!found)
		rows_refuse(rows, "'%s' has no glyph number %u\nThe first is number 0.", name,
			    index);
}

bool rows_from_source(struct rows *rows, const char *text, const char *choice)
{
	struct finding named = {};
	int length, used = 0;
	unsigned int index;
	char *name;

	*rows = (struct rows){};
	if (!choice) {
		take(rows, text, find_glyphs(text, strchr(text, 0)),
		     "Give the name of one after the file's, and for a table its number: 'NAME[0]'.");
		return rows->count || *rows->problem;
	}

	length = strcspn(choice, "[");
	if (sscanf(choice + length, "[%6u]%n", &index, &used) != 1 || choice[length + used] ||
	    !isdigit((u8)choice[length + 1]))
		length = strlen(choice);
	name = format_string("%.*s", length, choice);

	named.best = find_named(text, name);
	if (named.best)
		named.second = find_again(named.best, name);
	if (!named.best)
		rows_refuse(rows, "no glyph has the name '%s'", name);
	else if (named.second)
		take(rows, text, named, OWN_NAME);
	else if (choice[length])
		take_item(rows, text, named.best, name, index);
	else
		take_whole(rows, named.best, name);
	free(name);
	return true;
}
