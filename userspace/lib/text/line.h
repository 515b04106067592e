/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LINE_H
#define LCDCTL_LINE_H

#include "portable.h"

#define LINE_CHARS	4096

/**
 * struct line - a row of code points
 * @length: how many there are
 * @cut: more came than @chars holds
 * @chars: the code points
 */
struct line {
	unsigned int length;
	bool cut;
	u32 chars[LINE_CHARS];
};

void line_clear(struct line *line);
void line_append(struct line *line, u32 ch);

/* Unlike an assignment, it takes no longer than the line is. */
void line_copy(struct line *to, const struct line *from);

/* Return: the line in UTF-8, without invisible characters, as a new string. */
char *line_to_string(const struct line *line);

#endif /* LCDCTL_LINE_H */
