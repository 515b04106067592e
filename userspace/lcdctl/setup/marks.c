// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "lib/base/message.h"
#include "marks.h"

#define PREFIX	"# lcdctl setup"

char *mark_line(const char *label, const char *kind, const char *value)
{
	return format_string(PREFIX "%s%s: %s%s\n", *label ? " " : "", label, kind, value);
}

char *mark_label(const struct config_line *line)
{
	const char *label = line->raw + strlen(PREFIX);

	label += *label == ' ';
	return format_string("%.*s", (int)strcspn(label, " :"), label);
}

const char *mark_value(const struct config_line *line, const char *label, const char *kind)
{
	const char *start;
	size_t length;

	if (strncmp(line->raw, PREFIX, strlen(PREFIX)))
		return NULL;
	start = mark_line(label ?: mark_label(line), kind, "");
	length = strlen(start) - strlen("\n");
	return strncmp(line->raw, start, length) ? NULL : line->raw + length;
}
