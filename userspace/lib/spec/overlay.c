// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "lib/base/message.h"
#include "overlay.h"
#include "portable.h"

const char *overlay_get(const struct overlay *overlay, const char *name)
{
	for (const struct parameter *each = overlay->parameters; each; each = each->next)
		if (!strcmp(each->name, name))
			return each->value;
	return NULL;
}

void overlay_set(struct overlay *overlay, const char *name, const char *value)
{
	struct parameter **link = &overlay->parameters;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	if (!*link)
		*link = allocate(sizeof(**link));
	(*link)->name = name;
	(*link)->value = value;
}

char *overlay_lines(const struct overlay *overlay)
{
	char *lines = format_string("dtoverlay=%s", overlay->name);
	size_t column = strlen(lines);

	for (const struct parameter *each = overlay->parameters; each; each = each->next) {
		const char *text = parameter_text(each);
		bool fits = column + strlen(",") + strlen(text) <= CONFIG_LINE_MAX;

		lines = format_string("%s%s%s", lines, fits ? "," : "\ndtparam=", text);
		column = (fits ? column + strlen(",") : strlen("dtparam=")) + strlen(text);
	}
	return format_string("%s\n", lines);
}

char *parameter_text(const struct parameter *parameter)
{
	if (!strcmp(parameter->value, "on") && strcmp(parameter->name, "label"))
		return format_string("%s", parameter->name);
	return format_string("%s=%s", parameter->name, parameter->value);
}

bool parameter_is_on(const char *value)
{
	static const char *const words[] = { "on", "yes", "y", "true", "okay" };

	for (size_t i = 0; value && i < ARRAY_SIZE(words); i++)
		if (!strcmp(value, words[i]))
			return true;
	return value && strtoul(value, NULL, 0);
}
