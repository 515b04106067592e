// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "lib/base/utf8.h"
#include "record.h"

static void json_string(const char *text)
{
	putchar('"');
	while (*text) {
		u32 ch = utf8_next(&text);

		if (ch < ' ' || (ch >= 0x7f && ch < 0xa0))
			printf("\\u%04x", ch);
		else
			printf("%s%s", ch == '"' || ch == '\\' ? "\\" : "", utf8_string(ch));
	}
	putchar('"');
}

static void add(struct record *record, const char *name, const char *value, bool is_string)
{
	if (!record->json) {
		if (value)
			printf("%s:%*s%s\n", name, 15 - (int)strlen(name), "", value);
		return;
	}

	printf("%s\"%s\": ", record->fields++ ? ", " : "{", name);
	if (value && is_string)
		json_string(value);
	else
		fputs(value ?: "null", stdout);
}

void record_string(struct record *record, const char *name, const char *value)
{
	add(record, name, value && *value ? value : NULL, true);
}

void record_number(struct record *record, const char *name, unsigned int value, bool applies)
{
	char digits[12];

	snprintf(digits, sizeof(digits), "%u", value);
	add(record, name, applies ? digits : NULL, false);
}

void record_switch(struct record *record, const char *name, bool on)
{
	if (record->json)
		add(record, name, on ? "true" : "false", false);
	else
		add(record, name, on ? "on" : "off", false);
}

void record_end(struct record *record)
{
	if (record->json)
		putchar('}');
}
