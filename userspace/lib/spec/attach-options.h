/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A spec as the options of "lcdctl attach", which a file in /etc/textlcd holds for a service.
 * The words are quoted in a way that systemd and a shell read alike.
 */
#ifndef LCDCTL_ATTACH_OPTIONS_H
#define LCDCTL_ATTACH_OPTIONS_H

#include "spec.h"

/* Return: the options, which start with the size. A serial port is not among them. */
const char *spec_format_attach_options(const struct spec *spec);

/*
 * Fills in @spec; without --i2c or --gpio, it is a Newhaven module on a serial port. @spec->others
 * gets each --param that is no setting, and each unknown option with its dashes; the value of
 * either may be NULL.
 * Return: NULL, or what is wrong with an option that was left out.
 */
const char *spec_parse_attach_options(struct spec *spec, const char *options);

/* Return: the rest of @options from the first word that starts with a #, or NULL. */
const char *attach_options_remark(const char *options);

#endif /* LCDCTL_ATTACH_OPTIONS_H */
