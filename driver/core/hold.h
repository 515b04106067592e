/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A screen that is half drawn stays off the glass for a moment. That is one which was
 * cleared and still lacks text where it had some, or which ends in half a character.
 */
#ifndef TEXTLCD_HOLD_H
#define TEXTLCD_HOLD_H

#include <linux/bitmap.h>

#include "../screen/screen.h"

/**
 * struct textlcd_hold - the wait for the rest of a screen
 * @until: when the glass follows regardless, or 0
 * @gaps: the cells that had text before the clear, and have none yet
 */
struct textlcd_hold {
	u64 until;
	DECLARE_BITMAP(gaps, TEXTLCD_MAX_CELLS);
};

enum textlcd_hold_step {
	TEXTLCD_HOLD_NONE,
	TEXTLCD_HOLD_BEGINS,	/* the glass is to show the screen from before this change */
	TEXTLCD_HOLD_GOES_ON,
	TEXTLCD_HOLD_ENDS,
};

/* Follows a change from @before to @screen, whose requests have not been cleared yet. */
enum textlcd_hold_step textlcd_hold_follow(struct textlcd_hold *hold,
					   const struct textlcd_screen *before,
					   const struct textlcd_screen *screen);

/* Return: whether the glass may be behind the screen because of @hold. */
bool textlcd_hold_lift(struct textlcd_hold *hold);

#endif /* TEXTLCD_HOLD_H */
