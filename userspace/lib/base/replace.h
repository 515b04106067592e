/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Changing files so that a power cut leaves each one old or new, even on FAT. The functions
 * wait until their change is on the disk, and return 0 or a negative error number.
 */
#ifndef LCDCTL_REPLACE_H
#define LCDCTL_REPLACE_H

#include <stddef.h>

/*
 * Puts @text on the disk beside @path, with the owner and mode of the file @like.
 * The folder is made if it is missing.
 */
int replace_prepare(const char *path, const char *text, const char *like);

/* Moves the prepared file to @path. */
int replace_finish(const char *path);

/* Removes what was prepared for @path, by this run or by one that was cut short. */
int replace_cancel(const char *path);

/* Prepares and finishes in one step. A failure leaves no temporary file. */
int replace_file(const char *path, const void *bytes, size_t size);

/* Removes the file or empty folder @path, if it is there, and what was prepared for it. */
int replace_remove(const char *path);

/* Makes the folder @path and its parents, where they are missing. */
int replace_make_folder(const char *path);

#endif /* LCDCTL_REPLACE_H */
