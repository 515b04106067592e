/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backlight's colour, as 0xRRGGBB.
 */
#ifndef LCDCTL_COLOR_H
#define LCDCTL_COLOR_H

#include "portable.h"

#define COLOR_FORMAT	"#%06x"

/* Reads a colour's name or #rrggbb. Return: NULL, or a problem that calls the value @what. */
char *color_parse(const char *what, const char *text, u32 *color);

/* Return: the level, from 0 to 255, of red if @part is 0, of green if 1, or of blue if 2. */
static inline unsigned int color_part(u32 color, int part)
{
	return color >> (16 - 8 * part) & 0xff;
}

#endif /* LCDCTL_COLOR_H */
