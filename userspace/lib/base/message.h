/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Messages on standard error. The first line names the cause, and any further
 * lines the cure.
 */
#ifndef LCDCTL_MESSAGE_H
#define LCDCTL_MESSAGE_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdnoreturn.h>

#define EXIT_USAGE	2

#define __printf(string, first)	__attribute((format(printf, string, first)))

/* Indents the lines after the first, and keeps control characters from the terminal. */
__printf(3, 0) void message_print(FILE *to, const char *prefix, const char *format, va_list args);

__printf(1, 2) void warning(const char *format, ...);
__printf(1, 2) noreturn void fail(const char *format, ...);
__printf(1, 2) noreturn void fail_usage(const char *format, ...);

/*
 * Within @work, fail() prints its message and then ends only @work. Whatever @work has allocated
 * must be reachable from @data. Return: whether @work came to its end.
 */
bool survive_failure(void (*work)(void *data), void *data);

/* For what a parser returns: unless @problem is NULL, these end the program with it. */
void check_problem(const char *problem);
void check_usage(const char *problem);

/* Fails if any of the output was lost, except to a reader that has left. */
void flush_output(FILE *output);

/* Says whose --help fail_usage() points to. */
void message_set_command(const char *name);

/* Return: a new string; running out of memory is fatal. */
__printf(1, 2) char *format_string(const char *format, ...);

/* Return: zeroed memory; running out is fatal. */
void *allocate(size_t size);

/* Return: why @path could not be opened and what to do about it, as a new string. */
char *explain_open(const char *path, int error);

#endif /* LCDCTL_MESSAGE_H */
