/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Options and arguments. Whatever is malformed or out of range ends the
 * program as wrong usage.
 */
#ifndef LCDCTL_OPTIONS_H
#define LCDCTL_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

#include "fail.h"
#include "lib/base/number.h"
#include "portable.h"

/**
 * struct opt - an option
 * @name: the long form
 * @letter: the short form, or 0
 * @argument: what --help calls its argument; NULL if it takes none
 * @help: a line for --help
 * @value: its argument, "" if it takes none, or NULL while it is not given
 * @unit: what a bare number counts, for an option that is a time: "us", "ms" or "s"
 * @once: a second value is refused, since the last one might drive the wrong hardware
 * @values: all its arguments in order, with NULL after them; NULL while it is not given
 * @mistakes: abbreviations that are refused after a command, since they are more
 *	      likely meant as an option that the command lacks
 */
struct opt {
	const char *name;
	char letter;
	const char *argument;
	const char *help;
	const char *value;
	const char *unit;
	bool once;
	const char **values;
	const char *const *mistakes;
};

#define OPTIONS(...)	((struct opt *const []){ __VA_ARGS__, NULL })

/*
 * Reads options from @common and @own, which may be NULL. Without @own, it
 * stops at the first operand.
 *
 * Return: the number of operands, which move to argv[1] and on.
 */
int options_parse(int argc, char **argv, struct opt *const *common, struct opt *const *own);

void options_help(const char *title, struct opt *const *options);

/* Return: NULL, or if both options are given, a message that says they must not be. */
char *options_conflict(const struct opt *one, const struct opt *other);

/* Refuses the two options together. */
void options_exclude(const struct opt *one, const struct opt *other);

/* Return: the number that @opt was given, or @fallback. */
long option_number(const struct opt *opt, long low, long high, long fallback);

/* Return: the time that @opt was given, in its unit and with a fraction; or @fallback. */
double option_real(const struct opt *opt, double low, double high, double fallback);

/* @what names the value in messages. Numbers are decimal, or hexadecimal after 0x. */
long parse_number(const char *what, const char *text, long low, long high);

/* Return: the index of @text in @words, which ends with NULL. */
unsigned int parse_word(const char *what, const char *text, const char *const *words);

u32 parse_color(const char *what, const char *text);
bool parse_on_off(const char *what, const char *text);
const char *on_off(bool on);

/* Return: the words with a space between them, as a new string. */
char *join_words(int argc, char **argv);

#endif /* LCDCTL_OPTIONS_H */
