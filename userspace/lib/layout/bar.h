/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Bars are block elements of the driver's font, which finds them room in CGRAM.
 * A bar is right to the dot, or as nearly as the module's slots allow.
 */
#ifndef LCDCTL_BAR_H
#define LCDCTL_BAR_H

#include "field.h"

/* Return: how much of a bar @value fills, from 0 to 1. */
double bar_share(double value, double low, double high);

/* Fill in the @count cells of a bar for @field: from the left, or from below. */
void bar_level(const struct field *field, u32 *cells, unsigned int count, double share);
void bar_upright(const struct field *field, u32 *cells, unsigned int count, double share);

#endif /* LCDCTL_BAR_H */
