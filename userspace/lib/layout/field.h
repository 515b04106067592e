/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A field is the rectangle of the screen that a command owns. It is filled in
 * memory and sent in one write(), which leaves every other cell alone, and
 * with them the cursor that other writers go on from.
 */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "lib/display/display.h"
#include "lib/text/input.h"

#define FULL_BLOCK	0x2588

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/**
 * struct field - a rectangle of cells
 * @display: what it lies on
 * @row: its top row
 * @col: its left column
 * @width: cells in a row
 * @height: rows
 * @align: where field_put() places a short row
 * @clear: sending it blanks the rest of the screen
 * @move_cursor: sending it leaves the cursor after the last text, not where it was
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
	enum align align;
	bool clear;
	bool move_cursor;
	unsigned int end_row;
	unsigned int end_col;
	u32 cells[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLS];
	u32 sent[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLS];
};

extern struct opt opt_row, opt_column, opt_width, opt_lines, opt_align;

/* Makes the blank field that the options describe; by default it reaches the edges. */
void field_init(struct field *field, struct display *display);

/* Return: whether the options give the field a place or a size. */
bool field_is_placed(void);

/* Lowers the field to @height rows, unless --lines has set its height. */
void field_prefer_height(struct field *field, unsigned int height);

void field_blank(struct field *field);

/* Replaces a row. Return: whether all @count cells fit. */
bool field_put(struct field *field, unsigned int row, const u32 *cells, unsigned int count);

/* Moves the rows up by one; the last stays as it is. */
void field_scroll(struct field *field);

/* Works whatever the display's switches and entry mode are. */
void field_send(struct field *field);

/*
 * The last update of a command that was stopped. Whoever stopped it may have
 * written there already, and such a row is left as it is.
 */
void field_leave(struct field *field);

/* For shapes that only the built-in font has: fails if the display's utf8 switch is off. */
void field_need_font(const struct field *field);

/* Return: the module's slots for such shapes, less one if the full block takes one. */
int field_shape_slots(const struct field *field);

#endif /* LCDCTL_FIELD_H */
