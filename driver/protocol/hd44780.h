/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The instruction set of the HD44780 and its clones, over any link.
 */
#ifndef TEXTLCD_HD44780_H
#define TEXTLCD_HD44780_H

#include "../paint/painter.h"
#include "link.h"

/**
 * struct textlcd_hd44780 - one or two controllers on a link
 * @protocol: for textlcd_painter_init()
 * @link: the wires
 * @error: the first since the last finish
 * @tall_font: the function set's F bit
 * @contrast: a Sitronix controller's
 * @address: each controller's address in DDRAM, or TEXTLCD_NO_ADDRESS
 * @control: each one's last display control instruction, or 0 if not known
 */
struct textlcd_hd44780 {
	struct textlcd_protocol protocol;
	struct textlcd_link *link;
	int error;
	bool tall_font;
	u32 contrast;
	int address[TEXTLCD_MAX_CONTROLLERS];
	u8 control[TEXTLCD_MAX_CONTROLLERS];
};

/* Sends nothing. @panel and @link must outlive @hd. */
void textlcd_hd44780_init(struct textlcd_hd44780 *hd, const struct textlcd_panel *panel,
			  struct textlcd_link *link);

/* Tells @panel what follows from its link: the controllers and the backlight. */
void textlcd_hd44780_describe(struct textlcd_panel *panel, const struct textlcd_link *link);

/* Return: whether the panel's controllers can address its size. */
bool textlcd_hd44780_fits(const struct textlcd_panel *panel);

/*
 * Needs a testable link. A sound display keeps its text, glyphs and cursor, but what
 * @hd knows of it needs a repair. Return: 0 or an error.
 */
int textlcd_hd44780_test_lines(struct textlcd_hd44780 *hd, struct textlcd_lines *lines);

#endif /* TEXTLCD_HD44780_H */
