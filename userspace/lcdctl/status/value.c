// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/message.h"
#include "base/quantity.h"
#include "base/stop.h"
#include "layout/cells.h"
#include "protocol/clock.h"
#include "value.h"

#define MOMENT_MS	250
#define RETRY_MS	2000
#define MAX_DOUBLINGS	16U

void phrase_set(struct phrase *phrase, struct line *line)
{
	line_to_cells(line);
	phrase->count = line->length;
	free(phrase->cells);
	phrase->cells = allocate((line->length + 1) * sizeof(u32));
	memcpy(phrase->cells, line->chars, line->length * sizeof(u32));
}

/*
 * Each cause is told only once, even if it comes back or takes turns with another. @details may
 * differ each time, so they do not count. Frees @cause.
 */
static void report(struct value *value, char *cause, const char *details)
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

/* A good answer outlasts one failure. */
static bool may_stay(const struct value *value)
{
	return !value->notice && !value->failures;
}

/* The pause doubles with each failure in a row, until it is the usual one. */
static void retry(struct value *value)
{
	u64 pause = (u64)RETRY_MS << min(value->failures, MAX_DOUBLINGS);

	value->failures++;
	if (value->every != NEVER && pause < value->every)
		value->due = min(value->due, now_ms() + pause);
}

static void take_failure(struct value *value, const char *notice)
{
	if (!may_stay(value))
		value->notice = notice;
	value->known = true;
	retry(value);
}

static void take_problem(struct value *value, const char *notice, char *cause)
{
	take_failure(value, notice);
	report(value, cause, value->child.messages);
}

static void take_error(struct value *value, int error)
{
	const char *missing = value->source->missing;

	if (error == ERROR_STALE && value->reading.stale)
		take_problem(value, "stale",
			     format_string("not written for %.10g s", value->reading.stale));
	else if (error == ERROR_UNMOUNTED && value->reading.mounted)
		take_problem(value, missing, format_string("nothing is mounted there"));
	else
		take_problem(value, missing, format_string("%s", strerror(error)));
}

static double number_in(struct value *value, const struct line *line)
{
	char *text = line_to_string(line);
	struct quantity quantity;
	char *problem = quantity_parse(text, &quantity);
	double number = problem ? NAN : quantity.value;

	if (problem)
		report(value, format_string("the answer cannot be used as a number"), problem);
	free(problem);
	free(text);
	return number;
}

void value_input(struct input *input, const char *bytes, size_t length)
{
	input_from_bytes(input, bytes, length);
	input->endless = true;
	input->quiet = true;
}

static void first_line(struct line *line, const char *bytes, size_t length)
{
	struct input input;

	value_input(&input, bytes, length);
	input_line(&input, line);
	input_close(&input);

	/* The strings of /proc/device-tree end with a NUL. */
	while (line->length && !line->chars[line->length - 1])
		line->length--;
}

/* Return: false if the last answer stays, since this one is no number. */
static bool take_text(struct value *value, const char *bytes, size_t length)
{
	struct line line;
	double number;

	first_line(&line, bytes, length);
	number = value->wants_number ? number_in(value, &line) : 0;
	if (isnan(number) && may_stay(value))
		return false;

	value->number = number;
	phrase_set(&value->text, &line);
	value->text.count = cells_trim(value->text.cells, value->text.count);
	return true;
}

/* Return: as take_text() */
static bool store_answer(struct value *value, const char *bytes, size_t length)
{
	if (!value->notice && length == value->length && !memcmp(bytes, value->answer, length))
		return true;

	if (!(value->source->flags & SOURCE_TEXT))
		value->number = strtod(bytes, NULL);
	else if (!take_text(value, bytes, length))
		return false;
	value->notice = NULL;
	value->length = length;
	memcpy(value->answer, bytes, length);
	return true;
}

/* A pipeline whose first part fails still succeeds, with no number. That is a failure too. */
static void take_answer(struct value *value, const char *bytes, size_t length)
{
	value->known = true;
	if (store_answer(value, bytes, length) && !isnan(value->number))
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

static void start_child(struct value *value, u64 now)
{
	pid_t pid = child_fork(&value->child);

	if (!pid)
		answer_parent(value);
	if (pid < 0)
		take_error(value, -pid);
	value->deadline = now + value->timeout;
	value->awaited = true;
}

/* The child has ended with no output. */
static void take_end(struct value *value)
{
	int status = value->child.status;
	const char *missing = value->source->missing;

	if (WIFSIGNALED(status))
		take_problem(value, missing, format_string("%s", strsignal(WTERMSIG(status))));
	else if (value->source->flags & SOURCE_PROGRAM)
		take_problem(value, missing, format_string("exit status %d", WEXITSTATUS(status)));
	else
		take_error(value, WEXITSTATUS(status));
}

/*
 * Output counts as soon as a line is whole, or the time is up. It counts before the status:
 * "systemctl is-active" and "grep -c" answer and fail.
 */
static void tend_child(struct value *value, u64 now)
{
	struct child *child = &value->child;
	bool ended = child_collect(child), over = ended || now >= value->deadline;

	if (value->deadline == NEVER)
		return;
	if (value->awaited &&
	    (child_has_line(child) || (over && child->length) || (ended && !child->status))) {
		value->awaited = false;
		take_answer(value, child->output, child->length);
	}
	if (!over)
		return;

	value->deadline = NEVER;
	if (!ended)
		child_kill(child);
	if (value->awaited && ended)
		take_end(value);
	else if (value->awaited)
		take_problem(value, "timeout",
			     format_string("no end within %g s", value->timeout / 1000.0));
	else if (*child->messages)
		report(value, format_string("it wrote to standard error"), child->messages);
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

/* On the clock's second where that is possible: the time is right, and one wake-up serves all. */
static u64 next_due(const struct value *value, u64 now)
{
	struct timespec clock;

	if (value->every == NEVER)
		return NEVER;
	if (value->every % 1000)
		return now + value->every;

	clock_gettime(CLOCK_REALTIME, &clock);
	return (textlcd_now() - clock.tv_nsec) / NSEC_PER_MSEC + 1 + value->every;
}

/* While a child is there no second one starts, so that those which hang do not pile up. */
u64 value_update(struct value *value, u64 now)
{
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

u32 value_gist(const struct value *value, u32 gist, bool digits)
{
	for (unsigned int i = 0; !value->notice && i < value->text.count; i++)
		if (digits || value->text.cells[i] < '0' || value->text.cells[i] > '9')
			gist = gist_add(gist, value->text.cells[i]);
	return gist;
}

void value_start(struct value *value, bool once)
{
	/* A value that an earlier template has handed on keeps its pace, unless it is failing. */
	if (!value->known || value->failures)
		value->due = 0;
	if (once)
		value->every = NEVER;
}
