/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A field is the rectangle of the screen that a command owns. It is filled in
 * memory and sent in one write(), which leaves every other cell alone, and
 * with them the cursor that other writers go on from.
 * A function that returns a string returns NULL, or a problem.
 */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "lib/display/display.h"
#include "lib/text/input.h"

#define FULL_BLOCK	0x2588

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/**
 * struct field_modes - how a display takes what is written; any program may change that
 * @switches: TEXTLCD_SWITCH_* flags
 * @entry: TEXTLCD_ENTRY_* flags
 * @rom: its ROM
 */
struct field_modes {
	u32 switches;
	u32 entry;
	u32 rom;
};

/**
 * struct field - a rectangle of cells
 * @display: what it lies on
 * @row: its top row
 * @col: its left column
 * @width: cells in a row
 * @height: rows
 * @fixed_height: the user has chosen @height
 * @align: where field_put() places a short row
 * @clear: sending it blanks the rest of the screen
 * @move_cursor: sending it leaves the cursor after the last text, not where it was
 * @modes: the display's, as of the last field_read_modes() or sending
 * @end_row: the row of the field after that text
 * @end_col: its column
 * @cells: the contents, as in &struct textlcd_snapshot
 * @sent: what the screen's cells held when it was last sent; 0 before that
 */
struct field {
	struct display *display;
	unsigned int row;
	unsigned int col;
	unsigned int width;
	unsigned int height;
	bool fixed_height;
	enum align align;
	bool clear;
	bool move_cursor;
	struct field_modes modes;
	unsigned int end_row;
	unsigned int end_col;
	u32 cells[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLS];
	u32 sent[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLS];
};

/* Makes a blank field of the whole screen. The caller may then move its edges inwards. */
__must_check char *field_init(struct field *field, struct display *display);

__must_check char *field_read_modes(struct field *field);

/* Lowers the field to @height rows, unless its height is fixed. */
void field_prefer_height(struct field *field, unsigned int height);

void field_blank(struct field *field);

/* Replaces a row. Return: whether all @count cells fit. */
bool field_put(struct field *field, unsigned int row, const u32 *cells, unsigned int count);

/* Moves the rows up by one; the last stays as it is. */
void field_scroll(struct field *field);

/* Works whatever the display's switches and entry mode are. */
__must_check char *field_send(struct field *field);

/*
 * The last update of a command that was stopped. Whoever stopped it may have
 * written there already, and such a row is left as it is.
 */
__must_check char *field_leave(struct field *field);

/* For shapes that only the built-in font has: fails if the display's utf8 switch is off. */
__must_check char *field_check_font(const struct field *field);

/* Return: the module's slots for such shapes, less one if the full block takes one. */
int field_shape_slots(const struct field *field);

#endif /* LCDCTL_FIELD_H */
