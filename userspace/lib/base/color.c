// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "color.h"
#include "message.h"
#include "number.h"

/* The colours are for LEDs, so "green" is at full brightness, unlike the web's #008000. */
static const struct {
	const char *name;
	u32 color;
} colors[] = {
	{ "white", 0xffffff },
	{ "red", 0xff0000 },
	{ "green", 0x00ff00 },
	{ "blue", 0x0000ff },
	{ "yellow", 0xffff00 },
	{ "cyan", 0x00ffff },
	{ "magenta", 0xff00ff },
	{ "orange", 0xff8000 },
	{ "purple", 0x8000ff },
	{ "violet", 0x8000ff },
	{ "pink", 0xff4080 },
	{ "teal", 0x008080 },
	{ "black", 0x000000 },
};

char *color_parse(const char *what, const char *text, u32 *color)
{
	const char *digits = text + (*text == '#' ? 1 : strncasecmp(text, "0x", 2) ? 0 : 2);
	size_t count = strspn(digits, "0123456789abcdefABCDEF");
	const char *names[ARRAY_SIZE(colors) + 1] = {};
	u32 value = strtoul(digits, NULL, 16);
	unsigned int index;
	char *problem;

	if (!digits[count] && count == 6) {
		*color = value;
		return NULL;
	}
	/* As on the web, #f80 is #ff8800. */
	if (!digits[count] && count == 3 && *text == '#') {
		*color = ((value & 0xf00) << 8 | (value & 0xf0) << 4 | (value & 0xf)) * 0x11;
		return NULL;
	}
	if (digits != text || (*text >= '0' && *text <= '9'))
		return format_string("%s needs a name or six hexadecimal digits, %s, not '%s'",
				     what, "as in '#ff8000'", text);

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++)
		names[i] = colors[i].name;
	problem = word_parse(what, text, names, &index);
	if (!problem)
		*color = colors[index].color;
	return problem;
}
