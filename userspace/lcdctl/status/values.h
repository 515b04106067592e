/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All the values of one template.
 */
#ifndef LCDCTL_VALUES_H
#define LCDCTL_VALUES_H

#include "value.h"

#define MAX_VALUES	64
#define MAX_LINES	1000
/* A condition with a pattern has a value of its own, which does not count against MAX_VALUES. */
#define VALUES_ROOM	(MAX_VALUES + MAX_LINES)

/**
 * struct values - all zero to begin with
 * @count: how many there are
 * @searches: how many of them are for a condition with a pattern
 * @list: each is allocated
 */
struct values {
	size_t count;
	size_t searches;
	struct value *list[VALUES_ROOM];
};

/*
 * Finds or adds the value that asks the same as @like. Pieces share it, so that they agree.
 *
 * Return: NULL if there are MAX_VALUES already.
 */
struct value *values_get(struct values *values, const struct value *like);

/* A value that @old has too takes over the old one's answer, schedule and process. */
void values_inherit(struct values *values, struct values *old);

/* Ends the values' processes too. */
void values_free(struct values *values);

/* Reads what is due, and never waits. Return: when to call it again, or NEVER. */
u64 values_update(struct values *values, u64 now);

/* Input on these is a reason to call it sooner. Return: how many, at most CHILD_FDS a value. */
size_t values_watch(const struct values *values, struct pollfd *fds);

/* Return: a digest of all their text but the digits: a new title changes it, a clock does not. */
u32 values_digest(const struct values *values);

#endif /* LCDCTL_VALUES_H */
