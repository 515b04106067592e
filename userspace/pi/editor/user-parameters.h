/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The dtparam lines that users add for a display of setup's. Such a line must neither overrule
 * an answer nor outlive its overlay, so it is put aside as a comment until a display suits it.
 */
#ifndef LCDCTL_USER_PARAMETERS_H
#define LCDCTL_USER_PARAMETERS_H

#include "block.h"

/*
 * Comments out what @line has for the block's display, or for the one that takes its place:
 * @next, which may be NULL. Return: whether the line has other parameters, which stay in force.
 */
bool parameters_put_aside(const struct config *config, const struct block *block,
			  const struct config_line *line, const struct overlay *next);

/*
 * Return: comments that keep what the user has added to setup's own line, if that does not
 * suit @next: the display that takes the line's place, or NULL.
 */
const char *parameters_keep_additions(const struct config *config, const struct block *block,
				      const struct overlay *next);

/*
 * Makes the user's lines agree with @overlay, which is to be the block's display.
 * Return: the parameters of the lines that are in force afterwards. @returning gets the
 * lines that now go below the display's: those that were put aside, and additions to setup's line.
 */
struct overlay parameters_reconcile(const struct config *config, const struct block *block,
				    const struct overlay *overlay, const char **returning);

#endif /* LCDCTL_USER_PARAMETERS_H */
