// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "boot.h"
#include "header.h"
#include "lib/base/file.h"
#include "tree.h"

#define SPACES	" \t\r\n"

bool boot_config_is_not_for_users(const struct config *config)
{
	const struct config_line *line = config->lines;

	for (; line && line->kind == CONFIG_COMMENT; line = line->next)
		if (strcasestr(line->raw, "do not edit") || strcasestr(line->raw, "do not modify"))
			return true;
	return false;
}

/* Volumio has the first of the two names. Alpine and older releases of Ubuntu have the second. */
static bool is_for_users(const struct config *config, const char *name)
{
	const struct config_line *line = config->lines;

	if (!strcasecmp(name, "userconfig.txt") || !strcasecmp(name, "usercfg.txt"))
		return true;
	for (; line && line->kind == CONFIG_COMMENT; line = line->next)
		if (strstr(line->raw, name))
			return boot_config_is_not_for_users(config);
	return false;
}

const char *boot_user_config_path(const struct config *config)
{
	const char *path = boot_config_path();

	for (const struct config_line *line = config->lines; line; line = line->next)
		if (line->kind == CONFIG_INCLUDE && !line->filter &&
		    is_for_users(config, path_end(line->argument)))
			path = line->argument;
	return path;
}

char *boot_config_path(void)
{
	return format_string("%s/config.txt", boot_directory() ?: BOOT_FIRMWARE);
}

/* The firmware drops a prefix that has no kernel behind it, and tells which it took. */
static const char *os_prefix(const struct config *config)
{
	return tree_string("/chosen", "os_prefix") ?: config_value(config, "os_prefix", "");
}

char *boot_cmdline_path(const struct config *config)
{
	const char *name = config_value(config, "cmdline", "cmdline.txt");

	if (*name == '/')
		return format_string("%s%s", boot_directory(), name);
	return format_string("%s/%s%s", boot_directory(), os_prefix(config), name);
}

/* Without a README beside them, the overlays below os_prefix do not count. */
char *boot_overlay_prefix(const struct config *config)
{
	const char *overlays = config_value(config, "overlay_prefix", "overlays/");
	const char *os = os_prefix(config);

	if (!file_exists("%s/%s%sREADME", boot_directory(), os, overlays))
		os = "";
	return format_string("%s/%s%s", boot_directory(), os, overlays);
}

/* A full UART is on unless config.txt says otherwise, and a Pi 5's is up to the overlay. */
bool boot_uart_needs(const struct config *config, const struct config_line *line)
{
	bool on = !header_uart_is_mini();

	for (const struct config_line *other = config->lines; other; other = other->next)
		if (other != line && other->applies && config_line_value(other, "enable_uart"))
			on = strtoul(config_line_value(other, "enable_uart"), NULL, 0);
	return !on && !header_is_not_serial0();
}

bool boot_uart_is_off(const struct config *config)
{
	return boot_uart_needs(config, NULL);
}

/* The mini UART is ttyS0 in Raspberry Pi's kernels, and ttyS1 in mainline's. */
static bool is_header_uart(const char *name, size_t length)
{
	const char *const names[] = {
		header_is_not_serial0() ? "" : "serial0",
		header_uart_is_mini() ? "ttyS0" : "ttyAMA0",
		header_uart_is_mini() ? "ttyS1" : "",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (length && strlen(names[i]) == length && !strncmp(name, names[i], length))
			return true;
	return false;
}

const char *boot_find_console(const char *cmdline, size_t *length)
{
	for (const char *word = cmdline; *word; word += *length + strspn(word + *length, SPACES)) {
		const char *name = word + strlen("console=");

		*length = strcspn(word, SPACES);
		if (!strncmp(word, "console=", name - word) &&
		    is_header_uart(name, strcspn(name, "," SPACES)))
			return word;
	}
	return NULL;
}
