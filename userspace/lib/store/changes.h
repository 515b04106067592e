/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Edits to files, held in memory until all of them are written together. A file that cannot be
 * read counts as empty, but that problem sticks, and no file is written afterwards.
 */
#ifndef LCDCTL_CHANGES_H
#define LCDCTL_CHANGES_H

#include "lib/base/message.h"

#define BACKUP_SUFFIX	".lcdctl-backup"

/* Prints a line for the user. */
typedef void (*say_fn)(const char *format, ...) __printf(1, 2);

/* As text_file_read(), with the edits so far and with a missing file as an empty one. */
char *changes_read(const char *path, const char **problem);
const char *changes_get(const char *path);

/* Return: why a file could not be read, or NULL. */
const char *changes_problem(void);

/* A file under /etc that ends up empty is removed. */
void changes_put(const char *path, const char *text);

/* Here and below, each of @lines ends in a newline, and gets the file's own line end for it. */
void changes_append(const char *path, const char *lines);

/*
 * Puts @lines, which may be empty, in the place of line @number. The file's text changes only
 * at changes_commit(), so that the numbers of the other lines hold until then.
 */
void changes_edit(const char *path, unsigned int number, const char *lines);
void changes_commit(void);

/* Prints the lines that would go and come. Return: whether there are any. */
bool changes_show(say_fn say);

/* Return: why a file in @directory could not be replaced, or NULL. */
const char *changes_check_writable(const char *directory);

/* Each file is replaced in one step, and none before all are safely on the disk. */
const char *changes_write(say_fn say);

#endif /* LCDCTL_CHANGES_H */
