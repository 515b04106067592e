// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

#include "message.h"
#include "text-file.h"

#define MAX_SIZE	(1024 * 1024)

/* Return: why no program that reads it in lines would understand it, or NULL. */
static const char *find_flaw(const char *text, size_t size)
{
	if (size > MAX_SIZE)
		return "is larger than 1 MiB";
	if (strlen(text) < size)
		return "has NUL bytes, as UTF-16 or a damaged file has";
	for (const char *end = strchr(text, '\r'); end; end = strchr(end + 1, '\r'))
		if (end[1] && !strchr("\r\n", end[1]))
			return "has a line that ends in a carriage return alone";
	return NULL;
}

char *text_file_read(const char *path, const char **problem)
{
	FILE *file = fopen(path, "re");
	char *buffer, *text = NULL;
	const char *flaw;
	size_t size;

	if (!file) {
		if (errno != ENOENT)
			*problem = explain_open(path, errno);
		return NULL;
	}

	buffer = allocate(MAX_SIZE + 2);
	size = fread(buffer, 1, MAX_SIZE + 1, file);
	flaw = find_flaw(buffer, size);
	if (ferror(file))
		*problem = format_string("cannot read %s: %s", path, strerror(errno));
	else if (flaw)
		*problem = format_string("%s %s\nSave it as plain text, with LF or CRLF.", path,
					 flaw);
	else
		text = format_string("%s", buffer);
	free(buffer);
	fclose(file);
	return text;
}
