/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From bytes to characters: UTF-8, or the encoding that the user names.
 */
#ifndef LCDCTL_ENCODING_H
#define LCDCTL_ENCODING_H

#include <iconv.h>

#include "portable.h"

/* iconv() can hang if its output fills in the middle of a byte that gives several characters. */
#define DECODER_BYTES	64
#define DECODER_CHARS	(8 * DECODER_BYTES)

/**
 * struct decoder - bytes on their way to characters; all zero to begin with
 * @next: the first byte not yet decoded; the owner supplies them
 * @left: the bytes from there on
 * @last: no more will come
 * @named: the encoding that the user has named, or NULL; the owner supplies it too
 * @encoding: @named, or UTF-8 without that or after UTF-8's mark; NULL until the bytes begin
 * @unit: its encoding_unit()
 * @iconv: from @encoding
 * @taken: how many of @chars are gone
 * @count: how many there are
 * @chars: what has been decoded
 */
struct decoder {
	char *next;
	size_t left;
	bool last;
	const char *named;
	const char *encoding;
	size_t unit;
	iconv_t iconv;
	unsigned int taken;
	unsigned int count;
	u32 chars[DECODER_CHARS];
};

/* Return: a problem if iconv lacks @encoding. Any other name here must have passed this check. */
char *encoding_check(const char *encoding);

/* Return: the bytes that the shortest character takes. */
size_t encoding_unit(const char *encoding);

/*
 * Return: 0; -EAGAIN if the bytes are used up; -EILSEQ for an invalid unit; or -EINVAL for a
 * character that the end has cut. The last two are skipped, and *@ch gets their first byte.
 */
int decoder_next(struct decoder *decoder, u32 *ch);

void decoder_close(struct decoder *decoder);

#endif /* LCDCTL_ENCODING_H */
