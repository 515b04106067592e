// SPDX-License-Identifier: GPL-2.0
/*
 * USB serial adapters that have no port, because the braille daemon has taken them.
 */

#include <glob.h>
#include <stdlib.h>

#include "checks.h"
#include "lib/base/file.h"
#include "portable.h"

#define BRLTTY_RULES	"udev/rules.d/85-brltty.rules"

/* Some braille displays have the same numbers as these adapters. */
static const struct adapter {
	const char *vendor;
	const char *product;
	const char *name;
} adapters[] = {
	{ "0403", "6001", "FT232" },
	{ "10c4", "ea60", "CP2102" },
	{ "1a86", "7523", "CH340" },
};

/* A file of the same name in /etc overrides the package's, and an empty one masks it. */
static bool brltty_has_rules(void)
{
	if (file_exists("/etc/" BRLTTY_RULES))
		return *file_line("/etc/" BRLTTY_RULES);
	return file_exists("/lib/" BRLTTY_RULES) || file_exists("/usr/lib/" BRLTTY_RULES);
}

static const struct adapter *find_adapter(const char *device)
{
	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++)
		if (!strcmp(file_line("%s/idVendor", device), adapters[i].vendor) &&
		    !strcmp(file_line("%s/idProduct", device), adapters[i].product))
			return &adapters[i];
	return NULL;
}

static bool has_port(const char *device)
{
	char *pattern = format_string("%s/*:*/tty*", device);
	glob_t found = {};
	bool has = !glob(pattern, 0, NULL, &found);

	globfree(&found);
	free(pattern);
	return has;
}

void check_usb_adapters(enum verdict if_taken)
{
	glob_t found = {};

	if (!brltty_has_rules())
		return;
	glob("/sys/bus/usb/devices/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i];
		const struct adapter *adapter = find_adapter(device);

		if (adapter && !has_port(device))
			finding(if_taken, "the %s at USB %s has no port: brltty takes those\n"
				"Unless you use a braille display: sudo apt remove brltty\n"
				"Then plug the adapter in again.", adapter->name,
				strrchr(device, '/') + 1);
	}
	globfree(&found);
}
