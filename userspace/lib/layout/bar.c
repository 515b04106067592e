// SPDX-License-Identifier: GPL-2.0

#include "bar.h"

/* By the number of dots that are lit */
static const u32 from_left[] = { ' ', 0x258f, 0x258d, 0x258b, 0x2589, FULL_BLOCK };
static const u32 from_below[] = {
	' ', 0x2581, 0x2582, 0x2583, 0x2584, 0x2585, 0x2586, 0x2587, FULL_BLOCK
};

double bar_share(double value, double low, double high)
{
	/* The halves cannot overflow. */
	return clamp((value / 2 - low / 2) / (high / 2 - low / 2), 0.0, 1.0);
}

/* A cell has @dots, and the bar grows by @step of them at a time. */
static void fill(u32 *cells, int count, double share, const u32 *shapes, int dots, int step)
{
	int lit = (int)(share * count * dots / step + 0.5) * step;

	for (int i = 0; i < count; i++)
		cells[i] = shapes[clamp(lit - i * dots, 0, dots)];
}

void bar_level(const struct field *field, u32 *cells, unsigned int count, double share)
{
	fill(cells, count, share, from_left, TEXTLCD_GLYPH_COLS,
	     field_shape_slots(field) > 0 ? 1 : TEXTLCD_GLYPH_COLS);
}

/* A chart shows many bars at once, so each possible height of a tip needs a slot of its own. */
void bar_upright(const struct field *field, u32 *cells, unsigned int count, double share)
{
	int slots = max(field_shape_slots(field), 0), step = 1;

	while (TEXTLCD_GLYPH_ROWS / step - 1 > slots)
		step *= 2;
	fill(cells, count, share, from_below, TEXTLCD_GLYPH_ROWS, step);
}
