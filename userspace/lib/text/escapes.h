/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backslash escapes of print --escapes.
 */
#ifndef LCDCTL_ESCAPES_H
#define LCDCTL_ESCAPES_H

#include "line.h"

/*
 * Expands them in place. A line may then hold '\n', and user glyphs and ROM codes as cells.
 * Return: NULL, or a new string that says what is wrong.
 */
char *escapes_expand(struct line *line);

#endif /* LCDCTL_ESCAPES_H */
