/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The ways to describe a user glyph. Each fills in TEXTLCD_GLYPH_ROWS rows.
 */
#ifndef LCDCTL_GLYPHS_H
#define LCDCTL_GLYPHS_H

#include "lib/text/input.h"

/**
 * struct named_glyph - one of the built-in set
 * @name: what the user types; NULL ends the table
 * @rows: as in &struct textlcd_glyph
 */
struct named_glyph {
	const char *name;
	u8 rows[TEXTLCD_GLYPH_ROWS];
};

extern const struct named_glyph named_glyphs[];

/* Reads a name from that set, a list of rows, or some program text. Return: NULL, or a problem. */
char *glyph_from_text(u8 *dots, const char *text);

/*
 * Reads a drawing, a list or a program, and leaves any problem in @input. @name chooses among a
 * program's glyphs, as "heart" or "shapes[1]", and may be NULL.
 *
 * Return: false if the fault is not in the file, but in giving a name for a drawing.
 */
bool glyph_from_input(u8 *dots, struct input *input, const char *name);

/* Prints a drawing that glyph_from_input() reads. */
void glyph_draw(const u8 *rows);

#endif /* LCDCTL_GLYPHS_H */
