// SPDX-License-Identifier: GPL-2.0

#include "../protocol/clock.h"
#include "hold.h"

/* The promise is 50 ms, and a program that sleeps that long wakes a little later. */
#define HOLD_NS	(55ULL * NSEC_PER_MSEC)

static void find_text(unsigned long *text, const struct textlcd_screen *screen)
{
	int cell, cells = textlcd_panel_cells(screen->panel);

	bitmap_zero(text, TEXTLCD_MAX_CELLS);
	for (cell = 0; cell < cells; cell++) {
		u32 ch = screen->cells[cell];

		if (ch != ' ' && ch != (TEXTLCD_CELL_DIRECT | ' '))
			__set_bit(cell, text);
	}
}

/*
 * A clear ends the round of drawing before it, so a quick loop shows each round whole and
 * is never held for good. A second clear with no text between them belongs to the first.
 * Return: whether a round has ended.
 */
static bool note_clear(struct textlcd_hold *hold, const struct textlcd_screen *before)
{
	DECLARE_BITMAP(text, TEXTLCD_MAX_CELLS);

	find_text(text, before);
	if (bitmap_empty(text, TEXTLCD_MAX_CELLS))
		return false;

	bitmap_copy(hold->gaps, text, TEXTLCD_MAX_CELLS);
	return true;
}

static bool has_gaps(struct textlcd_hold *hold, const struct textlcd_screen *screen)
{
	DECLARE_BITMAP(text, TEXTLCD_MAX_CELLS);

	if (bitmap_empty(hold->gaps, TEXTLCD_MAX_CELLS))
		return false;
	/* A cursor that shows may yet be sent back to its place. */
	if (screen->cursor_style)
		return true;

	find_text(text, screen);
	return bitmap_andnot(hold->gaps, hold->gaps, text, TEXTLCD_MAX_CELLS);
}

enum textlcd_hold_step textlcd_hold_follow(struct textlcd_hold *hold,
					   const struct textlcd_screen *before,
					   const struct textlcd_screen *screen)
{
	bool begins = !hold->until || hold->until <= textlcd_now();

	if (begins)
		bitmap_zero(hold->gaps, TEXTLCD_MAX_CELLS);
	if (screen->requests & TEXTLCD_REQUEST_REDRAW)
		begins |= note_clear(hold, before);

	if (!has_gaps(hold, screen) && !(screen->requests & TEXTLCD_REQUEST_REST))
		return textlcd_hold_lift(hold) ? TEXTLCD_HOLD_ENDS : TEXTLCD_HOLD_NONE;
	if (!begins)
		return TEXTLCD_HOLD_GOES_ON;

	hold->until = textlcd_now() + HOLD_NS;
	return TEXTLCD_HOLD_BEGINS;
}

bool textlcd_hold_lift(struct textlcd_hold *hold)
{
	bool held = hold->until;

	hold->until = 0;
	return held;
}
