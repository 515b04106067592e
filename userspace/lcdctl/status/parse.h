/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The steps of reading a template. @input is always the one whose last line is being read.
 * A step that returns false has left its problem in @input.
 */
#ifndef LCDCTL_STATUS_PARSE_H
#define LCDCTL_STATUS_PARSE_H

#include "lib/base/message.h"
#include "template.h"

#define BRACES	"For a brace on the glass, write {{ or }}.\n" \
		"For a lone brace in an argument, write the value as {|name:argument|}."

/* Gives @input a problem, with the template's name and the line in front. Return: false. */
__printf(2, 3) bool refuse(struct input *input, const char *format, ...);

/* Takes the blanks and comments off the end of @line. Return: whether it had a comment. */
bool row_trim(struct line *line);

/* Links the pieces of @line to *@first as it makes them, so that an error loses none. */
bool row_parse(struct piece **first, struct values *values, struct input *input,
	       const struct line *line);

/* Fills in a piece that is all zero. @text is what stood between its braces. */
bool piece_parse(struct piece *piece, struct values *values, struct input *input, char *text);

static inline bool is_condition(const struct piece *piece)
{
	return piece->kind == PIECE_IF || piece->kind == PIECE_UNLESS;
}

#endif /* LCDCTL_STATUS_PARSE_H */
