// SPDX-License-Identifier: GPL-2.0

#include "format.h"
#include "lib/base/message.h"

static void set_if_differs(struct spec *spec, enum setting_id id, u32 number, u32 usual)
{
	if (!spec_has(spec, id) && number != usual)
		spec_set(spec, id, number);
}

/* Return: @spec with what its overlay cannot know of a module that only --model has named. */
static struct spec with_module(struct spec spec)
{
	const struct textlcd_panel *module = &textlcd_modules[spec.module];
	const struct textlcd_panel *usual = &textlcd_modules[spec.entry->module];

	set_if_differs(&spec, SET_COLUMNS, module->cols, usual->cols);
	set_if_differs(&spec, SET_ROWS, module->rows, usual->rows);
	set_if_differs(&spec, SET_ROM, module->rom, usual->rom);
	set_if_differs(&spec, SET_EXEC_TIME, module->exec_us, usual->exec_us);
	if (module->ws0010)
		spec_set(&spec, SET_CONTROLLER, TEXTLCD_WS0010);
	return spec;
}

struct overlay spec_format_overlay(const struct spec *spec)
{
	struct overlay overlay = { spec->entry->overlay };
	struct spec full = with_module(*spec);

	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (spec_has(&full, id) && settings[id].parameter)
			overlay_set(&overlay, settings[id].parameter,
				    setting_format(id, &full.values[id]));
	for (const struct parameter *each = spec->others.parameters; each; each = each->next)
		overlay_set(&overlay, each->name, each->value);
	return overlay;
}

const char *spec_format_keys(const struct spec *spec)
{
	const char *list = NULL;

	for (enum setting_id id = 0; id < SETTINGS; id++) {
		const char *item = settings[id].key;

		if (!spec_has(spec, id) || !setting_is_key(id, spec->entry))
			continue;
		if (spec->entry->port == PORT_GPIO)
			item = format_string("%s=%s", item, spec->values[id].text);
		else if (settings[id].kind != KIND_SWITCH)
			item = format_string("%s=%s", item, setting_format(id, &spec->values[id]));
		list = list ? format_string("%s,%s", list, item) : item;
	}
	return list;
}
