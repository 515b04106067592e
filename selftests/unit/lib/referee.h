/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A protocol that is its own glass, and aborts if a paint breaks a promise:
 *
 *  - at every step, a cell has its old shape, its new one, or none;
 *  - afterwards it has the nearest shape to its character that its controller's slots allow;
 *  - no fallback has a slot that could make a cell exact;
 *  - the user's glyphs are in their slots, in each controller;
 *  - a snapshot has the same shapes.
 */
#ifndef UNIT_REFEREE_H
#define UNIT_REFEREE_H

#include "display.h"
#include "paint/painter.h"

/**
 * struct referee - a painter and its glass
 * @protocol: what the painter talks to
 * @painter: the painter
 * @display: what it paints
 * @glass: what it has sent
 * @before: the glass when this paint began
 * @log: the operations of the last paint, a letter each: Start, Resync, Verify,
 *	 a Glyph, a Cell, a change of Look
 * @intact: the answer to a verify
 * @error: what the next finish returns
 */
struct referee {
	struct textlcd_protocol protocol;
	struct textlcd_painter painter;
	struct display *display;
	struct textlcd_frame glass;
	struct textlcd_frame before;
	char log[3 * TEXTLCD_MAX_CELLS];
	bool intact;
	int error;
};

void referee_init(struct referee *referee, struct display *display);
/* Updates the display's frame and paints it. Return: as textlcd_paint(). */
int referee_paint(struct referee *referee, enum textlcd_paint_mode mode);
/* Aborts unless a new painter gives the same glass, up to slots and fallbacks. */
void referee_compare_with_fresh(const struct referee *referee);

/* Aborts, naming the promise, unless @kept. */
void promise(bool kept, const char *what);

#endif /* UNIT_REFEREE_H */
