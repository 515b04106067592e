/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backslash escapes of print --escapes.
 */
#ifndef LCDCTL_ESCAPES_H
#define LCDCTL_ESCAPES_H

#include "input.h"

/* Expands them in place. A line may then hold '\n', and user glyphs and ROM codes as cells. */
void escapes_expand(struct line *line);

#endif /* LCDCTL_ESCAPES_H */
