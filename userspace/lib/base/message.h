/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Messages. The first line names the cause, and any further lines the cure.
 *
 * A function that can fail returns such a message, a "problem", or NULL if all went well. Its
 * caller may free a problem that is not const. Only the tool prints one, and ends the program.
 */
#ifndef LCDCTL_MESSAGE_H
#define LCDCTL_MESSAGE_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#include "memory.h"

#define __must_check	__attribute((warn_unused_result))

/* Indents the lines after the first, and keeps control characters from the terminal. */
__printf(3, 0) void message_print(FILE *to, const char *prefix, const char *format, va_list args);

/* Both functions print to standard error. */
__printf(1, 2) void warning(const char *format, ...);
__printf(1, 0) void warning_list(const char *format, va_list args);

/* Return: why @path could not be opened and what to do about it, as a new string. */
char *explain_open(const char *path, int error);

#endif /* LCDCTL_MESSAGE_H */
