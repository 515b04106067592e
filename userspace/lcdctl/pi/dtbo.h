/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parameters of a compiled overlay. The firmware passes over an unknown one in silence.
 * A file that is missing or damaged has no parameters. Each file is read only once.
 */
#ifndef LCDCTL_DTBO_H
#define LCDCTL_DTBO_H

#include <stdbool.h>

#include "config.h"

/* Return: whether the installed @overlay has that parameter; with NULL, whether it has any. */
bool dtbo_has_parameter(const struct config *config, const char *overlay, const char *name);

/* What a parameter takes. If it sets several things, the last of these that fits counts. */
enum dtbo_type { DTBO_ANYTHING, DTBO_TEXT, DTBO_PATH, DTBO_NUMBER, DTBO_SWITCH };

/* Return: DTBO_ANYTHING too if the installed @overlay has no such parameter. */
enum dtbo_type dtbo_parameter_type(const struct config *config, const char *overlay,
				   const char *name);

/* Return: the alias or path that @value stands for in a DTBO_PATH, as a new string. */
char *dtbo_parameter_path(const struct config *config, const char *overlay, const char *name,
			  const char *value);

/*
 * Return: whether the running tree's @node may have come from the dtoverlay @line as it is now.
 * It judges the parameters that go straight into the display's node, given or left out.
 */
bool dtbo_describes(const struct config *config, const struct config_line *line, const char *node);

#endif /* LCDCTL_DTBO_H */
