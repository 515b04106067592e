/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A snapshot of the screen, drawn for people.
 */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include <stdio.h>

#include "portable.h"

/* A picture that follows the screen keeps to the driver's own frame rate. */
#define FRAME_MS	40
/* The lines of such a picture must not wrap, since each picture is drawn over the last. */
#define WRAP_OFF	"\033[?7l"
#define WRAP_ON		"\033[?7h"

/* For a backlight that has only its own colour */
#define NO_COLOR	(-1)

/* Return: the character that a cell of the glass shows. */
u32 glass_char(const struct textlcd_snapshot *screen, unsigned int cell);

/* Return: whether a dot of the glass is dark. A blinking cursor is caught in its dark phase. */
bool glass_dot(const struct textlcd_snapshot *screen, unsigned int cell, int y, int x);

#define UNLIT_GLASS	0x7f8f5c
#define DARK_DOT	0x14230c

/* Return: the colour of the glass in front of a backlight of @color. */
u32 glass_tint(u32 color);

/* Return: the colour that lies @percent of the way from @from to @to. */
u32 glass_blend(u32 from, u32 to, unsigned int percent);

/* From the largest: a character of the terminal has 1x2 dots, 2x2 dots, or a whole cell. */
enum picture_scale { PICTURE_DOTS, PICTURE_NARROW_DOTS, PICTURE_TEXT };

/**
 * struct picture_style - how to draw in a terminal
 * @scale: how large
 * @ascii: with no other characters; not with PICTURE_NARROW_DOTS
 * @frame: the frame's colour, or NO_COLOR
 * @glass: the escape that colours the inside, or NULL
 */
struct picture_style {
	enum picture_scale scale;
	bool ascii;
	int frame;
	const char *glass;
};

/* Return: the size in the terminal's characters, with the frame. */
unsigned int picture_width(const struct textlcd_snapshot *screen, enum picture_scale scale);
unsigned int picture_height(const struct textlcd_snapshot *screen, enum picture_scale scale);

void picture_draw(FILE *to, const struct textlcd_snapshot *screen,
		  const struct picture_style *style);

/* Both functions draw a frame in @color, and return how many lines they printed. */
unsigned int picture_text(FILE *to, const struct textlcd_snapshot *screen, int color);
unsigned int picture_dots(FILE *to, const struct textlcd_snapshot *screen, int color);

/* Prints the picture to standard output. @lit says that the backlight is on. */
void picture_svg(const struct textlcd_snapshot *screen, bool lit, int color);

#endif /* LCDCTL_PICTURE_H */
