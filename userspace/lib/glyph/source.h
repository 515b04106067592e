/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reads a glyph in C, an Arduino sketch or Python: a list in braces, brackets
 * or parentheses, or a string of bytes.
 */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include "rows.h"

#define BLANKS	" \t\n"
#define OPENERS	"{[("
#define CLOSERS	"}])"

/* Blanks the comments. */
void source_strip(char *text);

/* Return: the length of what starts at @text, or 0. A string's length includes its quotes. */
int word_length(const char *text);
int string_length(const char *text);
int read_glyph(struct rows *rows, const char *text);

#endif /* LCDCTL_SOURCE_H */
