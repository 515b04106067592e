/* SPDX-License-Identifier: GPL-2.0 */
/*
 * config.txt, read as a Raspberry Pi's firmware reads it. Nothing here is ever freed.
 */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include <stdbool.h>

#include "filter.h"
#include "lib/spec/overlay.h"

enum config_kind {
	CONFIG_OTHER,		/* name=value, or a line of no known form */
	CONFIG_OVERLAY,
	CONFIG_PARAMETERS,
	CONFIG_FILTER,
	CONFIG_INCLUDE,
	CONFIG_COMMENT,	/* or a blank line */
};

/**
 * struct config_line - a line of a file
 * @path: its file
 * @number: its place there, from 1
 * @raw: the line as it was typed, without its end
 * @text: what the firmware sees of it; empty for a filter, an include or a comment
 * @lost: what it does not see, as the line is too long; otherwise NULL
 * @kind: what it sets
 * @argument: a filter's name, or an included file's path
 * @overlay: the name in a dtoverlay line; empty in one that only ends the last one's scope
 * @parameters: those of a dtoverlay or dtparam line
 * @scope: the dtoverlay line above, which has the first pick of a dtparam line; or NULL
 * @applies: whether this board obeys it; for a filter, whether it obeyed the line above
 * @filter: the filter that decides that, or NULL
 * @next: the next line, or NULL
 */
struct config_line {
	const char *path;
	unsigned int number;
	const char *raw;
	const char *text;
	const char *lost;
	enum config_kind kind;
	const char *argument;
	const char *overlay;
	struct parameter *parameters;
	const struct config_line *scope;
	enum applies applies;
	const char *filter;
	struct config_line *next;
};

/**
 * struct config - a file with all that it includes
 * @lines: its lines, in the firmware's order
 * @problem: why one of the files could not be read, with the cure; or NULL
 */
struct config {
	struct config_line *lines;
	const char *problem;
};

/* @read is text_file_read(), or what stands in for it. */
struct config config_read(const char *path, char *(*read)(const char *path, const char **problem));

/* Also reads the files that are included only for other boards, since a card may move. */
struct config config_read_for_any_board(const char *path);

/* Return: what one line says, apart from any file. */
struct config_line config_line_parse(const char *raw);

/* Return: the value if the line has the form @name=value, or else NULL. */
const char *config_line_value(const struct config_line *line, const char *name);

/* Return: the last such value that applies, or @fallback. */
const char *config_value(const struct config *config, const char *name, const char *fallback);

/* Return: the last value that this one line gives a parameter, or NULL. */
const char *config_line_parameter(const struct config_line *line, const char *name);

/* Return: the same for a dtoverlay line together with the dtparam lines in its scope. */
const char *config_overlay_get(const struct config_line *overlay, const char *name);

#endif /* LCDCTL_CONFIG_H */
