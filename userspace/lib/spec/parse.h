/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From text to a spec: the parts of flags, typed answers and overlay lines. Each function
 * returns NULL, or says what is wrong. The spec may point into the text afterwards.
 */
#ifndef LCDCTL_PARSE_H
#define LCDCTL_PARSE_H

#include "spec.h"

/* Any one setting. @what names the value in the message. */
const char *spec_parse(struct spec *spec, enum setting_id id, const char *what, const char *text);

/* "20x4", however the cross is typed; "20 4" or "2004" */
const char *spec_parse_size(struct spec *spec, const char *text);

/* A name for --model. It chooses the entry too, among those on the same port. */
const char *spec_parse_model(struct spec *spec, const char *text);

/* Return: where the "BUS:ADDRESS" that @text starts with ends: at a comma, or at the end. */
const char *place_end(const char *text);

/* The "BUS:ADDRESS" that @text starts with. A bus's name is only noted. */
const char *spec_parse_place(struct spec *spec, const char *text);

/* A list of keys as in --gpio or --i2c, or NULL for none. They replace the earlier keys. */
const char *spec_parse_keys(struct spec *spec, const char *list);

/*
 * Fills in the settings from an overlay for @entry. The pins on GPIO get the overlay's defaults.
 * A wrong value is left out, and the first such is returned. A wrong address becomes 0.
 */
const char *spec_parse_overlay(struct spec *spec, const struct entry *entry,
			       const struct overlay *overlay);

#endif /* LCDCTL_PARSE_H */
