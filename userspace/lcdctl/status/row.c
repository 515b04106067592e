// SPDX-License-Identifier: GPL-2.0
/*
 * From one line of a template to its pieces.
 *
 *   text  {{  }}  {cpu}  {# a comment}		accepted
 *   {command:awk '{ print $1 }' f}		braces that pair are the argument's
 *   {|command:tr -d '}' <f|}			between these, so is any brace
 *   {cpu  cpu}  {|cpu}				refused
 */

#include "lib/base/utf8.h"
#include "parse.h"

#define CONDITION_ALONE \
	"a condition needs a line of its own, with no blank before it\n" \
	"It is for the whole page, and takes no row."

/**
 * struct token - a character of text, or a pair of braces with all that is in them
 * @kind: what it is
 * @start: the place of its first character
 * @end: the place after its last
 * @mark: how many characters open it, and how many close it
 */
struct token {
	enum { CHARACTER, VALUE, COMMENT, NEVER_CLOSED, CLOSES_NOTHING } kind;
	unsigned int start;
	unsigned int end;
	unsigned int mark;
};

static bool is_space(u32 ch)
{
	return ch == ' ' || ch == '\t' || ch == 0xa0 || ch == 0x202f || ch == 0x3000;
}

static u32 char_at(const struct line *line, unsigned int at)
{
	return at < line->length ? line->chars[at] : 0;
}

/* Return: the place after the partner of the brace at @at, or 0 if it has none. */
static unsigned int after_partner(const struct line *line, unsigned int at)
{
	for (unsigned int depth = 0; at < line->length; at++) {
		depth += (line->chars[at] == '{') - (line->chars[at] == '}');
		if (!depth)
			return at + 1;
	}
	return 0;
}

/* Return: the place after the |} that closes the {| at @at, or 0 if there is none. */
static unsigned int after_bar(const struct line *line, unsigned int at)
{
	for (at += 2; at < line->length; at++)
		if (line->chars[at] == '|' && char_at(line, at + 1) == '}')
			return at + 2;
	return 0;
}

static struct token token_at(const struct line *line, unsigned int at)
{
	u32 ch = line->chars[at], next = char_at(line, at + 1);
	unsigned int mark = next == '|' ? 2 : 1, end;

	if (ch != '{' && ch != '}')
		return (struct token){ CHARACTER, at, at + 1 };
	if (next == ch)
		return (struct token){ CHARACTER, at, at + 2 };
	if (ch == '}')
		return (struct token){ CLOSES_NOTHING, at, at + 1 };

	end = next == '|' ? after_bar(line, at) : after_partner(line, at);
	if (!end)
		return (struct token){ NEVER_CLOSED, at, line->length, mark };
	return (struct token){ line->chars[at + mark] == '#' ? COMMENT : VALUE, at, end, mark };
}

/* Blanks that nobody sees in an editor would make a row scroll. */
bool row_trim(struct line *line)
{
	unsigned int length = 0;
	bool commented = false;
	struct token token;

	for (unsigned int at = 0; at < line->length; at = token.end) {
		token = token_at(line, at);
		commented |= token.kind == COMMENT;
		if (token.kind != COMMENT && !is_space(line->chars[at]))
			length = token.end;
	}
	line->length = length;
	return commented;
}

static bool take_value(struct piece *piece, struct values *values, struct input *input,
		       const struct line *line, struct token token)
{
	char text[4 * LINE_CHARS], *end = text;
	bool in_argument = false;

	*end = 0;
	for (unsigned int at = token.start + token.mark; at < token.end - token.mark; at++) {
		u32 ch = line->chars[at];

		in_argument |= ch == ':';
		end = stpcpy(end, !in_argument && is_space(ch) ? " " : utf8_string(ch));
	}
	return piece_parse(piece, values, input, text);
}

/* Moves *@at to the next value, or to the end of the line. */
static bool take_text(struct line *text, struct input *input, const struct line *line,
		      unsigned int *at)
{
	struct token token;

	for (line_clear(text); *at < line->length; *at = token.end) {
		token = token_at(line, *at);
		if (token.kind == VALUE)
			break;
		if (token.kind == NEVER_CLOSED)
			return refuse(input, "the %.*s in column %u is never closed\n%s",
				      token.mark, "{|", *at + 1, BRACES);
		if (token.kind == CLOSES_NOTHING)
			return refuse(input, "the } in column %u closes nothing\n%s", *at + 1,
				      BRACES);
		if (token.kind == CHARACTER)
			line_append(text, line->chars[*at]);
	}
	return true;
}

bool row_parse(struct piece **first, struct values *values, struct input *input,
	       const struct line *line)
{
	struct piece **link = first;
	struct line text;

	for (unsigned int at = 0; at < line->length; link = &(*link)->next) {
		struct token token;

		if (!take_text(&text, input, line, &at))
			return false;
		*link = allocate(sizeof(**link));
		if (text.length) {
			(*link)->kind = PIECE_TEXT;
			phrase_set(&(*link)->text, &text);
			continue;
		}

		token = token_at(line, at);
		if (!take_value(*link, values, input, line, token))
			return false;
		at = token.end;
		if (is_condition(*link) && (link != first || at < line->length))
			return refuse(input, CONDITION_ALONE);
	}
	return true;
}
