/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The displays that config.txt has already: from the stock overlays, from the user's hand or
 * from an earlier run. Such a display gives the defaults, and setup replaces the one that is
 * on the same pins, address or port.
 */
#ifndef LCDCTL_CONFIGURED_H
#define LCDCTL_CONFIGURED_H

#include "lib/spec/spec.h"
#include "pi/config.h"

/* Return: whether @line is a dtparam line that has parameters only for the overlay @display. */
bool configured_owns(const struct config *config, const struct config_line *display,
		     const struct config_line *line);

/* Return: whether @display is a display's overlay that applies. If so, it fills in @spec. */
bool configured_read(const struct config *config, const struct config_line *display,
		     struct spec *spec);

/* Return: the last display that clashes with @spec; one without an entry if there is none. */
struct spec configured_find(const struct config *config, const struct spec *spec);

/* Return: likewise the last display with this @label, which is "" for none. */
struct spec configured_by_label(const struct config *config, const char *label);

/* Return: whether @previous was read from one of Raspberry Pi's own overlays. */
bool configured_is_stock(const struct spec *previous);

/* Return: whether there is a @previous display, and setup's menu has it as the type of @spec. */
bool configured_is_like(const struct spec *previous, const struct spec *spec);

/* Return: @spec, with the settings of @previous where it has none of its own. */
struct spec configured_inherit(const struct config *config, struct spec spec,
			       const struct spec *previous);

#endif /* LCDCTL_CONFIGURED_H */
