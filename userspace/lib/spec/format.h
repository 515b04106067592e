/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From a spec back to text. parse.h reads each of these forms again.
 */
#ifndef LCDCTL_FORMAT_H
#define LCDCTL_FORMAT_H

#include "spec.h"

/* Return: the overlay that gives the display to the kernel's driver. */
struct overlay spec_format_overlay(const struct spec *spec);

/* Return: the keys, as --gpio has them or --i2c after its address; or NULL if there are none. */
const char *spec_format_keys(const struct spec *spec);

#endif /* LCDCTL_FORMAT_H */
