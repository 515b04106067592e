// SPDX-License-Identifier: GPL-2.0
/*
 * From a node of the device tree to a device, and from there to a driver.
 */

#include <glob.h>
#include <stdlib.h>

#include "doctor.h"
#include "lib/base/file.h"
#include "lib/display/sysfs.h"
#include "lib/spec/catalogue.h"
#include "pi/tree.h"

#define STOCK_COMPATIBLE	"hit,hd44780"
#define STOCK_CURE \
	"If it is the same display, run 'sudo lcdctl setup'; or change hd44780-lcd to textlcd\n" \
	"in config.txt, or hd44780-i2c-lcd to textlcd-pcf8574, and reboot."
#define STOCK_CURE_ELSEWHERE \
	"If it is the same display, change its compatible to textlcd,hd44780, and reboot."
#define NEW_DEVICE_CURE \
	"Write its address to its bus's file delete_device. Then mend the wiring, or let\n" \
	"'sudo lcdctl setup' find the display's settings."

static const struct bus {
	const char *name;
	enum port port;
} buses[] = {
	{ "platform", PORT_GPIO },
	{ "i2c", PORT_I2C },
	{ "spi", PORT_SPI },
	{ "serial", PORT_UART },
};

/**
 * struct device - one that came from the device tree, or from new_device
 * @bus: where it is
 * @name: the kernel's name for it
 * @node: its path in the tree, or empty
 * @compatible: the first of its node's
 */
struct device {
	const struct bus *bus;
	const char *name;
	char node[256];
	char compatible[64];
};

/* The nodes of ours that have a device, each between newlines */
static char *with_device;
static unsigned int described;

/* Copies what follows @key in @text, to the end of its line. Return: whether @key is there. */
static bool copy_after(char *to, size_t size, const char *text, const char *key)
{
	const char *found = strstr(text, key);

	if (found) {
		found += strlen(key);
		snprintf(to, size, "%.*s", (int)strcspn(found, "\n"), found);
	}
	return found;
}

static bool is_deferred(const struct device *device, char *reason, size_t size)
{
	char list[4096] = "\n", key[128];

	file_read(list + 1, sizeof(list) - 1, "/sys/kernel/debug/devices_deferred");
	snprintf(key, sizeof(key), "\n%s\t", device->name);
	return copy_after(reason, size, list, key) ||
	       atoi(file_line("/sys/bus/%s/devices/%s/waiting_for_supplier", device->bus->name,
			      device->name));
}

static void explain_failure(const struct device *device, const char *driver)
{
	char *source = format_string("%s %s", driver, device->name);
	char *reason = log_last_words(source);

	finding(PROBLEM, "the probe of %s failed, or it was unbound\n%s%s\n%s", device->name,
		reason ? "The kernel said: " : "'sudo dmesg' has the reason.", reason ?: "",
		*device->node ? "Mend its parameters or the wiring, and reboot." : NEW_DEVICE_CURE);
	free(reason);
	free(source);
}

static void explain_unbound(const struct device *device)
{
	const char *driver = (catalogue_by_compatible(device->compatible, device->bus->port) ?:
			      catalogue_by_compatible(device->compatible, PORTS))->driver;
	char reason[256] = "";

	if (!file_exists("/sys/bus/%s/drivers/%s", device->bus->name, driver)) {
		finding(PROBLEM, "%s has no driver, as %s is not loaded\nRun: sudo modprobe %s",
			device->name, driver, driver);
	} else if (is_deferred(device, reason, sizeof(reason))) {
		finding(PROBLEM, "the probe of %s is deferred%s%s\n"
			"Load the driver of its GPIO chip or PWM, or enable that in %s.",
			device->name, *reason ? ": " : "", reason, tree_source());
	} else {
		explain_failure(device, driver);
	}
	if (*device->node)
		check_node_pins(device->node);
}

/* Beside a working display of ours, this device is probably a second display. */
static void explain_stock(const struct device *device)
{
	unsigned int *numbers;

	finding(node_list(&numbers) ? NOTE : PROBLEM,
		"%s belongs to the stock driver hd44780, which takes its pins\n%s",
		device->name, machine_is_pi() ? STOCK_CURE : STOCK_CURE_ELSEWHERE);
	free(numbers);
}

/* new_device takes a compatible without its vendor. */
static void name_new_device(struct device *device)
{
	const char *name = file_line("/sys/bus/i2c/devices/%s/name", device->name);

	for (const struct entry *entry = catalogue; entry->what; entry++)
		if (entry->port == PORT_I2C && !strcmp(strchr(entry->compatible, ',') + 1, name))
			snprintf(device->compatible, sizeof(device->compatible), "%s",
				 entry->compatible);
}

static void count_described(const struct device *device)
{
	char *longer = format_string("%s%s\n", with_device, device->node);

	free(with_device);
	with_device = longer;
	described++;
	finding(FINE, "the device tree has a %s at %s", device->compatible, device->node);
}

static void check_device(const struct device *device)
{
	if (!strcmp(device->compatible, STOCK_COMPATIBLE))
		explain_stock(device);
	if (!catalogue_by_compatible(device->compatible, PORTS))
		return;

	if (*device->node)
		count_described(device);
	if (!file_exists("/sys/bus/%s/devices/%s/driver", device->bus->name, device->name))
		explain_unbound(device);
}

static void check_bus(const struct bus *bus)
{
	char pattern[64], uevent[1024];
	glob_t found = {};

	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", bus->name);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct device device = { bus, strrchr(found.gl_pathv[i], '/') + 1 };

		file_read(uevent, sizeof(uevent), "%s/uevent", found.gl_pathv[i]);
		copy_after(device.node, sizeof(device.node), uevent, "OF_FULLNAME=");
		copy_after(device.compatible, sizeof(device.compatible), uevent,
			   "OF_COMPATIBLE_0=");
		if (!*device.node && bus->port == PORT_I2C)
			name_new_device(&device);
		check_device(&device);
	}
	globfree(&found);
}

static void check_node(const char *node, const char *property, void *unused)
{
	char *key;

	if (strcmp(property, "compatible") ||
	    !catalogue_by_compatible(file_line(DEVICE_TREE "%s/compatible", node), PORTS))
		return;

	key = format_string("\n%s\n", node);
	if (!strstr(with_device, key)) {
		finding(PROBLEM, "the device tree has a display at %s, but its bus is not up\n"
			"Enable that bus or UART in %s, and load its driver.", node, tree_source());
		described++;
	}
	free(key);
	if (machine_is_pi())
		check_node_conflicts(node);
}

unsigned int check_descriptions(void)
{
	with_device = format_string("\n");
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		check_bus(&buses[i]);
	tree_walk("", check_node, NULL);
	free(with_device);
	return described;
}
