// SPDX-License-Identifier: GPL-2.0
/*
 * The displays that /etc/textlcd has for a service to attach, and why one is missing.
 */

#include <stdlib.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/base/file.h"
#include "lib/bus/gpio-pins.h"
#include "lib/bus/i2c-adapter.h"
#include "lib/bus/i2c-dev.h"
#include "lib/display/sysfs.h"
#include "lib/spec/attach-options.h"
#include "lib/store/attach-file.h"
#include "pi/claims.h"

/* Return: the port that a file is named after. This undoes unit_instance(). */
static char *port_of(const char *instance)
{
	char *path = format_string("/dev/%s", instance), *end = path + strlen("/dev/");

	for (; *instance; instance++, end++) {
		if (sscanf(instance, "\\x%2hhx", end) == 1)
			instance += strnlen(instance, strlen("\\x2d")) - 1;
		else
			*end = *instance == '-' ? '/' : *instance;
	}
	*end = 0;
	return path;
}

/* Return: NULL, or why the adapter is not there. *@index gets the display that is in its place. */
static const char *locate(struct spec *spec, int *index)
{
	const char *label = spec->values[SET_LABEL].text;
	char *problem;

	if (spec->entry->port == PORT_USB) {
		const char *port = realpath(spec->device, NULL);

		if (!port)
			return format_string("there is no %s\nPlug its adapter in.", spec->device);
		*index = node_with("port", path_end(port));
		return NULL;
	}
	if (spec->entry->port == PORT_GPIO) {
		/* sysfs does not say which lines a display has. Setup gives each a label. */
		*index = label ? node_with("label", label) : node_with("bus", "gpio");
		return NULL;
	}

	problem = i2c_adapter_find(spec);
	if (!problem && !file_exists(SYSFS_I2C "/i2c-%u", spec->bus))
		problem = i2c_adapter_explain_missing(format_string("I2C bus %u", spec->bus));
	if (!problem)
		*index = node_with("port", i2c_device_name(spec->bus, spec_address(spec)));
	return problem;
}

/* Return: NULL, or what keeps the display from its lines or its address. Only root may look. */
static const char *obstacle(const struct spec *spec)
{
	struct gpio_pins pins;
	struct i2c_dev dev;
	char *problem;

	if (geteuid() || spec->entry->port == PORT_USB)
		return NULL;
	if (spec->entry->port == PORT_GPIO) {
		problem = gpio_pins_open(&pins, spec, &pi_gpio_board);
		if (!problem)
			problem = gpio_pins_check_free(&pins, ~0U);
		gpio_pins_close(&pins);
		return problem;
	}

	if (!file_exists("/dev/i2c-%u", spec->bus))
		return NULL;
	problem = i2c_dev_open(&dev, spec);
	if (!problem)
		i2c_dev_close(&dev);
	return problem;
}

static const char *explain_service(const char *instance, const struct spec *spec)
{
	bool on_tty = spec->entry->port == PORT_USB;
	char *unit = format_string("%s%s.service", on_tty ? ATTACH_UNIT : DISPLAY_UNIT, instance);
	char *starter = on_tty ? format_string("dev-%s.device", instance) : "multi-user.target";
	char *words = NULL;

	if (!file_exists("/run/systemd/system"))
		return format_string("systemd is not running, so nothing attaches it\n"
				     "Have the system run this at boot: lcdctl attach %s %s",
				     spec_format_attach_options(spec),
				     on_tty ? spec->device : "--wait");
	if (!file_exists("/etc/systemd/system/%s.wants/%s", starter, unit))
		return format_string("its service is not enabled\n"
				     "Run: sudo systemctl enable --now '%s'", unit);

	if (spec->entry->port == PORT_I2C) {
		const char *device = i2c_device_name(spec->bus, spec_address(spec));

		words = log_last_words(format_string("%s %s", spec->entry->driver, device));
	}
	return format_string("its service has not attached it, or it was detached\n"
			     "%sRun: sudo systemctl restart '%s'\n"
			     "If that does not help: sudo journalctl -b -u '%s'",
			     words ? format_string("The kernel last said: %s\n", words) : "", unit,
			     unit);
}

static void check_file(const char *path, struct spec spec)
{
	const char *name = path_end(path), *cause = spec.mistake;
	char *instance = format_string("%.*s", (int)(strlen(name) - strlen(".conf")), name);
	int index = NO_DISPLAY;

	if (spec.entry->port == PORT_USB)
		spec.device = port_of(instance);
	if (!cause)
		cause = locate(&spec, &index);
	if (index != NO_DISPLAY) {
		finding(FINE, "the display of %s is " DISPLAY_NODE, path, index);
		return;
	}

	if (!cause)
		cause = obstacle(&spec);
	finding(PROBLEM, "the display of %s is missing:\n%s", path,
		cause ?: explain_service(instance, &spec));
}

unsigned int check_recorded(void)
{
	unsigned int count = 0;

	for (char **path = attach_files(); *path; path++) {
		struct spec spec = attach_file_read(*path);

		/* Without setup's mark, a file that names no bus may be the status screen's. */
		if (spec.entry->port == PORT_USB && !attach_file_label(*path))
			continue;
		check_file(*path, spec);
		count++;
	}
	return count;
}
