/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Where a module has its pins, for advice on soldering. A 40x4 has them in an order of its own,
 * which differs from maker to maker, so its numbers are given as those of one module.
 */
#ifndef LCDCTL_PINOUT_H
#define LCDCTL_PINOUT_H

#include <stdbool.h>

enum pinout_group {
	PINOUT_SUPPLY,
	PINOUT_RS,
	PINOUT_RW,
	PINOUT_RW_AND_E,
	PINOUT_CONTROL,
	PINOUT_TO_ANSWER,	/* all that a controller needs in order to be read */
	PINOUT_LIGHT,
};

/* Return: such as "RS (usually pin 4)". */
const char *pinout_group(enum pinout_group group, bool is_40x4);

/* Return: the same for the data lines that have their bit in @lines. */
const char *pinout_data(unsigned int lines, bool is_40x4);

/* Return: such as "DB4, DB5 and DB6": @name and a number for each bit, counted from @first. */
const char *pinout_list(unsigned int bits, const char *name, int first);

#endif /* LCDCTL_PINOUT_H */
