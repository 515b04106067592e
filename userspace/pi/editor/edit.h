/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The editor of config.txt and its neighbours. The edits go to lib/store/changes.h, from where
 * the caller shows and writes them. A function that returns a string returns NULL or a problem.
 * A file that cannot be read is reported by changes_problem().
 */
#ifndef LCDCTL_EDIT_H
#define LCDCTL_EDIT_H

#include "lib/spec/spec.h"
#include "lib/store/changes.h"
#include "lib/store/units.h"
#include "pi/config.h"

/**
 * struct config_edit - what the caller wants
 * @config: config.txt before any edit, from edit_read()
 * @label: the display's label, or "" for none. Without @spec, NULL stands for all displays.
 * @spec: the display that is to be in config.txt, or NULL to take the label's display out
 * @say: tells the user what to check by hand
 */
struct config_edit {
	struct config config;
	const char *label;
	const struct spec *spec;
	say_fn say;
};

/* Return: config.txt with the edits so far. It has no lines if there is no boot partition. */
struct config edit_read(void);

/* Undoes the last edit for the label, and adds the services that it names to @units. */
const char *edit_remove(const struct config_edit *edit, struct units *units);

/* Return: after edit_remove(), how many displays config.txt has besides the one of @edit. */
unsigned int edit_count_others(const struct config_edit *edit);

/*
 * Adds the display, after edit_remove(). @status_unit, which may be NULL, is noted with it.
 * @overlay gets what the firmware will load, with the parameters of the user's own lines.
 */
const char *edit_add(const struct config_edit *edit, const char *status_unit,
		     struct overlay *overlay);

/* After the other edits, has i2c-dev loaded at boot for as long as a display is on I2C. */
void edit_autoload(const struct config_edit *edit);

#endif /* LCDCTL_EDIT_H */
