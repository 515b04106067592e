// SPDX-License-Identifier: GPL-2.0

#include "digits.h"

#define DEGREE_SIGN	0xb0
#define TOO_WIDE \
	"the large digits need %u cells, and there is room for %u\n" \
	"Leave some out, or use the normal size."

/* Each size takes at most four slots of CGRAM, which leaves room for other characters. */
static const u32 shapes[128] = {
	[' '] = ' ',
	['#'] = FULL_BLOCK,
	['^'] = 0x1fb82,	/* the upper two rows of dots */
	['_'] = 0x2582,		/* the lower two */
	['='] = 0xf100,		/* both */
	['~'] = 0x2580,		/* the upper half */
	[','] = 0x2584,		/* the lower half */
	['.'] = 0xb7,		/* a middle dot */
};

static const char large[] = "0123456789:-";

static const char *const two_rows[][sizeof(large) - 1] = {
	{ "#^#", "^# ", "==#", "==#", "#_#", "#==", "#==", "^^#", "#=#", "#=#", ".", "__" },
	{ "#_#", "_#_", "#__", "__#", "  #", "__#", "#_#", "  #", "#_#", "__#", ".", "  " },
};

static const char *const four_rows[][sizeof(large) - 1] = {
	{ "#~#", ",# ", "~~#", "~~#", "# #", "#~~", "#~~", "~~#", "#~#", "#~#", " ", "  " },
	{ "# #", " # ", ",,#", " ,#", "#,#", "#,,", "#,,", "  #", "#,#", "#,#", ".", ",," },
	{ "# #", " # ", "#  ", "  #", "  #", "  #", "# #", "  #", "# #", "  #", ".", "  " },
	{ "#,#", ",#,", "#,,", ",,#", "  #", ",,#", "#,#", "  #", "#,#", ",,#", " ", "  " },
};

char *digits_check(const struct field *field)
{
	char *problem = field_check_font(field);

	if (problem)
		return problem;
	/* With stand-ins from the ROM, one digit would look like another. */
	if (field_shape_slots(field) < (field->height == 2 ? 3 : 2))
		return format_string("%s has %u slots of CGRAM, too few for large digits\n%s",
				     field->display->name, field->display->slots,
				     "Use the normal size.");
	return NULL;
}

/* Return: a row of @cell's picture, or NULL if it has none. */
static const char *picture(u32 cell, unsigned int height, unsigned int row)
{
	const char *found = cell && cell < 0x80 ? strchr(large, cell) : NULL;

	if (!found)
		return NULL;
	return (height == 2 ? two_rows : four_rows)[row][found - large];
}

static bool is_wide(u32 cell)
{
	return cell != ':' && picture(cell, 2, 0);
}

static void draw_row(struct line *out, const struct line *text, unsigned int height,
		     unsigned int row)
{
	for (unsigned int i = 0; i < text->length; i++) {
		u32 cell = text->chars[i];
		const char *part = picture(cell, height, row);
		unsigned int small_row = cell == DEGREE_SIGN ? 0 : height - 1;

		if (i && is_wide(cell) && is_wide(text->chars[i - 1]))
			line_append(out, ' ');
		if (!part)
			line_append(out, row == small_row ? cell : ' ');
		for (; part && *part; part++)
			line_append(out, shapes[(u8)*part]);
	}
}

char *digits_put(struct field *field, const struct line *text)
{
	for (unsigned int row = 0; row < field->height; row++) {
		struct line out = {};

		draw_row(&out, text, field->height, row);
		if (!field_put(field, row, out.chars, out.length))
			return format_string(TOO_WIDE, out.length, field->width);
	}
	return NULL;
}
