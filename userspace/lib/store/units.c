// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <string.h>

#include "lib/base/message.h"
#include "units.h"

void units_add(struct units *units, const char *name)
{
	const char **slot = units->names;

	if (!name || strncmp(name, "textlcd-", strlen("textlcd-")))
		return;
	while (*slot && strcmp(*slot, name))
		slot++;
	if (slot < units->names + MAX_UNITS)
		*slot = name;
}

char *unit_instance(const char *path)
{
	char *instance = allocate(strlen("\\x2d") * strlen(path) + 1), *end = instance;

	for (const unsigned char *c = (const unsigned char *)path + strlen("/dev/"); *c; c++) {
		if (*c == '/')
			*end++ = '-';
		else if (isascii(*c) && (isalnum(*c) || strchr(":_.", *c)))
			*end++ = *c;
		else
			end += sprintf(end, "\\x%02x", *c);
	}
	return instance;
}
