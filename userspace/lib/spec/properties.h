/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What an overlay does for the firmware, done for "lcdctl attach": from parameters to the
 * properties that the driver reads. The test lcdctl-unit/properties holds the two together.
 */
#ifndef LCDCTL_PROPERTIES_H
#define LCDCTL_PROPERTIES_H

#include "spec.h"

/**
 * struct property - one for the driver
 * @parameter: the parameter that it comes from, or NULL
 * @name: its name in the device tree
 * @kind: KIND_SWITCH, KIND_TEXT, or KIND_NUMBER for decimal numbers with blanks between them
 * @value: as text
 * @file: the display's file in sysfs that sets the same later on, or NULL
 * @next: the next one, or NULL
 */
struct property {
	const char *parameter;
	const char *name;
	enum setting_kind kind;
	const char *value;
	const char *file;
	const struct property *next;
};

/* Takes NAME=VALUE as in --param. Return: NULL, or what is wrong. */
const char *spec_parse_parameter(struct spec *spec, const char *text);

/* Return: the properties of a spec that has passed its checks, but for its GPIO lines. */
const struct property *spec_properties(const struct spec *spec);

#endif /* LCDCTL_PROPERTIES_H */
