// SPDX-License-Identifier: GPL-2.0
/*
 * Whether LCDproc's server goes through the plug-in.
 */

#include <stdlib.h>
#include <string.h>

#include "doctor.h"
#include "lib/base/file.h"
#include "lib/base/number.h"
#include "lib/base/process.h"
#include "lib/base/text-file.h"

#define CONFIG		"/etc/LCDd.conf"
#define CURE		"Write Driver=textlcd there, and: sudo systemctl restart lcdproc"
/* LCDd loads no more drivers than this. */
#define MAX_DRIVERS	8

/* Only a value in quotes may have spaces, or a sign that otherwise starts a comment. */
static char *copy_value(const char *value)
{
	value += strspn(value, " \t");
	if (*value == '"')
		return format_string("%.*s", (int)strcspn(value + 1, "\"\n"), value + 1);
	return format_string("%.*s", (int)strcspn(value, " \t\r\n#;"), value);
}

/* Return: what follows @name and @sign at the start of @line, or NULL. Case does not count. */
static const char *after(const char *line, const char *name, char sign)
{
	if (strncasecmp(line, name, strlen(name)))
		return NULL;
	line += strlen(name);
	line += strspn(line, " \t");
	return *line == sign ? line + 1 : NULL;
}

/* Return: the value of @key in @section, after @skip others, as a new string; or NULL. */
static char *setting(const char *text, const char *section, const char *key, int skip)
{
	bool inside = false;

	for (const char *line = text_skip_mark(text); *line; line = text_next_line(line)) {
		const char *value;

		line += strspn(line, " \t");
		value = after(line, key, '=');
		if (*line == '[')
			inside = after(line + 1, section, ']');
		else if (inside && value && !skip--)
			return copy_value(value);
	}
	return NULL;
}

/* A driver's section may name a file, and the driver can then have any name. */
static bool driver_is(const char *text, const char *driver, const char *name)
{
	char *file = setting(text, driver, "File", 0);
	bool same = file ? !strncmp(path_end(file), name, strlen(name)) : !strcmp(driver, name);

	free(file);
	return same;
}

/* LCDd's hd44780 also drives displays on USB or a network, which are none of ours. */
static bool takes_pins_or_address(const char *text, const char *driver)
{
	const char *const *ours = WORDS("i2c", "piplate", "raspberrypi", "gpio");
	char *type = setting(text, driver, "ConnectionType", 0);
	bool takes = !type;

	for (; type && *ours; ours++)
		takes |= !strcasecmp(type, *ours);
	free(type);
	return takes;
}

static void check_device(const char *text, const char *driver, enum verdict verdict)
{
	char *setting_given = setting(text, driver, "Device", 0);
	const char *path = setting_given ?: "/dev/lcd0";

	if (!file_exists("%s", path))
		finding(verdict, CONFIG " has LCDd use %s, which is not there\n"
			"Give Device= in [%s] a node from 'lcdctl list'.", path, driver);
	free(setting_given);
}

static void check_drivers(const char *text)
{
	/* The file stays when the package is removed. */
	enum verdict verdict = program_exists("LCDd") ? PROBLEM : NOTE;
	bool plug_in = false, bypass = false;

	for (int i = 0; i < MAX_DRIVERS; i++) {
		char *driver = setting(text, "server", "Driver", i);

		if (!driver)
			break;
		if (driver_is(text, driver, "textlcd")) {
			plug_in = true;
			check_device(text, driver, verdict);
		}
		bypass |= driver_is(text, driver, "hd44780") && takes_pins_or_address(text, driver);
		free(driver);
	}

	if (bypass && plug_in)
		finding(NOTE, CONFIG " has Driver=hd44780 beside textlcd\n"
			"Take that line out, unless it is for another display.");
	else if (bypass)
		finding(verdict, CONFIG " has Driver=hd44780, which goes past the kernel's driver\n"
			CURE);
	else if (!plug_in)
		finding(NOTE, CONFIG " lacks Driver=textlcd, so LCDd shows nothing here\n" CURE);
}

void check_lcdd(void)
{
	const char *problem = NULL;
	char *text = text_file_read(CONFIG, &problem);

	if (problem)
		finding(NOTE, "LCDd's settings were not checked: %s", problem);
	if (text)
		check_drivers(text);
	free(text);
}
