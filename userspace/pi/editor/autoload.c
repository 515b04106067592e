// SPDX-License-Identifier: GPL-2.0
/*
 * The module i2c-dev at every boot, as raspi-config arranges when it turns I2C on. An overlay
 * brings its bus up, but without that module direct mode and i2cdetect cannot reach the bus.
 */

#include <fnmatch.h>

#include "configured.h"
#include "edit.h"
#include "lib/base/file.h"
#include "lib/base/text-file.h"
#include "pi/boot.h"

#define FOLDER		"/etc/modules-load.d"
#define OUR_FILE	FOLDER "/textlcd.conf"
#define OUR_TEXT	"# lcdctl setup: for a display on I2C\ni2c-dev\n"
#define RASPI_CONFIG_FILE	"/etc/modules"

static bool lists_module(const char *path)
{
	for (const struct config_line *line = config_read(path, text_file_read).lines;
	     line; line = line->next)
		if (!fnmatch("i2c[-_]dev", line->text, 0))
			return true;
	return false;
}

static bool has_display_on_i2c(void)
{
	struct config config = edit_read();
	struct spec spec;

	for (const struct config_line *line = config.lines; line; line = line->next)
		if (configured_read(&config, line, &spec) && spec.entry->port == PORT_I2C)
			return true;
	return false;
}

/* A file with any other text is the user's. */
void edit_autoload(const struct config_edit *edit)
{
	bool adds_one = edit->spec && edit->spec->entry->port == PORT_I2C;

	if (!file_exists(FOLDER) || !boot_directory())
		return;
	if (adds_one && !*changes_get(OUR_FILE) && !lists_module(RASPI_CONFIG_FILE))
		changes_put(OUR_FILE, OUR_TEXT);
	else if (!strcmp(changes_get(OUR_FILE), OUR_TEXT) && !has_display_on_i2c())
		changes_put(OUR_FILE, "");
}
