/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Small files, such as those under /sys and /proc. Paths are printf formats.
 */
#ifndef LCDCTL_FILE_H
#define LCDCTL_FILE_H

#include <stdbool.h>

#include "message.h"

/* Return: the length, or 0 if there is no such file. A NUL follows the contents. */
__printf(3, 4) size_t file_read(void *buffer, size_t size, const char *path, ...);

/* Return: the file's first line, empty if there is no such file. The next call overwrites it. */
__printf(1, 2) const char *file_line(const char *path, ...);

__printf(1, 2) bool file_exists(const char *path, ...);

/* Return: what follows the last slash. The C libraries disagree about basename(). */
const char *path_end(const char *path);

/* A folder that is missing counts as empty. @path is no format here. */
bool folder_is_empty(const char *path);

/* Return: 0, or a negative error number. */
__printf(2, 3) int file_write(const char *value, const char *path, ...);

#endif /* LCDCTL_FILE_H */
