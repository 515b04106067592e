/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The ways to describe a user glyph. Each fills in TEXTLCD_GLYPH_ROWS rows.
 */
#ifndef LCDCTL_GLYPHS_H
#define LCDCTL_GLYPHS_H

#include "portable.h"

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

/* A name from that set, a list of rows, or a piece of a program */
void glyph_from_text(u8 *dots, const char *text);

/*
 * A drawing, a list or a program, in a file or with "-" on standard input. @name
 * chooses among a program's glyphs, as "heart" or "shapes[1]", and may be NULL.
 */
void glyph_from_file(u8 *dots, const char *path, const char *name);

/* Prints a drawing that glyph_from_file() reads. */
void glyph_draw(const u8 *rows);

#endif /* LCDCTL_GLYPHS_H */
