// SPDX-License-Identifier: GPL-2.0
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "i2c-adapter.h"
#include "lib/base/file.h"

/* The name of a HID device ends in a count of all that were ever plugged in. */
#define HID_DEVICE	"????:????:????.*"

static const char *find_any(const char *name, const char *const *words)
{
	const char *found = NULL;

	while (*words && !found)
		found = strcasestr(name, *words++);
	return found;
}

/* A USB bridge's name ends in numbers that change with each plugging, and a channel's starts so. */
static const char *stem_of(const char *name)
{
	const char *end = find_any(name, WORDS(" at bus ", " USB bus ", " on hidraw"));
	unsigned int root;
	int rest = 0;

	if (sscanf(name, "i2c-%u-mux%n", &root, &rest) == 1 && rest)
		return format_string("%s-mux%s",
				     stem_of(format_string("%s", file_line(SYSFS_I2C "/i2c-%u/name",
									   root))), name + rest);
	return format_string("%.*s", end ? (int)(end - name) : (int)strlen(name), name);
}

/* Takes the last part off @path, and returns it. */
static const char *go_up(char *path)
{
	char *slash = strrchr(path, '/');

	if (!slash)
		return "";
	*slash = 0;
	return slash + 1;
}

static struct i2c_adapter describe(const char *folder, unsigned int number)
{
	struct i2c_adapter adapter = { number, format_string("%s", file_line("%s/name", folder)) };
	char *path = realpath(folder, NULL) ?: format_string("%s", "");
	const char *parent;

	adapter.is_monitors = strstr(path, "/drm/") || file_exists("%s/../drm", folder) ||
			      find_any(adapter.name, WORDS("gmbus", "ddc", "hdmi", "nvidia i2c"));
	go_up(path);
	parent = go_up(path);
	if (!fnmatch(HID_DEVICE, parent, 0))
		parent = go_up(path);
	adapter.stem = stem_of(adapter.name);
	adapter.full_name = format_string("%s@%s", adapter.stem, parent);
	free(path);
	return adapter;
}

/* Return: 2 if @text is one of the adapter's names, 1 if it is the first words of one, or 0. */
static int fit(const struct i2c_adapter *adapter, const char *text)
{
	size_t length = strlen(text);

	if (!strcasecmp(text, adapter->name) || !strcasecmp(text, adapter->stem) ||
	    !strcasecmp(text, adapter->full_name))
		return 2;
	return !strncasecmp(text, adapter->name, length) && adapter->name[length] == ' ';
}

/* Return: how many of the adapters fit @text best. *@found gets one of them. */
static size_t match(const struct i2c_adapter *adapters, size_t count, const char *text,
		    const struct i2c_adapter **found)
{
	size_t matches = 0;

	for (int wanted = 2; wanted && !matches; wanted--) {
		for (size_t i = 0; i < count; i++) {
			if (fit(&adapters[i], text) == wanted) {
				*found = &adapters[i];
				matches++;
			}
		}
	}
	return matches;
}

static int compare(const void *one, const void *other)
{
	return ((const struct i2c_adapter *)one)->number -
	       ((const struct i2c_adapter *)other)->number;
}

size_t i2c_adapter_list(struct i2c_adapter **adapters)
{
	const struct i2c_adapter *any;
	struct i2c_adapter *list;
	glob_t found = {};
	size_t count = 0;

	glob(SYSFS_I2C "/i2c-*", GLOB_NOSORT, NULL, &found);
	list = allocate((found.gl_pathc + 1) * sizeof(*list));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		unsigned int number;
		char more;

		/* A device from ACPI has a name such as i2c-0X1234:00. */
		if (sscanf(found.gl_pathv[i], SYSFS_I2C "/i2c-%u%c", &number, &more) == 1)
			list[count++] = describe(found.gl_pathv[i], number);
	}
	globfree(&found);
	qsort(list, count, sizeof(*list), compare);

	for (struct i2c_adapter *each = list; each < list + count; each++) {
		if (match(list, count, each->stem, &any) == 1)
			each->lasting_name = each->stem;
		else if (match(list, count, each->full_name, &any) == 1)
			each->lasting_name = each->full_name;
		else
			each->lasting_name = format_string("%u", each->number);
	}
	*adapters = list;
	return count;
}

/* Return: a line for each adapter that @text fits, or for all if that is NULL. */
static const char *list_lines(const char *text)
{
	struct i2c_adapter *adapters;
	size_t count = i2c_adapter_list(&adapters);
	const char *lines = "";

	for (size_t i = 0; i < count; i++)
		if (!text || fit(&adapters[i], text))
			lines = format_string("%s\n%3u  %s", lines, adapters[i].number,
					      adapters[i].lasting_name);
	free(adapters);
	return lines;
}

char *i2c_adapter_explain_missing(const char *bus)
{
	const char *lines = list_lines(NULL);

	return format_string("there is no %s\n%s%s%s", bus,
			     "Plug its adapter in, or on a Raspberry Pi let 'sudo lcdctl setup' turn I2C on.",
			     *lines ? "\nThese buses are here, each with its number and name:" : "",
			     lines);
}

char *i2c_adapter_find(struct spec *spec)
{
	const struct i2c_adapter *found;
	struct i2c_adapter *adapters;
	size_t count;

	if (!spec->bus_name)
		return NULL;

	count = i2c_adapter_list(&adapters);
	count = match(adapters, count, spec->bus_name, &found);
	spec->bus = count == 1 ? found->number : NO_BUS;
	free(adapters);
	if (!count)
		return i2c_adapter_explain_missing(format_string("I2C bus '%s'", spec->bus_name));
	if (count > 1)
		return format_string("%zu I2C buses are called '%s'\n%s%s", count, spec->bus_name,
				     "Give the number or the name of one:",
				     list_lines(spec->bus_name));
	return NULL;
}
