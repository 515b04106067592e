/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a display should show, in Unicode, and the ways to edit it.
 */
#ifndef TEXTLCD_SCREEN_H
#define TEXTLCD_SCREEN_H

#include "panel.h"

#define TEXTLCD_SWITCHES	(TEXTLCD_SWITCH_WRAP | TEXTLCD_SWITCH_SCROLL | TEXTLCD_SWITCH_UTF8)
#define TEXTLCD_CURSOR_STYLES	(TEXTLCD_CURSOR_UNDERLINE | TEXTLCD_CURSOR_BLINK)
#define TEXTLCD_ENTRY_MODES	(TEXTLCD_ENTRY_LEFTWARD | TEXTLCD_ENTRY_AUTO_SHIFT)
#define TEXTLCD_GLYPH_DOTS	0x1f
#define TEXTLCD_NO_CELL		(-1)

/* What an escape can ask for that is an event, not a state */
#define TEXTLCD_REQUEST_FLASH	BIT(0)
#define TEXTLCD_REQUEST_REPAIR	BIT(1)
#define TEXTLCD_REQUEST_LIGHT	BIT(2)	/* restart the backlight's time-out */
#define TEXTLCD_REQUEST_REDRAW	BIT(3)	/* the screen was cleared, so more text may follow */
#define TEXTLCD_REQUEST_REST	BIT(4)	/* it ends in what may be half a character */
#define TEXTLCD_REQUESTS_TO_WAIT	(TEXTLCD_REQUEST_REDRAW | TEXTLCD_REQUEST_REST)

/* The cursor's whole state: see &struct textlcd_screen. */
struct textlcd_place {
	int row;
	int col;
	int last;
	bool parked;
};

/**
 * struct textlcd_saved - a position that passes from one writer to another
 * @row: as in &struct textlcd_screen
 * @col: likewise
 * @pending: the writer that saved it has not gone back there
 */
struct textlcd_saved {
	int row;
	int col;
	bool pending;
};

/**
 * struct textlcd_undo - what it takes to withdraw one character
 * @before: the cursor without it
 * @after: the cursor with it; its @last is the cell, unless the character was dropped
 * @covered: what that cell held
 * @scrolled: the rows moved up to make room
 * @top: the row that was lost by that
 */
struct textlcd_undo {
	struct textlcd_place before;
	struct textlcd_place after;
	u32 covered;
	bool scrolled;
	u32 top[TEXTLCD_MAX_COLS];
};

/**
 * struct textlcd_screen - all the state that writers share
 * @panel: the display
 * @cells: the text, row after row
 * @glyphs: the user's glyphs; zero where not defined
 * @user_glyphs: a bit for each that is defined
 * @row: the cursor's row; one below the last while a scroll is waiting
 * @col: its column; outside the row while a wrap is waiting or text is dropped
 * @saved: where ESC 8 takes a writer that has saved no place of its own
 * @last: the cell that a combining mark would join, or TEXTLCD_NO_CELL
 * @parked: text ran into the end of the row, so the cursor shows on its last cell
 * @cursor_style: TEXTLCD_CURSOR_* flags
 * @entry: TEXTLCD_ENTRY_* flags
 * @switches: TEXTLCD_SWITCH_* flags
 * @default_switches: what ESC c sets @switches to
 * @shift: places to the left, less than textlcd_panel_line_cells()
 * @rom: TEXTLCD_ROM_*
 * @brightness: the backlight's level whenever it is on; never 0
 * @color: its colour, as 0xRRGGBB
 * @contrast: its level
 * @backlight_on: the backlight is on
 * @display_on: the text is visible
 * @tall_font: cells have 5x10 dots
 * @greeting: @cells and @glyphs hold the greeting, which the first change removes
 * @requests: TEXTLCD_REQUEST_* flags, for the screen's owner to act on and clear
 */
struct textlcd_screen {
	const struct textlcd_panel *panel;
	u32 cells[TEXTLCD_MAX_CELLS];
	u8 glyphs[TEXTLCD_GLYPHS][TEXTLCD_GLYPH_ROWS];
	u8 user_glyphs;
	int row;
	int col;
	struct textlcd_saved saved;
	int last;
	bool parked;
	u32 cursor_style;
	u32 entry;
	u32 switches;
	u32 default_switches;
	u32 shift;
	u32 rom;
	u32 brightness;
	u32 color;
	u32 contrast;
	bool backlight_on;
	bool display_on;
	bool tall_font;
	bool greeting;
	u8 requests;
};

static inline void textlcd_set_flags(u32 *flags, u32 mask, bool on)
{
	*flags = on ? *flags | mask : *flags & ~mask;
}

/* Whether @ch stands for a code of the display, which is then its low byte */
static inline bool textlcd_is_direct(u32 ch)
{
	return (ch & ~0xff) == TEXTLCD_CELL_DIRECT;
}

static inline u32 textlcd_screen_brightness(const struct textlcd_screen *screen)
{
	return screen->backlight_on ? screen->brightness : 0;
}

/* The column where a row starts, in the direction of writing */
static inline int textlcd_screen_row_start(const struct textlcd_screen *screen)
{
	return screen->entry & TEXTLCD_ENTRY_LEFTWARD ? screen->panel->cols - 1 : 0;
}

static inline bool textlcd_screen_scroll_waits(const struct textlcd_screen *screen)
{
	return screen->row == (int)screen->panel->rows;
}

/* @panel must outlive @screen. */
void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_panel *panel,
			 u32 switches);
/* Makes @cover a blank, lit screen for the display that has @shared. */
void textlcd_screen_init_cover(struct textlcd_screen *cover, const struct textlcd_screen *shared);
/* Undoes everything that bytes can do. */
void textlcd_screen_reset(struct textlcd_screen *screen);
/* Shows the text and the glyphs of @draft until the first change. */
void textlcd_screen_greet(struct textlcd_screen *screen, const struct textlcd_screen *draft);
void textlcd_screen_end_greeting(struct textlcd_screen *screen);
/* Whether they differ in nothing that shows or reads differently */
bool textlcd_screen_looks_same(const struct textlcd_screen *a, const struct textlcd_screen *b);

/* Puts a character at the cursor and moves on, wrapping and scrolling. */
void textlcd_screen_put(struct textlcd_screen *screen, u32 ch);
/* The same, so that the next function can take it back. */
void textlcd_screen_try(struct textlcd_screen *screen, u32 ch, struct textlcd_undo *undo);
/* Leaves whatever has been done to the cell or the cursor since. */
void textlcd_screen_undo(struct textlcd_screen *screen, u32 ch, const struct textlcd_undo *undo);
/* Goes down a row, to column @col. Below the last, a scroll waits. */
void textlcd_screen_next_row(struct textlcd_screen *screen, int col);
/* Carries out a waiting scroll. Return: whether the rows have moved. */
bool textlcd_screen_finish_scroll(struct textlcd_screen *screen);
void textlcd_screen_newline(struct textlcd_screen *screen);
void textlcd_screen_backspace(struct textlcd_screen *screen);

/* Blanks the cells from index @from up to, but not including, @to. */
void textlcd_screen_erase(struct textlcd_screen *screen, int from, int to);
/*
 * Slides those cells @places towards @to, or with a negative count towards
 * @from. Blanks follow them in.
 */
void textlcd_screen_slide(struct textlcd_screen *screen, int from, int to, int places);
/* Blanks from the cursor to the end of its row, in the direction of writing. */
void textlcd_screen_erase_rest(struct textlcd_screen *screen);
void textlcd_screen_clear(struct textlcd_screen *screen);

/* Moves the cursor to the nearest cell, which cancels a waiting wrap or scroll. */
void textlcd_screen_move(struct textlcd_screen *screen, int row, int col);
/* The same without clamping: see @row and @col in &struct textlcd_screen. */
void textlcd_screen_place(struct textlcd_screen *screen, int row, int col);
struct textlcd_place textlcd_screen_here(const struct textlcd_screen *screen);
void textlcd_screen_return(struct textlcd_screen *screen, const struct textlcd_place *place);
/* Moves to the start of the first row, and undoes the shift. */
void textlcd_screen_home(struct textlcd_screen *screen);
/* The row and column of the cell nearest to the cursor */
int textlcd_screen_row(const struct textlcd_screen *screen);
int textlcd_screen_col(const struct textlcd_screen *screen);

/* Slides the text to the right, or with a negative count to the left. */
void textlcd_screen_shift(struct textlcd_screen *screen, int places);
/* Sets the first @count rows of a user glyph, if the module has its slot. */
void textlcd_screen_define_glyph(struct textlcd_screen *screen, unsigned int index,
				 const u8 *rows, unsigned int count);
void textlcd_screen_release_glyph(struct textlcd_screen *screen, unsigned int index);
/* Level 0 switches the backlight off, and leaves the level that ESC[L+ returns to. */
void textlcd_screen_set_brightness(struct textlcd_screen *screen, u32 level);

#endif /* TEXTLCD_SCREEN_H */
