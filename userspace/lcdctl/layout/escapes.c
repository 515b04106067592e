// SPDX-License-Identifier: GPL-2.0

#include "escapes.h"
#include "message.h"
#include "utf8.h"

#define CURE	"There are \\n, \\t, \\\\, \\0 to \\7 for glyphs, \\xHH for ROM codes, and \\uHHHH."

/* The codes below this are CGRAM. */
#define FIRST_ROM_CODE	0x10

static u32 next(const struct line *line, unsigned int *at)
{
	if (*at == line->length)
		fail_usage("the text ends within an escape\n%s", CURE);
	return line->chars[(*at)++];
}

static u32 hex_digits(const struct line *line, unsigned int *at, int count)
{
	static const char digits[] = "0123456789abcdef0123456789ABCDEF";
	u32 value = 0;

	while (count--) {
		u32 ch = next(line, at);
		const char *digit = ch && ch < 0x80 ? strchr(digits, ch) : NULL;

		if (!digit)
			fail_usage("an escape has '%s' for a hexadecimal digit\n%s",
				   utf8_string(ch), CURE);
		value = value << 4 | (digit - digits) % 16;
	}
	return value;
}

static u32 expand_one(const struct line *line, unsigned int *at)
{
	u32 ch = next(line, at);

	switch (ch) {
	case '\\':
		return '\\';
	case 'n':
		return '\n';
	case 't':
		return '\t';
	case '0' ... '7':
		return TEXTLCD_CELL_DIRECT + ch - '0';
	case 'x':
		ch = hex_digits(line, at, 2);
		return TEXTLCD_CELL_DIRECT + (ch < FIRST_ROM_CODE ? ch % TEXTLCD_GLYPHS : ch);
	case 'u':
		ch = hex_digits(line, at, 4);
		if (ch >= 0xd800 && ch <= 0xdfff)
			fail_usage("\\u%04X is half of a surrogate pair, not a character", ch);
		return ch;
	}
	fail_usage("unknown escape \\%s\n%s\n%s", utf8_string(ch), CURE,
		   "For the display's own escape sequences, pipe them to 'lcdctl print --raw'.");
}

void escapes_expand(struct line *line)
{
	unsigned int at = 0, length = 0;

	while (at < line->length) {
		u32 ch = line->chars[at++];

		line->chars[length++] = ch == '\\' ? expand_one(line, &at) : ch;
	}
	line->length = length;
}
