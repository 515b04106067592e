/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Files of settings, whole and in memory.
 */
#ifndef LCDCTL_TEXT_FILE_H
#define LCDCTL_TEXT_FILE_H

#include <string.h>

/*
 * Return: the text as a new string, or NULL. @problem then gets the cause and the cure,
 * unless there is simply no such file.
 */
char *text_file_read(const char *path, const char **problem);

/* Return: what follows the byte-order mark that some editors put first. */
static inline const char *text_skip_mark(const char *text)
{
	return strncmp(text, "\xef\xbb\xbf", 3) ? text : text + 3;
}

/* Return: the start of the line after this one, or the end of the text. */
static inline const char *text_next_line(const char *line)
{
	line += strcspn(line, "\n");
	return line + !!*line;
}

#endif /* LCDCTL_TEXT_FILE_H */
