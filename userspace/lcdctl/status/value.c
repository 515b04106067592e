// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "lib/base/message.h"
#include "lib/base/stop.h"
#include "protocol/clock.h"
#include "value.h"

#define MOMENT_MS	250
#define RETRY_MS	2000
#define MAX_DOUBLINGS	16U

void value_report(struct value *value, char *cause, const char *details)
{
	char *told = format_string("%s[%s]", value->told ?: "", cause);
	const char *entry = told + strlen(value->told ?: "");
	int length = strlen(details);

	while (length && isspace((u8)details[length - 1]))
		length--;
	if (strstr(told, entry) == entry) {
		warning("%s '%.200s': %s%s%.*s", value->source->name, value->reading.argument ?: "",
			cause, length ? "\n" : "", length, details);
		free(value->told);
		value->told = told;
	} else {
		free(told);
	}
	free(cause);
}

/* Return: the value that has the schedule and the child. */
static struct value *runner_of(struct value *value)
{
	return value->runner ?: value;
}

/* The last good answer goes on showing after a single failure. */
static bool may_stay(const struct value *value)
{
	return !value->notice && !value->failures;
}

/* The pause doubles with each failure in a row, until it is the usual one. */
static void retry(struct value *value)
{
	u64 pause = (u64)RETRY_MS << min(value->failures, MAX_DOUBLINGS);
	struct value *runner = runner_of(value);

	value->failures++;
	if (runner->every != NEVER && pause < runner->every)
		runner->due = min(runner->due, now_ms() + pause);
}

static void take_failure(struct value *value, const char *notice)
{
	if (!may_stay(value)) {
		value->notice = notice;
		value->outcome = OUTCOME_NO;
	}
	value->known = true;
	retry(value);
}

static void take_problem(struct value *value, const char *notice, char *cause)
{
	take_failure(value, notice);
	value_report(value, cause, runner_of(value)->child.messages);
}

static void take_error(struct value *value, int error)
{
	const char *missing = value->source->missing;

	if (error == ERROR_STALE && value->reading.stale)
		take_problem(value, "stale",
			     format_string("not written for %.10g s, or dated in the future",
					   value->reading.stale));
	else if (error == ERROR_UNMOUNTED && value->source->flags & SOURCE_DISK)
		take_problem(value, missing, format_string("nothing is mounted there"));
	else
		take_problem(value, missing, format_string("%s", strerror(error)));
}

/*
 * A file is empty for a moment while it is written anew, so one blank reading counts as a failure.
 *
 * Return: false if the last answer stays, since this one is blank or no number.
 */
static bool take_text(struct value *value, const char *bytes, size_t length)
{
	struct answer new = {};
	char *problem = answer_decode(&new, bytes, length, value->wants_number);
	bool emptied = !new.text.count && value->answer.text.count;
	bool stays = (problem || emptied) && may_stay(value);

	if (new.invalid)
		value_report(value, format_string("a byte that is not UTF-8 shows as '?'"),
			     "Convert the text, as in {command:iconv -f latin1 -t utf-8 FILE}.");
	if (problem && !(emptied && stays))
		value_report(value, format_string("the answer cannot be used as a number"),
			     problem);
	free(problem);
	free(stays ? new.text.cells : value->answer.text.cells);
	if (!stays)
		value->answer = new;
	return !stays;
}

/* Return: as take_text() */
static bool store_answer(struct value *value, const char *bytes, size_t length)
{
	if (!value->notice && length == value->length && !memcmp(bytes, value->bytes, length))
		return true;

	if (!(value->source->flags & SOURCE_TEXT))
		value->answer.number.value = strtod(bytes, NULL);
	else if (!take_text(value, bytes, length))
		return false;
	value->notice = NULL;
	value->length = length;
	memcpy(value->bytes, bytes, length);
	return true;
}

/* A pipeline whose first part fails still succeeds, with no number. That is a failure too. */
static void take_answer(struct value *value, const char *bytes, size_t length)
{
	value->known = true;
	value->stays = !store_answer(value, bytes, length);
	if (!value->stays && !isnan(value->answer.number.value))
		value->failures = 0;
	else
		retry(value);
}

static noreturn void answer_parent(struct value *value)
{
	int length = value->source->read(&value->reading);

	if (length > 0 && write(STDOUT_FILENO, value->reading.text, length) < 0)
		length = -errno;
	_exit(length < 0 ? -length : 0);
}

void value_drop_copy(struct value *value)
{
	if (value->child.copy > 0)
		close(value->child.copy);
	value->child.copy = 0;
}

/* A file's child finds the line by itself. */
static bool needs_copy(const struct value *value)
{
	return value->source->flags & SOURCE_PROGRAM && value->reading.line != 1;
}

static void start_child(struct value *value, u64 now)
{
	pid_t pid;

	if (value->reading.notes)
		value->progress = value->reading.notes->progress;
	pid = child_fork(&value->child);
	if (!pid)
		answer_parent(value);
	value->deadline = now + value->timeout;

	for (struct value *line = value; line; line = line->next_line) {
		if (pid < 0)
			take_error(line, -pid);
		else if (needs_copy(line) && !value->child.copy)
			value->child.copy = memfd_create("output", MFD_CLOEXEC);
		line->awaited = true;
	}
}

/* Takes a later line out of all that a command has written. */
static void take_chosen_line(struct value *value, const struct child *child)
{
	off_t size = lseek(child->copy, 0, SEEK_END);
	int length = -EFBIG;

	lseek(child->copy, 0, SEEK_SET);
	if (value->reading.line > 0 || !child_was_cut_off(child))
		length = read_line(&value->reading, child->copy, size);
	if (length < 0)
		take_error(value, -length);
	else
		take_answer(value, value->reading.text, length);
}

/* The child has ended with no output. */
static void take_end(struct value *value)
{
	int status = runner_of(value)->child.status;
	const char *missing = value->source->missing;

	if (WIFSIGNALED(status))
		take_problem(value, missing, format_string("%s", strsignal(WTERMSIG(status))));
	else if (value->source->flags & SOURCE_PROGRAM)
		take_problem(value, missing, format_string("exit status %d", WEXITSTATUS(status)));
	else
		take_error(value, WEXITSTATUS(status));
}

/* The child has answered, and has ended or been killed. */
static void take_outcome(struct value *value)
{
	if (child_has_failed(&runner_of(value)->child))
		value->outcome = OUTCOME_NO;
	else if (!value->stays)
		value->outcome = value->answer.text.count ? OUTCOME_YES : OUTCOME_NO;
}

/* Return: whether the child's time is up. Each match of a pattern has a time of its own. */
static bool is_late(struct value *value, u64 now)
{
	const struct notes *notes = value->reading.notes;

	if (now >= value->deadline && notes && notes->progress != value->progress) {
		value->progress = notes->progress;
		value->deadline = now + value->timeout;
	}
	return now >= value->deadline;
}

/* Output counts as soon as its first line is whole, or the time is up, and whatever the status. */
static void follow_child(struct value *value, bool ended, bool over)
{
	const struct child *child = &runner_of(value)->child;
	bool is_there = (over && child->length) || (ended && !child->status);

	if (value->awaited && (is_there || (!needs_copy(value) && child_has_line(child)))) {
		value->awaited = false;
		if (needs_copy(value))
			take_chosen_line(value, child);
		else
			take_answer(value, child->output, child->length);
	}
	if (!over)
		return;

	if (!value->awaited)
		take_outcome(value);
	if (value->awaited && ended)
		take_end(value);
	else if (value->awaited)
		take_problem(value, "timeout",
			     format_string("no end within %g s", value->timeout / 1000.0));
	else if (*child->messages && !value->runner)
		value_report(value, format_string("it wrote to standard error"), child->messages);
}

static void tend_child(struct value *value, u64 now)
{
	bool ended = child_collect(&value->child), over = ended || is_late(value, now);

	if (value->deadline == NEVER)
		return;
	if (over && !ended)
		child_kill(&value->child);
	for (struct value *line = value; line; line = line->next_line)
		follow_child(line, ended, over);
	if (over) {
		value->deadline = NEVER;
		value_drop_copy(value);
	}
}

static void read_here(struct value *value, u64 now)
{
	int length = value->source->read(&value->reading);

	if (length == -EINPROGRESS)
		value->due = now + MOMENT_MS;
	else if (length < 0)
		take_failure(value, value->source->missing);
	else
		take_answer(value, value->reading.text, length);
}

/*
 * Schedules the next reading for the start of a second, if the value's interval allows that.
 * A clock then changes on time, and all the values share one wake-up.
 */
static u64 next_due(const struct value *value, u64 now)
{
	struct timespec clock;

	if (value->every == NEVER)
		return NEVER;
	if (value->every % 1000)
		return now + value->every;

	clock_gettime(CLOCK_REALTIME, &clock);
	return (textlcd_now() + value->every * NSEC_PER_MSEC - clock.tv_nsec) / NSEC_PER_MSEC + 1;
}

/* A value has one child at a time, so that children which hang do not pile up. */
u64 value_update(struct value *value, u64 now)
{
	if (value->runner)
		return NEVER;
	if (value->child.pid)
		tend_child(value, now);

	if (!value->child.pid && now >= value->due) {
		value->due = next_due(value, now);
		if (value->reading.argument && value->source->flags & SOURCE_SLOW)
			start_child(value, now);
		else
			read_here(value, now);
	}
	return value->child.pid ? value->deadline : value->due;
}

u32 value_digest(const struct value *value, u32 digest, bool digits)
{
	const struct phrase *text = &value->answer.text;

	for (unsigned int i = 0; !value->notice && i < text->count; i++)
		digest = digits ? digest_add(digest, text->cells[i]) :
				digest_add_unless_digit(digest, text->cells[i]);
	return digest;
}

void value_start(struct value *value, bool once)
{
	/* A value that an earlier template has handed on keeps its pace, unless it is failing. */
	if (!value->known || value->failures)
		runner_of(value)->due = 0;
	if (once)
		runner_of(value)->every = NEVER;
}
