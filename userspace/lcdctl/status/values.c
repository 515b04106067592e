// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/base/message.h"
#include "lib/base/stop.h"
#include "template.h"

#define LAST_WAIT_MS	100

static bool reads_the_same(const struct value *one, const struct value *other)
{
	const struct reading *a = &one->reading, *b = &other->reading;

	return one->source == other->source && one->every == other->every &&
	       one->timeout == other->timeout && a->stale == b->stale &&
	       a->mounted == b->mounted && !strcmp(a->argument ?: "", b->argument ?: "") &&
	       conditions_ask_the_same(a->condition, b->condition);
}

static struct value *find(const struct values *values, const struct value *like)
{
	for (size_t i = 0; i < values->count; i++)
		if (reads_the_same(values->list[i], like) &&
		    values->list[i]->reading.line == like->reading.line)
			return values->list[i];
	return NULL;
}

static struct notes *share_notes(void)
{
	struct notes *notes = mmap(NULL, sizeof(*notes), PROT_READ | PROT_WRITE,
				   MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (notes == MAP_FAILED)
		out_of_memory();
	return notes;
}

/* The first value of a command runs it for all its lines. */
static void join_runner(struct values *values, struct value *value)
{
	for (size_t i = 0; i < values->count && !value->runner; i++)
		if (reads_the_same(values->list[i], value))
			value->runner = values->list[i];
	if (!value->runner)
		return;
	value->next_line = value->runner->next_line;
	value->runner->next_line = value;
}

struct value *values_get(struct values *values, const struct value *like)
{
	struct value *value = find(values, like);

	if (value || (!like->reading.condition && values->count - values->searches == MAX_VALUES))
		return value;

	value = allocate(sizeof(*value));
	*value = *like;
	if (like->reading.argument)
		value->reading.argument = format_string("%s", like->reading.argument);
	if (like->reading.stale || like->reading.condition)
		value->reading.notes = share_notes();
	values->searches += !!like->reading.condition;
	value->notice = "...";
	value->due = NEVER;
	if (value->source->flags & SOURCE_PROGRAM)
		join_runner(values, value);
	values->list[values->count++] = value;
	return value;
}

static bool shares_run(const struct value *value)
{
	return value->runner || value->next_line;
}

static void inherit(struct value *value, struct value *earlier)
{
	bool shared = shares_run(value) || shares_run(earlier);
	struct value fresh = *value;

	*value = *earlier;
	value->reading.condition = fresh.reading.condition;
	value->runner = fresh.runner;
	value->next_line = fresh.next_line;
	*earlier = fresh;

	/* The run that is under way was started for other lines, so it ends with the old values. */
	if (shared) {
		earlier->child = value->child;
		value->child = fresh.child;
		value->due = 0;
	}
}

void values_inherit(struct values *values, struct values *old)
{
	for (size_t i = 0; i < values->count; i++) {
		struct value *value = values->list[i], *earlier = find(old, value);

		if (earlier && earlier->wants_number == value->wants_number)
			inherit(value, earlier);
	}
}

void values_free(struct values *values)
{
	u64 deadline = now_ms() + LAST_WAIT_MS;

	for (size_t i = 0; i < values->count; i++)
		if (values->list[i]->child.pid)
			child_kill(&values->list[i]->child);

	while (values->count) {
		struct value *value = values->list[--values->count];

		while (value->child.pid && !child_collect(&value->child) && now_ms() < deadline)
			usleep(1000);
		if (value->child.pid)
			child_abandon(&value->child);
		value_drop_copy(value);
		if (value->reading.notes)
			munmap(value->reading.notes, sizeof(struct notes));
		free(value->reading.argument);
		free(value->answer.text.cells);
		free(value->told);
		free(value);
	}
}

u64 values_update(struct values *values, u64 now)
{
	u64 due = NEVER;

	for (size_t i = 0; i < values->count; i++)
		due = min(due, value_update(values->list[i], now));
	return due;
}

size_t values_watch(const struct values *values, struct pollfd *fds)
{
	size_t used = 0;

	for (size_t i = 0; i < values->count; i++)
		used += child_watch(&values->list[i]->child, fds + used);
	return used;
}

u32 values_digest(const struct values *values)
{
	u32 digest = 0;

	for (size_t i = 0; i < values->count; i++)
		digest = value_digest(values->list[i], digest, false);
	return digest;
}
