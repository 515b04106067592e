// SPDX-License-Identifier: GPL-2.0

#include "lib/base/message.h"
#include "pinout.h"

#define USUAL_DB0	7
#define LARGE_DB0	8

/* The 40x4 has its light's pins apart from the connector. */
static const struct {
	const char *names;
	const char *usual;
	const char *large;
} groups[] = {
	[PINOUT_SUPPLY] = { "VSS and VDD", "pins 1 and 2", "pins 13 and 14" },
	[PINOUT_RS] = { "RS", "pin 4", "pin 11" },
	[PINOUT_RW] = { "R/W", "pin 5", "pin 10" },
	[PINOUT_RW_AND_E] = { "R/W and E", "pins 5 and 6", "pins 10, 9 and 15" },
	[PINOUT_CONTROL] = { "RS, R/W and E", "pins 4 to 6", "pins 9 to 11 and 15" },
	[PINOUT_TO_ANSWER] = {
		"VSS, VDD, R/W and E", "pins 1, 2, 5 and 6", "pins 13, 14, 10, 9 and 15"
	},
	[PINOUT_LIGHT] = { "A and K", "pins 15 and 16" },
};

static const char *describe(const char *names, const char *usual, const char *large, bool is_40x4)
{
	if (!is_40x4)
		return format_string("%s (usually %s)", names, usual);
	return large ? format_string("%s (%s on an NHD-0440AZ)", names, large) : names;
}

const char *pinout_group(enum pinout_group group, bool is_40x4)
{
	return describe(groups[group].names, groups[group].usual, groups[group].large, is_40x4);
}

static const char *list(unsigned int bits, const char *name, int first, int step)
{
	const char *text = "";

	for (int number = first; bits; bits >>= 1, number += step)
		if (bits & 1)
			text = format_string("%s%s%s%d", text,
					     !*text ? "" : bits > 1 ? ", " : " and ", name, number);
	return text;
}

const char *pinout_list(unsigned int bits, const char *name, int first)
{
	return list(bits, name, first, 1);
}

const char *pinout_data(unsigned int lines, bool is_40x4)
{
	return describe(list(lines, "D", 0, 1), list(lines, "pin ", USUAL_DB0, 1),
			list(lines, "pin ", LARGE_DB0, -1), is_40x4);
}
