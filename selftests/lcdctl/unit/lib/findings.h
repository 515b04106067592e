/* SPDX-License-Identifier: GPL-2.0 */
/* A test that includes this keeps the findings of doctor's checks, in place of printing them. */
#ifndef LCDCTL_FINDINGS_H
#define LCDCTL_FINDINGS_H

#include <fnmatch.h>

#include "pi/finding.h"
#include "unit.h"

static char *findings = "";

/* Each finding becomes a letter for its verdict, and its text on one line. */
void finding(enum verdict verdict, const char *format, ...)
{
	char text[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	for (char *end = text; (end = strchr(end, '\n'));)
		*end = ' ';
	findings = format_string("%s%c %s\n", findings, "FNP"[verdict], text);
}

/* Return: whether the findings since the last call match the shell's @pattern. */
static bool found(const char *pattern)
{
	bool matches = !fnmatch(pattern, findings, 0);

	if (!matches)
		fprintf(stderr, "# wanted '%s', got '%s'\n", pattern, findings);
	findings = "";
	return matches;
}

#endif /* LCDCTL_FINDINGS_H */
