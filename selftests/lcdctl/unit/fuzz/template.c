// SPDX-License-Identifier: GPL-2.0
/*
 * The input is a template, after a byte that chooses the height. No value is ever read, so no
 * command runs.
 */

#include <math.h>

#include "fuzz.h"
#include "lcdctl/status/template.h"

static void check_row(const struct piece *piece)
{
	for (; piece; piece = piece->next) {
		if (!piece->value)
			continue;
		promise(piece->width <= TEXTLCD_MAX_COLS, "a piece fits the widest display");
		promise(piece->low < piece->high, "a bar or a condition has a range");
		promise(isfinite(piece->scale) && isfinite(piece->offset), "numbers are finite");
		promise(piece->value->every >= 100, "no value is read without a pause");
	}
}

int fuzz_one(const u8 *data, size_t size)
{
	static struct template template;
	static struct input input;
	unsigned int height;

	if (!size)
		return 0;
	height = 1 + *data % TEXTLCD_MAX_ROWS;
	template_free(&template);
	input_from_bytes(&input, (const char *)data + 1, size - 1);
	ATTEMPT(template_read(&template, &input, height, *data & 0x10));
	promise(!input.problem == !!template.count, "a template has a page, unless it is refused");
	input_close(&input);

	promise(template.height <= height, "no page is too tall");
	for (unsigned int page = 0; page < template.count; page++) {
		check_row(template.pages[page].conditions);
		for (unsigned int row = 0; row < height; row++)
			check_row(template.pages[page].rows[row]);
	}
	return 0;
}
