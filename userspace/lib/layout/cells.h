/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From characters to the cells that they take on the glass.
 */
#ifndef LCDCTL_CELLS_H
#define LCDCTL_CELLS_H

#include "lib/text/input.h"

/*
 * Replaces the characters by cells, through the driver's own parser. Control
 * characters become visible text, as with cat -v, and a tab a space.
 */
void line_to_cells(struct line *line);

/* Return: @count, less the blanks at the end. */
unsigned int cells_trim(const u32 *cells, unsigned int count);

/*
 * Takes a row of at most @width from the @length cells, starting at *@at and breaking between
 * words. It moves *@at to the next row's start. Return: how many cells the row has.
 */
unsigned int cells_wrap(const u32 *cells, unsigned int *at, unsigned int length,
			unsigned int width);

#endif /* LCDCTL_CELLS_H */
