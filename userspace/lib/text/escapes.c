// SPDX-License-Identifier: GPL-2.0

#include "escapes.h"
#include "lib/base/message.h"
#include "lib/base/utf8.h"

#define CURE	"There are \\n, \\t, \\\\, \\0 to \\7 for glyphs, \\xHH for ROM codes, and \\uHHHH."
#define ENDS_EARLY	"the text ends within an escape\n" CURE

/* The codes below this are CGRAM. */
#define FIRST_ROM_CODE	0x10

static char *hex_digits(const struct line *line, unsigned int *at, int count, u32 *value)
{
	static const char digits[] = "0123456789abcdef0123456789ABCDEF";

	for (*value = 0; count--;) {
		const char *digit;
		u32 ch;

		if (*at == line->length)
			return format_string(ENDS_EARLY);
		ch = line->chars[(*at)++];
		digit = ch && ch < 0x80 ? strchr(digits, ch) : NULL;
		if (!digit)
			return format_string("an escape has '%s' for a hexadecimal digit\n" CURE,
					     utf8_string(ch));
		*value = *value << 4 | (digit - digits) % 16;
	}
	return NULL;
}

static char *expand_one(const struct line *line, unsigned int *at, u32 *ch)
{
	char *problem;

	if (*at == line->length)
		return format_string(ENDS_EARLY);

	switch (*ch = line->chars[(*at)++]) {
	case '\\':
		return NULL;
	case 'n':
	case 't':
		*ch = *ch == 'n' ? '\n' : '\t';
		return NULL;
	case '0' ... '7':
		*ch += TEXTLCD_CELL_DIRECT - '0';
		return NULL;
	case 'x':
		problem = hex_digits(line, at, 2, ch);
		*ch = TEXTLCD_CELL_DIRECT + (*ch < FIRST_ROM_CODE ? *ch % TEXTLCD_GLYPHS : *ch);
		return problem;
	case 'u':
		problem = hex_digits(line, at, 4, ch);
		if (problem || *ch < 0xd800 || *ch > 0xdfff)
			return problem;
		return format_string("\\u%04X is half of a surrogate pair, not a character", *ch);
	}
	return format_string("unknown escape \\%s\n" CURE "\n%s", utf8_string(*ch),
			     "For the display's own sequences, pipe them to 'lcdctl print --raw'.");
}

char *escapes_expand(struct line *line)
{
	unsigned int at = 0, length = 0;
	char *problem = NULL;

	while (!problem && at < line->length) {
		u32 ch = line->chars[at++];

		if (ch == '\\')
			problem = expand_one(line, &at, &ch);
		line->chars[length++] = ch;
	}
	line->length = length;
	return problem;
}
