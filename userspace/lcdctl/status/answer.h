/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a source has said, as text and as a number.
 */
#ifndef LCDCTL_ANSWER_H
#define LCDCTL_ANSWER_H

#include "lib/base/quantity.h"
#include "lib/text/input.h"

/**
 * struct phrase - text, as the cells that it takes
 * @cells: allocated
 * @count: how many there are
 */
struct phrase {
	u32 *cells;
	unsigned int count;
};

/* Each phrase is converted alone, so that no part of a row can act on another. */
void phrase_set(struct phrase *phrase, struct line *line);

bool phrase_equals(const struct phrase *one, const struct phrase *other);

/**
 * struct answer - the first line of a reading
 * @text: that line, if the source is one of text
 * @number: the same; its value is NAN if a number is wanted and the line is none
 * @invalid: a byte of it was not UTF-8
 */
struct answer {
	struct phrase text;
	struct quantity number;
	bool invalid;
};

/* Opens a value's bytes as lines. No byte is a reason to give up, or to warn. */
void answer_input(struct input *input, const char *bytes, size_t length);

/*
 * Fills in an answer that is all zero.
 *
 * Return: NULL, or with @wants_number a new string that says why the line is no number.
 */
char *answer_decode(struct answer *answer, const char *bytes, size_t length, bool wants_number);

#endif /* LCDCTL_ANSWER_H */
