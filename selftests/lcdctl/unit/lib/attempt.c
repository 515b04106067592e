// SPDX-License-Identifier: GPL-2.0
/*
 * The linker's --wrap sends lcdctl's calls of exit() and stop_stream() here. Descriptor 2 is left
 * alone, so that a sanitizer's report still shows.
 */

#include <stdlib.h>

#include "attempt.h"
#include "helpers.h"

noreturn void real_exit(int status) __asm__("__real_exit");
noreturn void catch_exit(int status) __asm__("__wrap_exit");
FILE *real_stream(int fd) __asm__("__real_stop_stream");
FILE *catch_stream(int fd) __asm__("__wrap_stop_stream");

struct attempt attempt;

/* This is NULL outside an attempt. */
static FILE *real_stderr;

/* What does not fit is dropped. */
static ssize_t keep_message(void *cookie, const char *bytes, size_t length)
{
	size_t room = sizeof(attempt.messages) - 1 - strlen(attempt.messages);

	*(char *)mempcpy(strchr(attempt.messages, 0), bytes, min(length, room)) = 0;
	return length;
}

static FILE *open_messages(void)
{
	return fopencookie(NULL, "w", (cookie_io_functions_t){ .write = keep_message });
}

void catch_exit(int status)
{
	/* The harness would take the status of wrong usage for an expected failure, and pass. */
	if (!real_stderr)
		real_exit(status == EXIT_USAGE && !attempt.is_lcdctl ? EXIT_FAILURE : status);
	attempt.status = status;
	longjmp(attempt.way_back, 1);
}

FILE *catch_stream(int fd)
{
	return real_stderr ? open_messages() : real_stream(fd);
}

void attempt_begin(void)
{
	attempt.status = 0;
	*attempt.messages = 0;
	real_stderr = stderr;
	stderr = open_messages();
}

void attempt_end(void)
{
	fclose(stderr);
	stderr = real_stderr;
	real_stderr = NULL;
}

static bool explain(bool as_expected)
{
	if (!as_expected)
		fprintf(stderr, "# exit status %d, with: %s\n", attempt.status, attempt.messages);
	return as_expected;
}

bool was_silent(void)
{
	return explain(!attempt.status && !*attempt.messages);
}

bool warned(const char *message)
{
	return refused(0, message);
}

bool refused(int status, const char *message)
{
	return explain(attempt.status == status) && contains(attempt.messages, message);
}
