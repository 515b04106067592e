// SPDX-License-Identifier: GPL-2.0
/*
 * The input is text for print, after a byte that chooses --encoding and --follow.
 */

#include "lib/base/utf8.h"
#include "fuzz.h"
#include "lib/text/escapes.h"
#include "lib/text/input.h"
#include "lib/layout/cells.h"

#define FOLLOW	0x08

static void read_lines(struct input *input)
{
	static struct line line;

	while (input_line(input, &line)) {
		char *text = line_to_string(&line);

		for (unsigned int i = 0; i < line.length; i++)
			promise(line.chars[i] <= LAST_CODE_POINT && line.chars[i] != '\n' &&
				line.chars[i] != '\r', "a line has characters, and no line end");
		utf8_disarm(text);
		promise(!utf8_disarm(text), "disarming leaves no control character");
		free(text);
		free(escapes_expand(&line));
		line_to_cells(&line);
	}
}

int fuzz_one(const u8 *data, size_t size)
{
	static const char *const encodings[8] = { "utf-8", "utf-16le", "cp1258", "shift_jis" };
	static iconv_t loaded[ARRAY_SIZE(encodings)];
	static struct input input;
	unsigned int choice;

	if (!size)
		return 0;
	/* The C library would otherwise load and unload the encoding's module for each input. */
	choice = *data % ARRAY_SIZE(encodings);
	if (encodings[choice] && !loaded[choice])
		loaded[choice] = iconv_open("WCHAR_T", encodings[choice]);

	input_from_bytes(&input, (const char *)data + 1, size - 1);
	input.decoder.named = encodings[choice];
	input.endless = *data & FOLLOW;
	input.teletype.live = *data & FOLLOW;
	ATTEMPT(read_lines(&input));
	promise(!input.problem || !input.endless, "no byte ends a follower");
	input_close(&input);
	return 0;
}
