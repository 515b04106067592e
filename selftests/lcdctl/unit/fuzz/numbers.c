// SPDX-License-Identifier: GPL-2.0
/*
 * The input is read as a quantity, a whole number and a colour.
 */

#include <math.h>

#include "lib/base/color.h"
#include "lib/base/number.h"
#include "lib/base/quantity.h"
#include "fuzz.h"

static void check_quantities(const char *rest)
{
	struct quantity one, again;

	for (const char *start = rest; !quantity_take(&rest, &one); start = rest) {
		promise(rest > start, "a quantity takes up some text");
		promise(isfinite(one.value), "a quantity is finite");
		promise(!quantity_parse(format_string("%.17g %s", one.value, one.unit), &again) &&
			again.value == one.value && !strcmp(again.unit, one.unit),
			"a quantity survives printing");
	}
}

int fuzz_one(const u8 *data, size_t size)
{
	char *text = string_of(data, size);
	u32 color;
	double real;
	long whole;

	check_quantities(text);
	if (!number_parse("x", text, -5, 300, &whole))
		promise(whole >= -5 && whole <= 300, "a whole number is in its range");
	if (!number_parse_real("x", text, "ms", 1, 60000, &real))
		promise(real >= 1 && real <= 60000, "a time is in its range");
	if (!color_parse("x", text, &color))
		promise(color <= 0xffffff, "a colour has 24 bits");
	free(text);
	return 0;
}
