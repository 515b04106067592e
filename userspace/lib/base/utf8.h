/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_UTF8_H
#define LCDCTL_UTF8_H

#include "portable.h"

#define REPLACEMENT_CHARACTER	0xfffd
#define LAST_CODE_POINT		0x10ffff
#define UTF8_MAX		4

/* Return: @ch in UTF-8. The next call overwrites the string. */
const char *utf8_string(u32 ch);

/* Return: the first character of *@text, which moves past it. An invalid byte gives U+FFFD. */
u32 utf8_next(const char **text);

/* Replaces each control character by '?', for a terminal's sake. Return: whether there was any. */
bool utf8_disarm(char *text);

#endif /* LCDCTL_UTF8_H */
