// SPDX-License-Identifier: GPL-2.0

#include <iconv.h>

#include "message.h"
#include "utf8.h"

static iconv_t open_once(iconv_t *converter, const char *to, const char *from)
{
	if (!*converter)
		*converter = iconv_open(to, from);
	if (*converter == (iconv_t)-1)
		fail("iconv cannot convert %s to %s: %s", from, to, strerror(errno));
	return *converter;
}

const char *utf8_string(u32 ch)
{
	static iconv_t encoder;
	static char text[8];
	size_t left = sizeof(ch), room = sizeof(text) - 1;
	char *in = (char *)&ch, *out = text;

	iconv(open_once(&encoder, "UTF-8", "WCHAR_T"), &in, &left, &out, &room);
	*out = 0;
	return left ? "\ufffd" : text;
}

u32 utf8_next(const char **text)
{
	static iconv_t decoder;
	u32 ch = REPLACEMENT_CHARACTER;
	size_t left = strlen(*text), room = sizeof(ch);
	char *in = (char *)*text, *out = (char *)&ch;

	iconv(open_once(&decoder, "WCHAR_T", "UTF-8"), &in, &left, &out, &room);
	*text = room ? *text + 1 : in;
	return ch > LAST_CODE_POINT ? REPLACEMENT_CHARACTER : ch;
}
