/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Questions. @flag names the option that would answer one, without its dashes; "yes" fits a
 * question that has no option of its own. A signal or the end of the input ends the program.
 */
#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include "setup.h"

/* Prints a line. */
__printf(1, 2) void say(const char *format, ...);

/* Ends the program if a signal has come. */
void ask_check_stop(void);

/* Ends the program if there is --yes. The caller has seen that @flag is missing. */
void ask_need_user(const struct request *request, const char *flag);

/* Return: the answer without the blanks around it, or @fallback for none, as a new string. */
const char *ask_line(const struct request *request, const char *flag, const char *question,
		     const char *fallback);

/* Asks until the answer is yes or no. With --yes, the answer is yes. */
__printf(3, 4)
bool ask_yes(const struct request *request, const char *flag, const char *format, ...);

/*
 * The answer is a line's number, or words that only that line has.
 * Return: an index into @choices, which ends with NULL. Without a @fallback, give -1.
 */
unsigned int ask_choice(const struct request *request, const char *flag, const char *question,
			const char *const *choices, int fallback);

/* Asks until @take, one of the parsers of a spec, accepts the answer. @fallback may be NULL. */
void ask_into(const struct request *request, const char *flag, const char *question,
	      const char *fallback, struct spec *spec,
	      const char *(*take)(struct spec *spec, const char *text));

#endif /* LCDCTL_ASK_H */
