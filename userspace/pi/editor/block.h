/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A block is setup's lines for one display in config.txt, from "begin" to "end". Users and other
 * programs put lines of their own in there, since the block has the file's last [all]. So a line
 * counts as setup's only if it has the form that setup gives to a line in that place.
 */
#ifndef LCDCTL_BLOCK_H
#define LCDCTL_BLOCK_H

#include "lib/store/changes.h"
#include "lib/store/marks.h"
#include "pi/config.h"

#define ENABLE_UART	"enable_uart=1"

/**
 * struct block - which of the lines are setup's; those that are missing are NULL
 * @label: the display's, or ""
 * @begin: the first mark
 * @all: the [all] that makes the lines apply to every board
 * @uart: the line that turns the UART on
 * @display: the dtoverlay line
 * @continued: the dtparam lines below @display that have only settings are setup's too
 * @end: the last mark
 */
struct block {
	const char *label;
	const struct config_line *begin;
	const struct config_line *all;
	const struct config_line *uart;
	const struct config_line *display;
	bool continued;
	const struct config_line *end;
};

/* Puts @lines in the place of @line at the next changes_commit(). */
static inline void line_replace(const struct config_line *line, const char *lines)
{
	changes_edit(line->path, line->number, lines);
}

/* Return: whether the dtparam @line is as setup would write it because the line @above is full. */
bool line_is_overflow(const struct config_line *above, const struct config_line *line);

/* Return: the dtoverlay line and the dtparam lines that a block has for @overlay. */
const char *block_format(const struct overlay *overlay);

/*
 * Reads the first block from the line @from on that has @label, or any label if that is NULL.
 * If there is no such block, @block is all zeros. Return: NULL, or why it cannot be understood.
 */
const char *block_find(const struct config *config, const struct config_line *from,
		       const char *label, struct block *block);

/* Return: whether @line lies between the two marks. */
bool block_encloses(const struct block *block, const struct config_line *line);

/* Return: whether setup wrote @line. */
bool block_owns(const struct block *block, const struct config_line *line);

/* Takes setup's lines out. All other lines mean what they meant, or are kept as comments. */
void block_remove(const struct config *config, const struct block *block, say_fn say);

#endif /* LCDCTL_BLOCK_H */
