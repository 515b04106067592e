/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Numbers as people type them and sensors print them: 42,5 and 42.5, 1,234.5
 * and 1.234,5, each with or without a unit. Every function returns NULL, or a
 * new string that says what is wrong.
 */
#ifndef LCDCTL_QUANTITY_H
#define LCDCTL_QUANTITY_H

#define UNIT_SIZE	16

/**
 * struct quantity - a number and its unit
 * @value: the number, which the unit does not scale
 * @unit: as it was written; empty if there was none
 */
struct quantity {
	double value;
	char unit[UNIT_SIZE];
};

/* Return: @text after any spaces. */
const char *skip_spaces(const char *text);

/* Reads the first quantity in *@text, which moves past it and the spaces after it. */
char *quantity_take(const char **text, struct quantity *quantity);

/* Reads a text that must hold exactly one quantity. */
char *quantity_parse(const char *text, struct quantity *quantity);

/* Reads one quantity as a number of @unit, which is also the default. Times are converted. */
char *quantity_in(const char *text, const char *unit, double *value);

/**
 * struct units - what numbers that share a scale count in; all zero to begin with
 * @of_limits: the unit of the limits, such as a bar's range; empty if they have none
 * @first: without that, the first unit that a number had
 */
struct units {
	char of_limits[UNIT_SIZE];
	char first[UNIT_SIZE];
};

/* Reads a limit. All limits must be read before any number is checked. */
char *units_limit(struct units *known, const char *text, double *limit);

/* A unit does not scale its number, so one that would put it on another scale is refused. */
char *units_check(struct units *known, const char *unit);

#endif /* LCDCTL_QUANTITY_H */
