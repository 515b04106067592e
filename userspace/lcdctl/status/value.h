/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A value of a template, kept up to date. Times are in ms, as from now_ms().
 */
#ifndef LCDCTL_VALUE_H
#define LCDCTL_VALUE_H

#include "input/input.h"
#include "sources.h"

#define NEVER		(~0ULL)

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

/**
 * struct value - a source, and what it last said
 * @source: the source
 * @reading: what it is asked, and room for its answer
 * @every: the time from one reading to the next
 * @timeout: the time that a child gets
 * @wants_number: something computes with it
 * @known: a reading has ended, well or not
 * @notice: what shows in place of an answer, or NULL
 * @length: of @answer
 * @answer: the last one, so that the same need not be decoded again
 * @text: its first line, if the source is one of text
 * @number: that line, or NAN if a number is wanted and it is none
 * @failures: how many readings in a row have failed
 * @due: the time of the next reading
 * @deadline: when @child is killed; NEVER once it has been
 * @child: the process that is reading it
 * @awaited: the answer of @child has yet to be taken
 * @told: the causes that the user has been told of, each in brackets; or NULL
 */
struct value {
	const struct source *source;
	struct reading reading;
	u64 every;
	u64 timeout;
	bool wants_number;

	bool known;
	const char *notice;
	size_t length;
	char answer[CHILD_OUTPUT];
	struct phrase text;
	double number;

	unsigned int failures;
	u64 due;
	u64 deadline;
	struct child child;
	bool awaited;
	char *told;
};

/* Opens a value's bytes as lines. No byte is a reason to give up, or to warn. */
void value_input(struct input *input, const char *bytes, size_t length);

/* No value is read before this. */
void value_start(struct value *value, bool once);

/* Reads the value if it is due, and never waits. Return: when to call it again, or NEVER. */
u64 value_update(struct value *value, u64 now);

/* Return: @gist with the value's text added. Without @digits, a clock's ticks do not change it. */
u32 value_gist(const struct value *value, u32 gist, bool digits);

static inline u32 gist_add(u32 gist, u32 cell)
{
	return 31 * gist + cell;
}

#endif /* LCDCTL_VALUE_H */
