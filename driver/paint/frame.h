/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A screen in the display's own terms: ROM codes, and eight slots of CGRAM for each controller.
 */
#ifndef TEXTLCD_FRAME_H
#define TEXTLCD_FRAME_H

#include "../screen/screen.h"

/**
 * struct textlcd_look - all of a frame that is not in the controller's RAM
 * @display_on: the text is visible
 * @tall_font: cells have 5x10 dots
 * @cursor_style: TEXTLCD_CURSOR_* flags; 0 if the cursor is shifted off the glass
 * @cursor: the cell that shows it, or TEXTLCD_NO_CELL if @cursor_style is 0
 * @brightness: the backlight's level
 * @color: its colour
 * @contrast: its level
 */
struct textlcd_look {
	bool display_on;
	bool tall_font;
	u32 cursor_style;
	int cursor;
	u32 brightness;
	u32 color;
	u32 contrast;
};

/**
 * struct textlcd_cgram - one controller's slots, which only its own cells can show
 * @glyphs: the dots in each slot
 * @slots: a bit for each slot whose dots matter
 */
struct textlcd_cgram {
	u8 glyphs[TEXTLCD_GLYPHS][TEXTLCD_GLYPH_ROWS];
	u8 slots;
};

/**
 * struct textlcd_frame - one picture on the glass; all zero to begin with
 * @codes: a ROM code or a slot for each cell
 * @cgram: by controller
 * @user_slots: the slots that are the user's, and so the same in each controller
 * @font_slots: the slots that characters from the font may have
 * @look: the rest
 */
struct textlcd_frame {
	u8 codes[TEXTLCD_MAX_CELLS];
	struct textlcd_cgram cgram[TEXTLCD_MAX_CONTROLLERS];
	u8 user_slots;
	u8 font_slots;
	struct textlcd_look look;
};

/*
 * Makes @frame show @screen. A character that has a slot in @frame keeps it; a
 * fallback keeps its slot until a character that can be drawn exactly needs it.
 */
void textlcd_frame_update(struct textlcd_frame *frame, const struct textlcd_screen *screen);

/* Return: the first of @slots that has @dots, or TEXTLCD_GLYPHS. */
u8 textlcd_cgram_find(const struct textlcd_cgram *cgram, u8 slots, const u8 *dots);
/* Loads @dots into the first of @slots, of which there must be one. Return: that slot. */
u8 textlcd_cgram_load(struct textlcd_cgram *cgram, u8 slots, const u8 *dots);

/* In the tall font, a cell takes its dots from an even slot and the one after it. */
static inline u8 textlcd_slot_pairs(u8 slots)
{
	return slots | (slots & 0x55) << 1 | (slots & 0xaa) >> 1;
}

#endif /* TEXTLCD_FRAME_H */
