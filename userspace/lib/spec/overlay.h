/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An overlay's name and parameters as text, in the form that config.txt has them.
 * Nothing here is ever freed.
 */
#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include <stdbool.h>

/* The firmware ignores the rest of a line in config.txt. */
#define CONFIG_LINE_MAX	98

/**
 * struct parameter - one of a dtoverlay or dtparam line
 * @name: its name
 * @value: "on" if it has none
 * @next: the next one, or NULL
 */
struct parameter {
	const char *name;
	const char *value;
	struct parameter *next;
};

/**
 * struct overlay - what a dtoverlay line says
 * @name: the overlay's
 * @parameters: in order
 */
struct overlay {
	const char *name;
	struct parameter *parameters;
};

/* Return: NULL if the parameter is not set. */
const char *overlay_get(const struct overlay *overlay, const char *name);

/* Adds the parameter at the end, or changes its value in place. */
void overlay_set(struct overlay *overlay, const char *name, const char *value);

/* Return: the dtoverlay line, and dtparam lines for what does not fit on it. */
char *overlay_lines(const struct overlay *overlay);

/* Return: "name=value", or just the name of a switch. */
char *parameter_text(const struct parameter *parameter);

/* Return: whether the firmware takes @value, which may be NULL, for true. */
bool parameter_is_on(const char *value);

#endif /* LCDCTL_OVERLAY_H */
