/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The text that a command is given, in the encoding that --encoding names.
 */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include "lib/text/input.h"
#include "options.h"

extern struct opt opt_encoding;

/* Return: the value of --encoding, which iconv is then known to have; or NULL. */
const char *option_encoding(void);

/* Opens a file, or standard input for NULL and "-". An error ends the program. */
void open_text_file(struct input *input, const char *path);

/* Ends the program if an error has cut @input short, and otherwise closes it. */
void close_text(struct input *input);

/* Reads all of an argument into one line. */
void line_from_argument(struct line *line, const char *text);

#endif /* LCDCTL_TEXT_H */
