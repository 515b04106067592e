/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds the wanted glyph among those of a program.
 */
#ifndef LCDCTL_SEARCH_H
#define LCDCTL_SEARCH_H

#include "rows.h"

/*
 * @choice is a glyph's name, or a table's with a number, as in "shapes[1]". NULL takes the only
 * glyph. Return: false if there is no @choice, and nothing like a glyph.
 */
bool rows_from_source(struct rows *rows, const char *text, const char *choice);

#endif /* LCDCTL_SEARCH_H */
