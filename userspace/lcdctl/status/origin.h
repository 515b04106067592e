/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The file that a template comes from, which may be saved again at any time.
 */
#ifndef LCDCTL_ORIGIN_H
#define LCDCTL_ORIGIN_H

#include <sys/stat.h>

#include "lib/layout/field.h"
#include "template.h"

/**
 * struct origin - where a template comes from
 * @path: the file, or NULL if there can only be the default
 * @encoding: that of the file, or NULL for UTF-8
 * @numbered: the display's own file, for which the default stands in; NULL if the user chose @path
 * @labelled: the file that comes before that one if it exists; NULL without a label
 * @width: of the field that the template is for
 * @height: of that field
 * @watched: saves are followed
 * @fd: for poll(); -1 if there is no inotify
 * @watch: inotify's name for the file, or -1
 * @state: the file at the last look; all zero if there was none
 * @busy_since: when the first of the saves that have yet to be read came, or NEVER
 * @settled_at: when a save that is under way counts as finished, or NEVER
 */
struct origin {
	const char *path;
	const char *encoding;
	const char *numbered;
	const char *labelled;
	unsigned int width;
	unsigned int height;
	bool watched;
	int fd;
	int watch;
	struct stat state;
	u64 busy_since;
	u64 settled_at;
};

/* @path is the user's choice, or NULL. With @watch, saves are followed if it is a regular file. */
void origin_open(struct origin *origin, const char *path, const char *encoding,
		 const struct field *field, bool watch);

/* Reads the file into a template that is all zero. Return: NULL, or a problem. */
__must_check char *origin_read(const struct origin *origin, struct template *template);

/* Call it at each wake-up, and by @origin->settled_at. Return: true once after each save. */
bool origin_was_saved(struct origin *origin, u64 now);

#endif /* LCDCTL_ORIGIN_H */
