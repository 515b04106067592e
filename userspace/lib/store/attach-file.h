/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The files in /etc/textlcd, which give the options to the service that attaches a display.
 * Setup's block in such a file has the line of options, and a mark for each service.
 * The edits go to changes.h. A @label is "" for a display without one.
 */
#ifndef LCDCTL_ATTACH_FILE_H
#define LCDCTL_ATTACH_FILE_H

#include "lib/spec/spec.h"
#include "units.h"

/* These return the display's file and service: a serial port's own, or else those of @label. */
char *attach_file_path(const char *label, const struct spec *spec);
char *attach_file_unit(const char *label, const struct spec *spec);

/* Return: the paths of all the files, the status screen's too. NULL ends them. */
char **attach_files(void);

/* Return: whether the file has a block with @label, or any block if that is NULL. */
bool attach_file_has(const char *path, const char *label);

/* Return: the label of the file's last block, or NULL if it has no block. */
const char *attach_file_label(const char *path);

/* Return: the display that the file describes, which has no settings if there is no file. */
struct spec attach_file_read(const char *path);

/* Return: how many files besides @except have a block with @label. Either may be NULL. */
unsigned int attach_files_count(const char *label, const char *except);

/*
 * Takes the blocks with @label, or all if that is NULL, out of every file, and adds their
 * services to @units. In the file @keep, the block's place stays for attach_file_add().
 * Return: NULL, or the problem.
 */
const char *attach_files_remove(const char *label, const char *keep, struct units *units);

/* Writes the block for @spec, and comments other options out. @status_unit may be NULL. */
void attach_file_add(const char *label, const struct spec *spec, const char *status_unit);

#endif /* LCDCTL_ATTACH_FILE_H */
