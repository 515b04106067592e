/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Text that goes round behind a window, with a gap between its end and its start.
 */
#ifndef LCDCTL_MARQUEE_H
#define LCDCTL_MARQUEE_H

#include "portable.h"

/* Liquid crystal needs about 250 ms to turn; a faster text smears. */
#define MARQUEE_STEP_MS	350
#define MARQUEE_GAP	3

/* Return: the steps in one round of @count cells. */
static inline unsigned int marquee_steps(unsigned int width, unsigned int count)
{
	return max(count + MARQUEE_GAP, width);
}

/* Fills in the @width cells of @window, as they are after @step steps. */
static inline void marquee_window(u32 *window, unsigned int width, const u32 *cells,
				  unsigned int count, u64 step)
{
	for (unsigned int col = 0; col < width; col++) {
		unsigned int at = (step + col) % marquee_steps(width, count);

		window[col] = at < count ? cells[at] : ' ';
	}
}

#endif /* LCDCTL_MARQUEE_H */
