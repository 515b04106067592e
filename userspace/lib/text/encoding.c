// SPDX-License-Identifier: GPL-2.0

#include "encoding.h"
#include "lib/base/message.h"
#include "lib/base/utf8.h"

#define UTF8_MARK	"\xef\xbb\xbf"

char *encoding_check(const char *encoding)
{
	iconv_t converter = *encoding ? iconv_open("WCHAR_T", encoding) : (iconv_t)-1;

	if (converter == (iconv_t)-1)
		return format_string("unknown encoding '%s'\n'iconv --list' has the names.",
				     encoding);
	iconv_close(converter);
	return NULL;
}

static iconv_t open_iconv(const char *encoding)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding);

	if (converter == (iconv_t)-1)
		out_of_memory();
	return converter;
}

/* Four zero bytes are one character in UTF-32, two in UTF-16, and four in the others. */
size_t encoding_unit(const char *encoding)
{
	iconv_t converter = open_iconv(encoding);
	char zeros[4] = {}, *in = zeros;
	u32 nul;
	size_t left = sizeof(zeros), room = sizeof(nul);
	char *out = (char *)&nul;

	iconv(converter, &in, &left, &out, &room);
	iconv_close(converter);
	return in > zeros ? in - zeros : 1;
}

/* Return: false while the bytes so far may be the start of UTF-8's mark. */
static bool begin(struct decoder *decoder)
{
	size_t length = min(decoder->left, strlen(UTF8_MARK));
	bool like_mark = !memcmp(decoder->next, UTF8_MARK, length);
	const char *encoding = decoder->named ?: "UTF-8";

	if (like_mark && length == strlen(UTF8_MARK))
		encoding = "UTF-8";
	else if (like_mark && !decoder->last)
		return false;

	decoder->unit = encoding_unit(encoding);
	decoder->iconv = open_iconv(encoding);
	decoder->encoding = encoding;
	return true;
}

/* Return: whether any bytes were used. With none, errno says why. */
static bool decode_some(struct decoder *decoder)
{
	size_t offered = min(decoder->left, DECODER_BYTES), unused = offered;
	size_t room = sizeof(decoder->chars);
	char *out = (char *)decoder->chars;

	errno = 0;
	iconv(decoder->iconv, &decoder->next, &unused, &out, &room);
	decoder->left -= offered - unused;

	/* Some encodings hold a character back, in case an accent follows. */
	if (decoder->last && !decoder->left)
		iconv(decoder->iconv, NULL, NULL, &out, &room);
	decoder->taken = 0;
	decoder->count = (u32 *)out - decoder->chars;
	return unused < offered;
}

/* Skipping less than a unit would garble all the rest of a text in UTF-16. */
static int skip_invalid(struct decoder *decoder, u32 *byte)
{
	bool cut = errno == EINVAL;
	size_t length = cut ? decoder->left : min(decoder->unit, decoder->left);

	*byte = (u8)*decoder->next;
	decoder->next += length;
	decoder->left -= length;
	return cut ? -EINVAL : -EILSEQ;
}

int decoder_next(struct decoder *decoder, u32 *ch)
{
	if (!decoder->encoding && !begin(decoder))
		return -EAGAIN;

	while (decoder->taken == decoder->count) {
		if (decode_some(decoder) || decoder->count)
			continue;
		if (!decoder->left || (errno != EILSEQ && !decoder->last))
			return -EAGAIN;
		return skip_invalid(decoder, ch);
	}

	*ch = decoder->chars[decoder->taken++];
	if (*ch > LAST_CODE_POINT)
		*ch = REPLACEMENT_CHARACTER;
	return 0;
}

void decoder_close(struct decoder *decoder)
{
	if (decoder->encoding)
		iconv_close(decoder->iconv);
}
