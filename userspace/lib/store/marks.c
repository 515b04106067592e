// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "lib/base/message.h"
#include "marks.h"

#define PREFIX	"# lcdctl setup"

char *mark_line(const char *label, const char *kind, const char *value)
{
	return format_string(PREFIX "%s%s: %s%s\n", *label ? " " : "", label, kind, value);
}

char *mark_label(const char *line)
{
	const char *label = line + strlen(PREFIX);

	label += *label == ' ';
	return format_string("%.*s", (int)strcspn(label, " :"), label);
}

const char *mark_value(const char *line, const char *label, const char *kind)
{
	const char *start;
	size_t length;

	if (strncmp(line, PREFIX, strlen(PREFIX)))
		return NULL;
	start = mark_line(label ?: mark_label(line), kind, "");
	length = strlen(start) - strlen("\n");
	return strncmp(line, start, length) ? NULL : line + length;
}

char *mark_explain_no_end(const char *path, const char *begin)
{
	return format_string("%s has '%s', but no such line with '" MARK_END "' below it\n%s", path,
			     begin, "Put that back, or take the lines out by hand.");
}

char *mark_explain_two_displays(const char *path, unsigned int first, unsigned int second)
{
	return format_string("%s has two displays between setup's comments, in lines %u and %u\n%s",
			     path, first, second,
			     "Move the one that you added to below the comment with 'end'.");
}
