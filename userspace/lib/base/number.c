// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "number.h"
#include "quantity.h"

char *number_parse(const char *what, const char *text, long low, long high, long *value)
{
	char *end;
	long long number = strtoll(text, &end, strcasestr(text, "0x") ? 16 : 10);

	if (end == text || end[strspn(end, " \t\r\n")] || number < low || number > high)
		return format_string("%s must be a number from %ld to %ld, not '%s'", what, low,
				     high, text);
	*value = number;
	return NULL;
}

char *number_parse_real(const char *what, const char *text, const char *unit, double low,
			double high, double *value)
{
	const char *problem = quantity_in(text, unit, value);

	if (!problem && *value >= low && *value <= high)
		return NULL;
	return format_string("%s must be a number from %g to %g %s, not '%s'%s%s", what, low, high,
			     unit, text, problem ? "\n" : "", problem ?: "");
}

char *word_parse(const char *what, const char *text, const char *const *words, unsigned int *index)
{
	const char *choices = "";

	for (*index = 0; words[*index]; ++*index)
		if (!strcasecmp(text, words[*index]))
			return NULL;

	for (unsigned int i = 0; words[i]; i++)
		choices = format_string("%s%s%s", choices, !i ? "" : words[i + 1] ? ", " : " or ",
					words[i]);
	return format_string("%s must be %s, not '%s'", what, choices, text);
}
