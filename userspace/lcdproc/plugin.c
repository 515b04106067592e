// SPDX-License-Identifier: GPL-2.0
/*
 * An LCDproc driver for /dev/lcdN: loading, and the settings of LCDd.conf.
 */
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "plugin.h"

const char *api_version = LCDD_API_VERSION;
const char *symbol_prefix = "textlcd_";
int stay_in_foreground;
int supports_multiple = 1;

/* This outlasts a reload, as the openers do. */
static bool had_root;

/*
 * Later LCDds have more members under the same API version. One that is added
 * before either of these two moves it.
 */
static bool layout_is_known(const struct lcdd_driver *driver)
{
	void *config_get_string = dlsym(RTLD_DEFAULT, "config_get_string");

	return driver->get_info == textlcd_get_info &&
	       (!config_get_string || driver->config_get_string == config_get_string);
}

static int promille_setting(struct lcdd_driver *driver, const char *key, bool usable, int fallback)
{
	const char *text = driver->config_get_string(driver->name, key, 0, NULL);
	char *end;
	long value;

	if (!text)
		return fallback;

	value = strtol(text, &end, 10);
	if (!usable)
		report(LCDD_WARNING, "%s: %s is ignored: %s cannot set it", driver->name, key,
		       plugin_of(driver)->opener->path);
	else if (*end || end == text || value < 0 || value > LCDD_FULL)
		report(LCDD_WARNING, "%s: %s is ignored: it is 0 to %d, not '%s'", driver->name,
		       key, LCDD_FULL, text);
	else
		return value;
	return fallback;
}

static void read_settings(struct lcdd_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);
	bool light = plugin->info.caps & TEXTLCD_CAP_BACKLIGHT;
	bool contrast = plugin->info.caps & TEXTLCD_CAP_CONTRAST;

	plugin->brightness[true] = promille_setting(driver, "Brightness", light,
						    output_brightness(plugin) ?: LCDD_FULL);
	plugin->brightness[false] = promille_setting(driver, "OffBrightness", light, 0);
	plugin->contrast = promille_setting(driver, "Contrast", contrast, UNSET);
}

static void withdraw_functions(struct lcdd_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);

	/* The menu has a slider for each getter. */
	if (!(plugin->info.caps & TEXTLCD_CAP_CONTRAST))
		driver->get_contrast = NULL;
	if (plugin->info.max_brightness <= 1)
		driver->get_brightness = NULL;
	/* LCDd's own digits need no slots, but three rows. */
	if (!plugin->slots && plugin->rows >= 3)
		driver->num = NULL;
}

static void report_open_error(const char *name, const char *path, int error)
{
	const char *cure = "'lcdctl doctor' says why";

	if (error == ENOTTY) {
		report(LCDD_ERROR, "%s: %s is not a textlcd display; 'lcdctl list' shows those",
		       name, path);
		return;
	}
	if (error == EPROTO)
		cure = "the running driver is older than this plug-in; reboot to load the new one";
	else if (error == EACCES && had_root && geteuid())
		cure = "LCDd has given up root, so a new Device needs a restart, not a reload";
	else if (error == EACCES)
		cure = "start LCDd as root, or as a member of the node's group";
	report(LCDD_ERROR, "%s: cannot open %s: %s; %s", name, path, strerror(error), cure);
}

static bool read_charset(struct lcdd_driver *driver)
{
	static const struct {
		const char *name;
		enum charset charset;
	} charsets[] = {
		{ "latin-1", CHARSET_LATIN1 },
		{ "latin1", CHARSET_LATIN1 },
		{ "iso-8859-1", CHARSET_LATIN1 },
		{ "utf-8", CHARSET_UTF8 },
		{ "utf8", CHARSET_UTF8 },
	};
	const char *name = driver->config_get_string(driver->name, "Charset", 0, NULL);

	if (!name)
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(charsets); i++) {
		if (!strcasecmp(name, charsets[i].name)) {
			plugin_of(driver)->charset = charsets[i].charset;
			return true;
		}
	}
	report(LCDD_ERROR, "%s: Charset is utf-8 or latin-1, not '%s'", driver->name, name);
	return false;
}

static bool open_device(struct lcdd_driver *driver)
{
	const char *path = driver->config_get_string(driver->name, "Device", 0, "/dev/lcd0");
	struct plugin *plugin = plugin_of(driver);
	int err;

	had_root |= !geteuid();
	plugin->opener = opener_for(path);
	err = plugin->opener ? output_open(plugin) : -errno;
	if (err)
		report_open_error(driver->name, path, -err);
	return !err;
}

int textlcd_init(struct lcdd_driver *driver)
{
	struct plugin *plugin;

	if (!layout_is_known(driver)) {
		report(LCDD_ERROR, "textlcd: this LCDd lays its drivers out unlike 0.5.9; %s",
		       "use that release, which Debian's package lcdproc has");
		return -1;
	}

	plugin = malloc(sizeof(*plugin));
	driver->private_data = plugin;
	if (!plugin) {
		report(LCDD_ERROR, "%s: out of memory", driver->name);
		return -1;
	}

	*plugin = (struct plugin){ .name = driver->name, .fd = -1, .lit = true };
	if (!read_charset(driver) || !open_device(driver)) {
		textlcd_close(driver);
		return -1;
	}

	plugin->cols = plugin->info.cols;
	plugin->rows = plugin->info.rows;
	read_settings(driver);
	withdraw_functions(driver);
	return 0;
}

void textlcd_close(struct lcdd_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);

	/* This waits until LCDd's goodbye is on the glass. */
	if (plugin->fd >= 0)
		close(plugin->fd);
	free(plugin);
	driver->private_data = NULL;
}

const char *textlcd_get_info(struct lcdd_driver *driver)
{
	return plugin_of(driver)->info.model;
}

int textlcd_width(struct lcdd_driver *driver)
{
	return plugin_of(driver)->cols;
}

int textlcd_height(struct lcdd_driver *driver)
{
	return plugin_of(driver)->rows;
}
