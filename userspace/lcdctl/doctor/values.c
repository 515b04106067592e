// SPDX-License-Identifier: GPL-2.0
/*
 * Values of an overlay's parameters that never reach the driver as they were meant.
 * Raspberry Pi's loader reads numbers and strings as C does, and has a few words for
 * switches. It refuses the rest, where no probe can say why.
 */

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>

#include "portable.h"
#include "values.h"

#define DECIMAL		"0123456789"
#define HEXADECIMAL	DECIMAL "abcdefABCDEF"
#define ESCAPES \
	"Write \\n for a new row, \\x2c for a comma, \\x1b for ESC and \\\\ for a backslash"

/* Off and on take turns. The loader knows these in lower case only. */
static const char *const switch_words[] = {
	"off", "on", "no", "yes", "n", "y", "false", "true", "0", "1",
};

/**
 * struct number - a parameter whose number is not simply a count
 * @name: its name
 * @form: if people give it in hexadecimal, how it should look
 * @digits: how many digits it has then
 * @usual: ranges of values that show a decimal number to be meant as one
 * @takes_off: 0 switches something off, so that the word for it does no harm
 */
static const struct number {
	const char *name;
	const char *form;
	size_t digits;
	u8 usual[4][2];
	bool takes_off;
} numbers[] = {
	{ "addr", "0xNN", 2, { { 0x20, 0x28 }, { 0x38, 0x3f } } },
	{ "bl_addr", "0xNN", 2,
	  { { 0x2d, 0x2d }, { 0x30, 0x30 }, { 0x60, 0x62 }, { 0x6b, 0x6b } } },
	{ "color", "0xRRGGBB", 6 },
	{ "brightness", .takes_off = true },
	{ "bl_timeout_ms", .takes_off = true },
	{ "repair_ms", .takes_off = true },
};

static struct objection object(const char *fault, const char *name, const char *spelling)
{
	return (struct objection){ fault, format_string("Write %s=%s", name, spelling) };
}

/* Return: 1 for on, 0 for off, or -1. */
static int switch_state(const char *value, int (*compare)(const char *, const char *))
{
	for (size_t i = 0; i < ARRAY_SIZE(switch_words); i++)
		if (!compare(value, switch_words[i]))
			return i % 2;
	return -1;
}

static struct objection judge_switch(const char *name, const char *value)
{
	int meant = switch_state(value, strcasecmp);

	if (switch_state(value, strcmp) >= 0)
		return (struct objection){};
	return object("is neither on nor off", name,
		      meant < 0 ? format_string("on or %s=off", name) : switch_words[meant]);
}

static const struct number *find_number(const char *name)
{
	static const struct number count;

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!strcmp(name, numbers[i].name))
			return &numbers[i];
	return &count;
}

/* Return: the number in a value such as 3fh, #00ff00, GPIO17 or 08, as the loader wants it. */
static const char *respell(const struct number *number, const char *value)
{
	static const char *const prefixes[] = { "0x", "#", "gpio", "bcm" };
	const char *digits = value + strspn(value, " \t\"'"), *rest;
	size_t length;

	for (size_t i = !number->form; i < ARRAY_SIZE(prefixes); i++)
		if (!strncasecmp(digits, prefixes[i], strlen(prefixes[i])))
			digits += strlen(prefixes[i]);
	length = strspn(digits, number->form ? HEXADECIMAL : DECIMAL);
	rest = digits + length + (number->form && tolower(digits[length]) == 'h');

	for (; length > (number->digits ?: 1) && *digits == '0'; length--)
		digits++;
	if (!length || rest[strspn(rest, " \t\"'")] || length > (number->digits ?: 9) ||
	    length < number->digits)
		return number->form ?: "NUMBER";
	return format_string("%s%.*s", number->form ? "0x" : "", (int)length, digits);
}

/* Return: whether it looks like what i2cdetect or a colour picker shows, without its 0x. */
static bool lacks_prefix(const struct number *number, const char *value, u32 read)
{
	for (size_t i = 0; i < ARRAY_SIZE(number->usual); i++)
		if (read >= number->usual[i][0] && read <= number->usual[i][1])
			return false;
	return strlen(value) == number->digits && !value[strspn(value, DECIMAL)];
}

static struct objection judge_word(const struct number *number, const char *name, bool on)
{
	struct objection objection = {};

	if (on || !number->takes_off)
		objection = object(format_string("is taken for the number %d", on), name,
				   number->form ?: "NUMBER");
	objection.perhaps = true;
	return objection;
}

static struct objection judge_number(const char *name, const char *value)
{
	const struct number *number = find_number(name);
	const char *spelling = respell(number, value);
	int state = switch_state(value, strcmp);
	char *end;
	unsigned long long read = strtoull(value, &end, 0);

	if (*end && state >= 0)
		return judge_word(number, name, state);
	if (*end)
		return object("is not a number to the firmware", name, spelling);
	if (!*value)
		return object("is empty, and means 0", name, spelling);
	if (read > UINT32_MAX)
		return object("does not fit: it must be from 0 to 4294967295", name, spelling);
	if (*value == '0' && isdigit(value[1]) && read > 7)
		return object(format_string("is octal, and means %llu", read), name, spelling);
	if (!lacks_prefix(number, value, read))
		return (struct objection){};
	return (struct objection){
		format_string("is decimal, and means 0x%0*llx", (int)number->digits, read),
		format_string("If it is hexadecimal, write %s=%s", name, spelling), true
	};
}

static struct objection judge_text(const char *name, const char *value)
{
	int length, last = (int)strlen(value) - 1;
	struct objection objection = {};

	for (const char *at = value; (at = strchr(at, '\\')); at += 1 + length) {
		int byte = dtbo_escape(at + 1, &length);
		const char *verb = byte ? "has the unknown escape" : "ends at";

		if (byte <= 0)
			return (struct objection){
				format_string("%s %.*s", verb, 1 + length, at), ESCAPES
			};
	}

	if (last > 0 && strchr("\"'", *value) && value[last] == *value)
		objection = object("keeps its quotes", name,
				   format_string("%.*s", last - 1, value + 1));
	objection.perhaps = true;
	return objection;
}

struct objection value_judge(enum dtbo_type type, const char *name, const char *value)
{
	switch (type) {
	case DTBO_SWITCH:
		return judge_switch(name, value);
	case DTBO_NUMBER:
		return judge_number(name, value);
	case DTBO_TEXT:
		return judge_text(name, value);
	default:
		return (struct objection){};
	}
}
