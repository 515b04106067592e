// SPDX-License-Identifier: GPL-2.0

#include "attach-options.h"
#include "format.h"
#include "lib/base/message.h"
#include "parse.h"

const char *spec_format_attach_options(const struct spec *spec)
{
	const struct textlcd_panel *module = &textlcd_modules[spec->module];
	const char *options = format_string("--size %ux%u",
					    spec_get(spec, SET_COLUMNS, module->cols),
					    spec_get(spec, SET_ROWS, module->rows));

	for (const struct parameter *each = spec_format_overlay(spec).parameters;
	     each; each = each->next)
		if (setting_by_parameter(each->name) > SET_ROWS)
			options = format_string("%s --%s %s", options, each->name, each->value);
	return options;
}

/* The options have the names of the overlay's parameters, but for the size. */
const char *spec_parse_attach_options(struct spec *spec, const char *options)
{
	char *words = format_string("%s", options), *name, *value;

	*spec = spec_of(catalogue_by_module(PORT_USB, TEXTLCD_NHD_0220D3Z));
	while ((name = strtok_r(NULL, " =\"'", &words)) && !strncmp(name, "--", 2) &&
	       (value = strtok_r(NULL, " \"'", &words))) {
		enum setting_id id = setting_by_parameter(name + strlen("--"));
		const char *problem = NULL;

		if (!strcmp(name, "--size"))
			problem = spec_parse_size(spec, value);
		else if (id < SETTINGS)
			problem = spec_parse(spec, id, name, value);
		else
			overlay_set(&spec->others, name + strlen("--"), value);
		if (!spec->mistake)
			spec->mistake = problem;
	}
	return spec->mistake;
}
