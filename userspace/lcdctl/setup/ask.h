/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Questions. Each names the option that would answer it. A signal or the end of the input
 * ends the program.
 */
#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include "lcdctl/cli/options.h"
#include "lib/base/message.h"
#include "lib/spec/spec.h"

/* With --yes, nobody is there to answer: each question takes its default. */
extern struct opt opt_yes;

/* Prints a line. */
__printf(1, 2) void say(const char *format, ...);

/* Ends the program if a signal has come. */
void ask_check_stop(void);

/* Ends the program if there is --yes, and @opt does not answer its question. */
void ask_need_if_unattended(const struct opt *opt);

/* Return: the answer without the blanks around it, or @fallback for none, as a new string. */
const char *ask_line(const struct opt *opt, const char *question, const char *fallback);

/* Asks until the answer is yes or no. With --yes, the answer is yes. */
__printf(2, 3) bool ask_yes(const struct opt *opt, const char *format, ...);

/*
 * The answer is a line's number, or words that only that line has.
 * Return: an index into @choices, which ends with NULL. Without a @fallback, give -1.
 */
unsigned int ask_choice(const struct opt *opt, const char *question, const char *const *choices,
			int fallback);

/* Asks until @take, one of the parsers of a spec, accepts the answer. @fallback may be NULL. */
void ask_into(struct spec *spec, const char *(*take)(struct spec *spec, const char *text),
	      const struct opt *opt, const char *question, const char *fallback);

#endif /* LCDCTL_ASK_H */
