// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/base/message.h"
#include "lib/base/stop.h"
#include "template.h"

#define LAST_WAIT_MS	100

static bool asks_the_same(const struct value *one, const struct value *other)
{
	const struct reading *a = &one->reading, *b = &other->reading;

	return one->source == other->source && one->every == other->every &&
	       one->timeout == other->timeout && a->line == b->line && a->stale == b->stale &&
	       a->mounted == b->mounted && !strcmp(a->argument ?: "", b->argument ?: "") &&
	       conditions_ask_the_same(a->condition, b->condition);
}

static struct value *find(const struct values *values, const struct value *like)
{
	for (size_t i = 0; i < values->count; i++)
		if (asks_the_same(values->list[i], like))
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
	values->list[values->count++] = value;
	return value;
}

void values_inherit(struct values *values, struct values *old)
{
	for (size_t i = 0; i < values->count; i++) {
		struct value *value = values->list[i], *earlier = find(old, value), fresh = *value;

		if (earlier && earlier->wants_number == value->wants_number) {
			*value = *earlier;
			value->reading.condition = fresh.reading.condition;
			*earlier = fresh;
		}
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
