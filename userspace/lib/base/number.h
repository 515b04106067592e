/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Numbers within limits, and words from a list. Each function returns NULL, or a new string that
 * says what is wrong. @what names the value in that message.
 */
#ifndef LCDCTL_NUMBER_H
#define LCDCTL_NUMBER_H

#define WORDS(...)	((const char *const []){ __VA_ARGS__, NULL })

/* The number is decimal, or hexadecimal after 0x. */
char *number_parse(const char *what, const char *text, long low, long high, long *value);

/* The number may have a fraction, and a unit of time that is then converted to @unit. */
char *number_parse_real(const char *what, const char *text, const char *unit, double low,
			double high, double *value);

/* @index gets the place of @text in @words, which ends with NULL. Case does not matter. */
char *word_parse(const char *what, const char *text, const char *const *words, unsigned int *index);

#endif /* LCDCTL_NUMBER_H */
