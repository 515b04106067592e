/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The options that give a command its part of the screen. An error ends the program.
 */
#ifndef LCDCTL_PLACE_H
#define LCDCTL_PLACE_H

#include "lib/layout/field.h"
#include "options.h"

extern struct opt opt_row, opt_column, opt_width, opt_lines, opt_align;

/* Makes the blank field that the options describe; by default it reaches the edges. */
void place_field(struct field *field, struct display *display);

/* Return: whether the options give the field a place or a size. */
bool place_is_given(void);

/* Makes @field two or four rows high, for large digits. */
void place_digits(struct field *field);

#endif /* LCDCTL_PLACE_H */
