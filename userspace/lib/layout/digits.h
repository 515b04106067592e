/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Large digits, from block elements of the driver's font.
 */
#ifndef LCDCTL_DIGITS_H
#define LCDCTL_DIGITS_H

#include "field.h"

/* @field is two or four rows high. Return: a problem if its display cannot show the digits. */
__must_check char *digits_check(const struct field *field);

/*
 * Digits, ':' and '-' come out large, and any other cell at its own size. A
 * number that does not fit is refused, since a part of it would mislead.
 */
__must_check char *digits_put(struct field *field, const struct line *text);

#endif /* LCDCTL_DIGITS_H */
