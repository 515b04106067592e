/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Where cells are in DDRAM, for both protocols: the Newhaven modules have an
 * HD44780 clone behind their serial port.
 */
#ifndef TEXTLCD_DDRAM_H
#define TEXTLCD_DDRAM_H

#include "../screen/panel.h"

#define TEXTLCD_SECOND_LINE	0x40
#define TEXTLCD_NO_ADDRESS	(-1)

static inline int textlcd_ddram_address(const struct textlcd_panel *panel, int cell)
{
	int cols = textlcd_panel_is_split(panel) ? panel->cols / 2 : panel->cols;
	int row = cell / cols, col = cell % cols;

	if (textlcd_panel_is_folded(panel) && row >= 2)
		col += cols;
	return row % 2 * TEXTLCD_SECOND_LINE + col;
}

/* The cell with the @nth lowest address on @controller */
static inline int textlcd_ddram_cell(const struct textlcd_panel *panel, int controller, int nth)
{
	int cols = panel->cols;

	/* Rows 0, 2, 1, 3 */
	if (textlcd_panel_is_folded(panel) && nth >= cols && nth < 3 * cols)
		return nth < 2 * cols ? nth + cols : nth - cols;
	return controller * textlcd_ddram_cells(panel) + nth;
}

/* The address counter after an access. Clones differ on what follows a line's end. */
static inline int textlcd_ddram_next(int address)
{
	if (address % TEXTLCD_SECOND_LINE == TEXTLCD_LINE_CELLS - 1)
		return TEXTLCD_NO_ADDRESS;
	return address + 1;
}

#endif /* TEXTLCD_DDRAM_H */
