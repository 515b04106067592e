/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The displays that config.txt has already: from the stock overlays, from the user's hand or
 * from an earlier run. They give the defaults, and the one on the same port is replaced.
 */
#ifndef LCDCTL_EARLIER_H
#define LCDCTL_EARLIER_H

#include "lib/spec/spec.h"
#include "pi/config.h"

/* Return: whether @line is a dtparam line that has parameters only for the overlay @display. */
bool earlier_owns(const struct config *config, const struct config_line *display,
		  const struct config_line *line);

/* Return: whether @display is a display's overlay that applies. If so, it fills in @spec. */
bool earlier_read(const struct config *config, const struct config_line *display,
		  struct spec *spec);

/* Return: the last display that clashes with @spec; one without an entry if there is none. */
struct spec earlier_find(const struct config *config, const struct spec *spec);

/* Return: likewise the last with this @label, which is "" for none. */
struct spec earlier_by_label(const struct config *config, const char *label);

bool earlier_is_stock(const struct spec *earlier);

/* Return: whether there is an @earlier display, and setup's menu has it as the type of @spec. */
bool earlier_is_like(const struct spec *earlier, const struct spec *spec);

/* Return: @spec, with the settings of @earlier where it has none of its own. */
struct spec earlier_inherit(const struct config *config, struct spec spec,
			    const struct spec *earlier);

#endif /* LCDCTL_EARLIER_H */
