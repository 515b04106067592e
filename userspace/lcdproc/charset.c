// SPDX-License-Identifier: GPL-2.0
/*
 * Telling a UTF-8 client's string from a Latin-1 client's. LCDd does not say whose a string is.
 *
 * Latin-1 text is almost never valid UTF-8, so most strings leave no doubt. The others have bytes
 * beyond ASCII only at their ends, where "Caf\xe9" and "\xb0 C" look like UTF-8 that was cut.
 */
#include <ctype.h>

#include "text.h"

/* This starts only N'Ko letters in UTF-8, but is the sharp s, often before a quote, in Latin-1. */
#define SHARP_S		0xdf
/* LCDd's menus put this where they cut a value. */
#define ELLIPSIS	".."

/* These start the accented letters, punctuation and emoji of UTF-8. Few words end in them. */
#define COMMON_LEADS	"\xc2\xc3\xc4\xc5\xcc\xe2\xef\xf0"
/* The inverted marks, the pound sign, the opening quote, the degree sign and plus-minus */
#define OPENING_SIGNS	"\xa1\xbf\xa3\xab\xb0\xb1"

enum evidence { NONE, UTF8, LATIN1, PERHAPS_LATIN1, EVIDENCES };

static bool is_continuation(u8 byte)
{
	return byte >= 0x80 && byte < 0xc0;
}

/* Return: the length of the UTF-8 character that starts with @byte, or 0 if none does. */
static int full_length(u8 byte)
{
	if (byte < 0xc2 || byte > 0xf4)
		return 0;
	return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

/* Return: the length of the character, or the piece of one, that starts at @at. */
static int piece_length(const u8 *at)
{
	int limit = is_continuation(*at) ? 3 : full_length(*at), length = 1;

	while (length < limit && is_continuation(at[length]))
		length++;
	return length;
}

static bool opens_latin1(const u8 *piece)
{
	return strchr(OPENING_SIGNS, *piece) && (isupper(piece[1]) || isdigit(piece[1]));
}

/* In Latin-1, the capitals come before the sharp s, and the small letters from there on. */
static bool ends_latin1_word(u8 before, u8 byte)
{
	return !strchr(COMMON_LEADS, byte) && (byte < SHARP_S ? isupper(before) : isalpha(before));
}

static enum evidence weigh(const u8 *text, const u8 *piece, int length, bool maybe_cut)
{
	const char *rest = (const char *)piece + length;
	bool after_dots = piece - text >= 2 && !memcmp(piece - 2, ELLIPSIS, 2);
	bool before_dots = !strncmp(rest, ELLIPSIS, 2);
	u8 before = piece > text ? piece[-1] : 0;
	bool likely;

	if (length == full_length(*piece))
		return *piece == SHARP_S ? PERHAPS_LATIN1 : UTF8;

	if (is_continuation(*piece) && (piece == text || after_dots))
		likely = maybe_cut || after_dots ? opens_latin1(piece) : *piece >= 0xa0;
	else if (!full_length(*piece) || (*rest && !before_dots))
		return LATIN1;
	else if (maybe_cut || before_dots)
		likely = length == 1 && ends_latin1_word(before, *piece);
	else
		/* A client may cut its own text, and then mostly leaves 0xc2 or 0xc3. */
		likely = *piece > 0xc3 || isupper(before);
	return likely ? PERHAPS_LATIN1 : NONE;
}

bool text_is_utf8(const char *string, bool maybe_cut)
{
	const u8 *text = (const u8 *)string;
	int found[EVIDENCES] = {}, length;

	for (const u8 *at = text; *at; at += length) {
		length = piece_length(at);
		if (*at >= 0x80)
			found[weigh(text, at, length, maybe_cut)]++;
	}
	if (found[UTF8])
		return found[UTF8] >= found[LATIN1];
	return !found[LATIN1] && !found[PERHAPS_LATIN1];
}
