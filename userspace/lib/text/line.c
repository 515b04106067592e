// SPDX-License-Identifier: GPL-2.0

#include "charset/unicode.h"
#include "lib/base/message.h"
#include "lib/base/utf8.h"
#include "line.h"

void line_clear(struct line *line)
{
	line->length = 0;
	line->cut = false;
}

void line_append(struct line *line, u32 ch)
{
	if (line->length < LINE_CHARS)
		line->chars[line->length++] = ch;
	else
		line->cut = true;
}

void line_copy(struct line *to, const struct line *from)
{
	to->length = from->length;
	to->cut = from->cut;
	memcpy(to->chars, from->chars, from->length * sizeof(*from->chars));
}

char *line_to_string(const struct line *line)
{
	char text[LINE_CHARS * UTF8_MAX + 1], *end = text;

	for (unsigned int i = 0; i < line->length; i++) {
		u32 ch = line->chars[i] ?: REPLACEMENT_CHARACTER;

		if (ch < 0x80)
			*end++ = ch;
		else if (textlcd_char_class(ch) != TEXTLCD_CHAR_INVISIBLE)
			end = stpcpy(end, utf8_string(ch));
	}
	return format_string("%.*s", (int)(end - text), text);
}
