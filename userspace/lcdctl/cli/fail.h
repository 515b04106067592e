/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Ending the program with a message.
 */
#ifndef LCDCTL_FAIL_H
#define LCDCTL_FAIL_H

#include "lib/base/message.h"

#define EXIT_USAGE	2

__printf(1, 2) noreturn void fail(const char *format, ...);
__printf(1, 2) noreturn void fail_usage(const char *format, ...);

/* Return: to a handler of atexit(), whether one of those two is ending the program. */
bool is_failing(void);

/* Unless @problem is NULL, these end the program with it. */
void check_problem(const char *problem);
void check_usage(const char *problem);

/* Fails if any of the output was lost, except to a reader that has left. */
void flush_output(FILE *output);

/* Says whose --help fail_usage() points to. */
void fail_set_command(const char *name);

#endif /* LCDCTL_FAIL_H */
