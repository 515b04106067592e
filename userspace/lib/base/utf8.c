// SPDX-License-Identifier: GPL-2.0

#include <iconv.h>
#include <stdlib.h>

#include "memory.h"
#include "screen/encoder.h"
#include "utf8.h"

#define FIRST_SURROGATE	0xd800
#define LAST_SURROGATE	0xdfff

const char *utf8_string(u32 ch)
{
	static char text[UTF8_MAX + 1];

	if (ch > LAST_CODE_POINT || (ch >= FIRST_SURROGATE && ch <= LAST_SURROGATE))
		ch = REPLACEMENT_CHARACTER;
	*textlcd_encode_char(text, ch) = 0;
	return text;
}

u32 utf8_next(const char **text)
{
	static iconv_t decoder;
	u32 ch = REPLACEMENT_CHARACTER;
	size_t left = strnlen(*text, UTF8_MAX), room = sizeof(ch);
	char *in = (char *)*text, *out = (char *)&ch;

	if (!decoder)
		decoder = iconv_open("WCHAR_T", "UTF-8");
	if (decoder == (iconv_t)-1)
		out_of_memory();
	iconv(decoder, &in, &left, &out, &room);
	*text = room ? *text + 1 : in;
	return ch > LAST_CODE_POINT ? REPLACEMENT_CHARACTER : ch;
}

/* A byte that is not UTF-8 is judged as Latin-1, in which 0x80 to 0x9f are controls too. */
bool utf8_disarm(char *text)
{
	const char *next = text;
	bool found = false;

	while (*next) {
		const char *start = next;
		u32 ch = (u8)*next < 0x80 ? *next++ : utf8_next(&next);

		if (next == start + 1)
			ch = (u8)*start;
		if (ch < ' ' || (ch >= 0x7f && ch < 0xa0)) {
			*text++ = '?';
			found = true;
			continue;
		}
		while (start < next)
			*text++ = *start++;
	}
	*text = 0;
	return found;
}
