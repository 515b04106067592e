// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "fail.h"

static const char *command;
static bool failing;

void fail_set_command(const char *name)
{
	command = name;
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	warning_list(format, args);
	va_end(args);
	failing = true;
	exit(EXIT_FAILURE);
}

void fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	warning_list(format, args);
	va_end(args);
	fprintf(stderr, "Try 'lcdctl %s%s--help'.\n", command ?: "", command ? " " : "");
	failing = true;
	exit(EXIT_USAGE);
}

bool is_failing(void)
{
	return failing;
}

void check_problem(const char *problem)
{
	if (problem)
		fail("%s", problem);
}

void check_usage(const char *problem)
{
	if (problem)
		fail_usage("%s", problem);
}

void flush_output(FILE *output)
{
	if ((fflush(output) || ferror(output)) && errno != EPIPE)
		fail("cannot write the output: %s", strerror(errno));
}
