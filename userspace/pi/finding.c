// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "finding.h"

static unsigned int problems;

void finding(enum verdict verdict, const char *format, ...)
{
	static const char *const prefixes[] = { "ok       ", "note     ", "PROBLEM  " };
	va_list args;

	problems += verdict == PROBLEM;
	va_start(args, format);
	message_print(stdout, prefixes[verdict], format, args);
	va_end(args);
}

unsigned int finding_problems(void)
{
	return problems;
}

bool check_access(const char *path)
{
	char *problem;

	if (!faccessat(AT_FDCWD, path, R_OK | W_OK, AT_EACCESS))
		return true;
	problem = explain_open(path, errno);
	finding(PROBLEM, "%s", problem);
	free(problem);
	return false;
}
