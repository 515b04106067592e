// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "encoding.h"
#include "items.h"
#include "lib/base/message.h"
#include "lib/base/text-file.h"
#include "lib/base/utf8.h"

#define MAX_MIB		16
#define MAX_BYTES	(MAX_MIB << 20)

/* No shell can hold the NULs of UTF-16. Return: the same in UTF-8. */
static char *narrow(char *bytes, size_t *length, const char *encoding)
{
	struct decoder decoder = { bytes, *length, true, encoding };
	char *text;
	FILE *stream = string_stream(&text);
	int error;
	u32 ch;

	while ((error = decoder_next(&decoder, &ch)) != -EAGAIN)
		fputs(error || !ch ? "?" : utf8_string(ch), stream);
	decoder_close(&decoder);
	string_stream_close(stream);
	*length = strlen(text);
	return text;
}

char *items_read(struct items *items)
{
	/* Only the pages that are read into take any memory. */
	char *text = allocate(MAX_BYTES + 2);
	size_t length = fread(text, 1, MAX_BYTES + 1, stdin);

	if (ferror(stdin))
		return format_string("cannot read standard input: %s", strerror(errno));
	if (length > MAX_BYTES)
		return format_string("standard input is longer than %d MiB", MAX_MIB);
	if (items->encoding && encoding_unit(items->encoding) > 1) {
		text = narrow(text, &length, items->encoding);
		items->encoding = NULL;
	}
	if (strlen(text) != length)
		return format_string("standard input has NUL bytes, so it is not text in UTF-8\n%s",
				     "If it is UTF-16, give --encoding UTF-16.");
	if (text_skip_mark(text) != text)
		items->encoding = NULL;
	text += text_skip_mark(text) - text;

	items->texts = allocate(MAX_ITEMS * sizeof(*items->texts));
	while (*text) {
		char *end = text + strcspn(text, "\r\n");

		if (items->count == MAX_ITEMS)
			return format_string("standard input has more than %d lines", MAX_ITEMS);
		items->texts[items->count++] = text;
		text = end + (*end != 0) + !strncmp(end, "\r\n", 2);
		*end = 0;
	}
	return NULL;
}
