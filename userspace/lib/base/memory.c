// SPDX-License-Identifier: GPL-2.0

#include <err.h>
#include <stdarg.h>
#include <stdlib.h>

#include "memory.h"

void out_of_memory(void)
{
	errx(EXIT_FAILURE, "out of memory");
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		out_of_memory();
	return memory;
}

char *format_string(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		out_of_memory();
	va_end(args);
	return text;
}

FILE *string_stream(char **text)
{
	static size_t unused_size;
	FILE *stream = open_memstream(text, &unused_size);

	if (!stream)
		out_of_memory();
	return stream;
}

void string_stream_close(FILE *stream)
{
	if (fclose(stream))
		out_of_memory();
}
