// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdlib.h>

#include "message.h"
#include "portable.h"
#include "quantity.h"

#define DIGITS		"0123456789"
#define NO_BREAK_SPACE	"\u00a0"
#define GROUP		3

static const char *const spaces[] = {
	" ", "\t", "\r", "\n", NO_BREAK_SPACE, "\u2009", "\u202f", NULL
};

/* These marks separate thousands. Unlike a point or a comma, they never start a fraction. */
static const char *const group_marks[] = { "'", "\u2019", "\u2009", "\u202f", NULL };
static const char *const minus_signs[] = { "-", "\u2212", "\u2013", NULL };

/* Only these units are accepted, so that a typing error such as 4O is not read as 4 of "O". */
static const char *const units[] = {
	"%", "‰", "%RH", "RH", "°", "°C", "°F", "ºC", "ºF", "℃", "℉", "'C", "'F",
	"C", "F", "K", "V", "A", "W", "VA", "Wh", "Ah", "J", "Ω", "ohm", "Hz", "B", "bit", "bps",
	"Pa", "bar", "psi", "mmHg", "inHg", "m", "m³", "m3", "ft", "in", "mi", "g", "lb", "l",
	"s", "sec", "min", "h", "dB", "dBm", "dBA", "lx", "lux", "ppm", "ppb", "rpm", "mph", "kn",
	"fps", NULL
};

/* The first prefix that matches is taken, so "Ki" must come before "K". */
static const char *const prefixes[] = {
	"Ki", "Mi", "Gi", "Ti", "k", "K", "M", "G", "T", "h", "d", "c", "m", "u", "µ", "μ", NULL
};

static const struct {
	const char *name;
	double microseconds;
} times[] = {
	{ "us", 1 }, { "µs", 1 }, { "μs", 1 }, { "ms", 1e3 }, { "s", 1e6 }, { "sec", 1e6 },
	{ "min", 60e6 }, { "h", 3600e6 },
};

/* Return: the length of the first of @choices that @text starts with, or 0 if none fits. */
static size_t starts_with(const char *text, const char *const *choices)
{
	for (; *choices; choices++)
		if (!strncmp(text, *choices, strlen(*choices)))
			return strlen(*choices);
	return 0;
}

const char *skip_spaces(const char *text)
{
	while (starts_with(text, spaces))
		text += starts_with(text, spaces);
	return text;
}

static size_t word_length(const char *text)
{
	size_t length = 0;

	while (text[length] && !starts_with(text + length, spaces))
		length++;
	return length;
}

static bool is_plain_unit(const char *word, size_t length)
{
	for (const char *const *unit = units; *unit; unit++)
		if (strlen(*unit) == length && !strncasecmp(*unit, word, length))
			return true;
	return false;
}

/* A prefix alone counts as a unit, as in the "4G" that df -h prints. */
static bool is_unit(const char *word, size_t length)
{
	const char *per = memchr(word, '/', length);
	size_t prefix = starts_with(word, prefixes);

	if (per)
		return is_unit(word, per - word) && is_unit(per + 1, word + length - per - 1);
	return is_plain_unit(word, length) ||
	       (prefix && (prefix == length || is_plain_unit(word + prefix, length - prefix)));
}

/* Moves digits, points and commas from *@text to @digits, without the marks of thousands. */
static void take_digits(const char **text, char *digits)
{
	size_t length, mark;

	do {
		length = strspn(*text, DIGITS ".,");
		digits = mempcpy(digits, *text, length);
		*text += length;

		mark = length ? starts_with(*text, group_marks) : 0;
		if (strspn(*text + mark, DIGITS) != GROUP)
			mark = 0;
		*text += mark;
	} while (mark);
	*digits = 0;
}

static bool may_be_thousands(const char *digits)
{
	size_t whole = strspn(digits, DIGITS);

	return whole && whole <= GROUP && *digits != '0' && digits[whole] == ',' &&
	       strspn(digits + whole + 1, DIGITS) == GROUP && !digits[whole + 1 + GROUP];
}

/*
 * Rewrites @digits for strtod(). The last point or comma starts the fraction. Any earlier ones must
 * be of the other kind and separate thousands, and are removed. Return: false if they are not so.
 */
static bool keep_decimal_point(char *digits)
{
	char *last = NULL, *out = digits;

	for (char *in = digits; (in = strpbrk(in, ".,")); in++)
		last = in;
	if (!last)
		return true;
	if (*last == ',' && !last[1])
		return false;

	for (char *in = digits; *in; in++) {
		if (in == last || strchr(DIGITS, *in))
			*out++ = in == last ? '.' : *in;
		else if (*in == *last || in == digits || strspn(in + 1, DIGITS) != GROUP)
			return false;
	}
	*out = 0;
	return true;
}

static char *not_a_number(const char *word)
{
	return format_string("'%.*s' is not a number such as 42, 0.5 or 21,5 °C",
			     (int)word_length(word), word);
}

/* Reads a number without its unit. @digits is a buffer with room for all of *@text. */
static char *take_decimal(const char **text, char *digits, double *value)
{
	const char *word = *text;
	size_t minus = starts_with(word, minus_signs), gap = strlen(NO_BREAK_SPACE);
	char *end;

	*text += minus ?: *word == '+';
	if (strncasecmp(*text, "0x", 2))
		take_digits(text, digits);

	if (may_be_thousands(digits)) {
		int whole = strspn(digits, DIGITS);

		return format_string("'%s' is ambiguous: write %.*s%s, or %.*s.%s", digits, whole,
				     digits, digits + whole + 1, whole, digits, digits + whole + 1);
	}
	if (!strncmp(*text, NO_BREAK_SPACE, gap) && strspn(*text + gap, DIGITS) == GROUP)
		return format_string("'%.*s' is ambiguous: is the no-break space within a number?",
				     (int)(*text + gap + GROUP - word), word);
	if (!keep_decimal_point(digits) || !strchr(DIGITS ".", *digits ?: **text))
		return not_a_number(word);

	/* What follows may be an exponent, or all of a hexadecimal number. */
	gap = strlen(digits);
	memcpy(digits + gap, *text, word_length(*text));
	digits[gap + word_length(*text)] = 0;
	*value = strtod(digits, &end) * (minus ? -1 : 1);
	if (end == digits || end < digits + gap || !isfinite(*value))
		return not_a_number(word);
	*text += end - (digits + gap);
	return NULL;
}

char *quantity_take(const char **text, struct quantity *quantity)
{
	const char *word = skip_spaces(*text), *rest = word, *unit;
	char *digits = format_string("%s", word), *problem;
	size_t length;

	*quantity = (struct quantity){};
	*digits = 0;
	problem = take_decimal(&rest, digits, &quantity->value);
	free(digits);
	if (problem)
		return problem;

	unit = skip_spaces(rest);
	length = word_length(unit);
	if (length < sizeof(quantity->unit) && is_unit(unit, length))
		memcpy(quantity->unit, unit, length);
	else if (length && unit == rest)
		return not_a_number(word);
	*text = skip_spaces(unit + strlen(quantity->unit));
	return NULL;
}

char *quantity_parse(const char *text, struct quantity *quantity)
{
	const char *rest = text;
	char *problem = quantity_take(&rest, quantity);

	if (!problem && *rest)
		return format_string("'%s' is more than one number and its unit", text);
	return problem;
}

/* Return: the microseconds in one @unit, or 0 if it is not a unit of time. */
static double microseconds(const char *unit)
{
	for (size_t i = 0; i < ARRAY_SIZE(times); i++)
		if (!strcasecmp(times[i].name, unit))
			return times[i].microseconds;
	return 0;
}

char *quantity_in(const char *text, const char *unit, double *value)
{
	struct quantity quantity;
	char *problem = quantity_parse(text, &quantity);

	*value = quantity.value;
	if (problem || !*quantity.unit || !strcmp(quantity.unit, unit))
		return problem;
	if (!microseconds(quantity.unit) || !microseconds(unit))
		return format_string("'%s' cannot be converted to '%s'", quantity.unit, unit);
	*value = *value * microseconds(quantity.unit) / microseconds(unit);
	return NULL;
}

static bool measure_the_same(const char *one, const char *other)
{
	return one[strlen(one) - 1] == other[strlen(other) - 1] ||
	       (microseconds(one) && microseconds(other));
}

char *units_check(struct units *known, const char *unit)
{
	const char *usual = *known->of_limits ? known->of_limits : known->first;

	if (!*unit || !strcmp(unit, usual) || (*unit == '%' && !*known->of_limits))
		return NULL;
	if (*known->of_limits || (*usual && measure_the_same(unit, usual)))
		return format_string("the units '%s' and '%s' differ\n%s", usual, unit,
				     "Give the values and their limits in one unit.");
	if (strspn(unit, "kKMGTi") == strlen(unit))
		return format_string("'%s' may be a unit or a factor\n%s", unit,
				     "Write the number out, or give a limit with the same letter.");
	if (!*usual)
		snprintf(known->first, sizeof(known->first), "%s", unit);
	return NULL;
}

char *units_limit(struct units *known, const char *text, double *limit)
{
	struct quantity quantity;
	char *problem = quantity_parse(text, &quantity);

	if (problem)
		return problem;
	*limit = quantity.value;
	if (!*known->of_limits)
		memcpy(known->of_limits, quantity.unit, sizeof(quantity.unit));
	return units_check(known, quantity.unit);
}
