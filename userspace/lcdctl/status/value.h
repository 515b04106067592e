/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A value of a template, kept up to date. Times are in ms, as from now_ms().
 */
#ifndef LCDCTL_VALUE_H
#define LCDCTL_VALUE_H

#include "answer.h"
#include "sources.h"

#define NEVER		(~0ULL)

/* How a command has ended: it says yes if it answers, not with a blank line, and does not fail. */
enum outcome { OUTCOME_AWAITED, OUTCOME_NO, OUTCOME_YES };

/**
 * struct value - a source, and what it last said
 * @source: the source
 * @reading: what it is asked, and room for its answer
 * @every: the time from one reading to the next
 * @timeout: the time that a child gets
 * @runner: another line of the same command, which runs that for both; or NULL
 * @next_line: the next of the values that share a runner, from the runner on
 * @wants_number: something computes with it
 * @known: a reading has ended, well or not
 * @notice: what shows in place of an answer, or NULL
 * @length: of @bytes
 * @bytes: the last answer as it came, so that the same need not be decoded again
 * @answer: what they say
 * @stays: the newest answer was not taken, since it may be a passing fault
 * @outcome: of the last child that has ended
 * @failures: how many readings in a row have failed
 * @due: the time of the next reading
 * @deadline: when @child is killed; NEVER once it has been
 * @progress: that of @reading.notes, when @deadline was set
 * @child: the process that is reading it
 * @awaited: the answer of @child has yet to be taken
 * @told: the causes that the user has been told of, each in brackets; or NULL
 */
struct value {
	const struct source *source;
	struct reading reading;
	u64 every;
	u64 timeout;
	struct value *runner;
	struct value *next_line;
	bool wants_number;

	bool known;
	const char *notice;
	size_t length;
	char bytes[CHILD_OUTPUT];
	struct answer answer;
	bool stays;
	enum outcome outcome;

	unsigned int failures;
	u64 due;
	u64 deadline;
	unsigned int progress;
	struct child child;
	bool awaited;
	char *told;
};

/*
 * Each cause is told only once, even if it comes back or takes turns with another. @details may
 * differ each time, so they do not count. Frees @cause.
 */
void value_report(struct value *value, char *cause, const char *details);

/* Closes the copy of its child's output, if there is one. */
void value_drop_copy(struct value *value);

/* A value is not read until it has been started. */
void value_start(struct value *value, bool once);

/* Reads the value if it is due, and never waits. Return: when to call it again, or NEVER. */
u64 value_update(struct value *value, u64 now);

/* Return: @digest with the value's text added. Without @digits, a clock does not change it. */
u32 value_digest(const struct value *value, u32 digest, bool digits);

static inline u32 digest_add(u32 digest, u32 cell)
{
	return 31 * digest + cell;
}

static inline u32 digest_add_unless_digit(u32 digest, u32 cell)
{
	return cell >= '0' && cell <= '9' ? digest : digest_add(digest, cell);
}

#endif /* LCDCTL_VALUE_H */
