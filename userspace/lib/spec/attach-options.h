/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A spec as the options of "lcdctl attach", which a file in /etc/textlcd holds for a service.
 */
#ifndef LCDCTL_ATTACH_OPTIONS_H
#define LCDCTL_ATTACH_OPTIONS_H

#include "spec.h"

const char *spec_format_attach_options(const struct spec *spec);

/* Fills in @spec. Return: NULL, or what is wrong with an option that was left out. */
const char *spec_parse_attach_options(struct spec *spec, const char *options);

#endif /* LCDCTL_ATTACH_OPTIONS_H */
