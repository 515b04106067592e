// SPDX-License-Identifier: GPL-2.0

#include "configured.h"
#include "lib/spec/parse.h"
#include "pi/dtbo.h"
#include "pi/partition.h"

static bool has_parameter(const struct config *config, const char *overlay, const char *name)
{
	/* Our overlay has all that the stock one has, which need not be installed any more. */
	return dtbo_has_parameter(config, overlay, name) ||
	       dtbo_has_parameter(config, catalogue_by_overlay(overlay)->overlay, name);
}

static bool is_in_scope(const struct config_line *display, const struct config_line *line)
{
	return line->kind == CONFIG_PARAMETERS && line->scope == display && line->applies;
}

bool configured_owns(const struct config *config, const struct config_line *display,
		     const struct config_line *line)
{
	if (!is_in_scope(display, line))
		return false;
	for (const struct parameter *each = line->parameters; each; each = each->next)
		if (!has_parameter(config, display->overlay, each->name))
			return false;
	return true;
}

/* A wrong value is left out of the spec, so that setup can mend the line. */
bool configured_read(const struct config *config, const struct config_line *display,
		     struct spec *spec)
{
	struct overlay overlay = { display->overlay };

	if (display->kind != CONFIG_OVERLAY || !display->applies ||
	    !catalogue_by_overlay(overlay.name))
		return false;

	for (const struct config_line *line = display; line; line = line->next)
		for (const struct parameter *each = line->parameters; each; each = each->next)
			if (line == display || (is_in_scope(display, line) &&
						has_parameter(config, overlay.name, each->name)))
				overlay_set(&overlay, each->name, each->value);
	spec_parse_overlay(spec, catalogue_by_overlay(overlay.name), &overlay);
	return true;
}

struct spec configured_find(const struct config *config, const struct spec *spec)
{
	struct spec last = {}, each;

	for (const struct config_line *line = config->lines; line; line = line->next)
		if (configured_read(config, line, &each) && spec_clashes(&each, spec))
			last = each;
	return last;
}

struct spec configured_by_label(const struct config *config, const char *label)
{
	struct spec last = {}, each;

	for (const struct config_line *line = config->lines; line; line = line->next)
		if (configured_read(config, line, &each) &&
		    !strcmp(each.values[SET_LABEL].text ?: "", label))
			last = each;
	return last;
}

bool configured_is_stock(const struct spec *previous)
{
	return previous->others.name &&
	       !strcasecmp(previous->others.name, previous->entry->stock ?: "");
}

bool configured_is_like(const struct spec *previous, const struct spec *spec)
{
	return previous->entry && entry_type(previous->entry) == entry_type(spec->entry);
}

static bool overlay_takes(const struct config *config, const struct spec *spec, const char *name)
{
	return !spec->entry->overlay || !boot_directory() ||
	       dtbo_has_parameter(config, spec->entry->overlay, name);
}

/* Wiring is never inherited piece by piece. A given size also overrules linear and split. */
static bool inherits(const struct config *config, const struct spec *spec, enum setting_id id)
{
	if (spec_has(spec, id) || setting_is_key(id, spec->entry) || !spec_suits(spec, id))
		return false;
	if (id == SET_COLUMNS || id == SET_ROWS || id == SET_LINEAR || id == SET_SPLIT)
		return !spec_has(spec, SET_COLUMNS);
	if ((id == SET_CONTROLLER && spec->module_is_named) ||
	    (id == SET_I2C_PATH && overlay_get(&spec->others, "i2c_gpio")))
		return false;
	return settings[id].flag || overlay_takes(config, spec, settings[id].parameter);
}

struct spec configured_inherit(const struct config *config, struct spec spec,
			       const struct spec *previous)
{
	struct spec heir = spec;

	if (!spec.module_is_named) {
		heir.entry = previous->entry;
		heir.module = previous->module;
	}
	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (spec_has(previous, id) && inherits(config, &spec, id))
			heir.values[id] = previous->values[id];

	heir.others = (struct overlay){};
	for (const struct parameter *each = spec.others.parameters; each; each = each->next)
		overlay_set(&heir.others, each->name, each->value);
	for (const struct parameter *each = previous->others.parameters; each; each = each->next)
		if (overlay_takes(config, &heir, each->name))
			overlay_set(&heir.others, each->name, each->value);
	return heir;
}
