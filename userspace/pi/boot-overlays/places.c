// SPDX-License-Identifier: GPL-2.0

#include <libgen.h>
#include <string.h>

#include "lib/base/file.h"
#include "pi/partition.h"
#include "places.h"

#define USUAL_PREFIX	"overlays/"

/* Ubuntu's flash-kernel makes the overlays' folder anew for each kernel, and adds its own. */
#define FLASH_KERNEL	"/etc/flash-kernel/"

const char *prefix_folder(const struct prefix *prefix)
{
	return dirname(format_string("%sname", prefix->text));
}

bool prefix_has_folder(const struct prefix *prefix)
{
	return file_exists("%s/", prefix_folder(prefix));
}

static void add_once(struct prefix **list, const char *text)
{
	for (; *list; list = &(*list)->next)
		if (!strcmp((*list)->text, text))
			return;
	*list = allocate(sizeof(**list));
	(*list)->text = text;
}

/* Return: the values that @name has in any section. */
static struct prefix *values_of(const struct config *config, const char *name)
{
	struct prefix *values = NULL;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		const char *value = config_line_value(line, name) ?: "";
		int length;

		value += strspn(value, " \t");
		length = strcspn(value, " \t#");
		if (length)
			add_once(&values, format_string("%.*s", length, value));
	}
	return values;
}

struct prefix *places_of_trees(const struct config *config)
{
	struct prefix *places = NULL;

	add_once(&places, format_string("%s/", boot_directory()));
	for (const struct prefix *os = values_of(config, "os_prefix"); os; os = os->next)
		add_once(&places, format_string("%s/%s", boot_directory(), os->text));
	return places;
}

/*
 * The firmware takes the overlays under an os_prefix if they have a README, and otherwise the
 * shared ones. A folder that exists always counts. A missing one counts only if it is the shared
 * one, the firmware would fall back on it, and config.txt asks for this prefix: @is_in_use.
 */
static void add_places(struct prefix **places, const struct config *config,
		       const char *overlay_prefix, bool is_in_use)
{
	const char *boot = boot_directory();
	struct prefix shared = { format_string("%s/%s", boot, overlay_prefix) };
	bool needed = is_in_use;

	for (const struct prefix *os = values_of(config, "os_prefix"); os; os = os->next) {
		struct prefix place = { format_string("%s/%s%s", boot, os->text, overlay_prefix) };

		if (prefix_has_folder(&place))
			add_once(places, place.text);
		if (file_exists("%sREADME", place.text))
			needed = false;
	}
	if (needed || prefix_has_folder(&shared))
		add_once(places, shared.text);
}

struct prefix *places_of_overlays(const struct config *config, const char *root)
{
	const struct prefix *named = values_of(config, "overlay_prefix");
	struct prefix *places = NULL;

	add_places(&places, config, USUAL_PREFIX, !named);
	for (; named; named = named->next)
		add_places(&places, config, named->text, true);
	if (file_exists("%s" FLASH_KERNEL, root))
		add_once(&places, format_string("%s" FLASH_KERNEL "dtbs/overlays/", root));
	return places;
}
