/* SPDX-License-Identifier: GPL-2.0 */
/*
 * New memory and new strings. Running out of memory is the one error that ends the program
 * wherever it happens, so no caller checks these results.
 */
#ifndef LCDCTL_MEMORY_H
#define LCDCTL_MEMORY_H

#include <stdio.h>
#include <stdnoreturn.h>

#define __printf(string, first)	__attribute((format(printf, string, first)))

noreturn void out_of_memory(void);

/* Return: zeroed memory. */
void *allocate(size_t size);

/* Return: a new string. */
__printf(1, 2) char *format_string(const char *format, ...);

/* Return: a stream whose output is a new string in *@text after string_stream_close(). */
FILE *string_stream(char **text);
void string_stream_close(FILE *stream);

#endif /* LCDCTL_MEMORY_H */
