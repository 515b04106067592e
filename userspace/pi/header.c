// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <stdlib.h>

#include "header.h"
#include "lib/base/message.h"
#include "tree.h"

bool header_has_chip(const char *label)
{
	/* These are the labels up to the Pi 3, on the Pi 4, and on the Pi 5. */
	return !strcmp(label, "pinctrl-bcm2835") || !strcmp(label, "pinctrl-bcm2711") ||
	       !strcmp(label, "pinctrl-rp1");
}

char *header_gpio_node(void)
{
	return tree_string("/__symbols__", "gpio");
}

char *header_i2c_node(void)
{
	return tree_string("/__symbols__", "i2c1");
}

static void name_pin(struct spec *spec, const char *parameter, const char *node,
		     const char *property, u32 usual)
{
	u32 cells[2] = { 0, usual };

	tree_cells(node, property, cells, ARRAY_SIZE(cells));
	if (cells[1] != usual)
		overlay_set(&spec->others, parameter, format_string("%u", cells[1]));
}

void header_name_i2c_bus(struct spec *spec)
{
	char *node = tree_node_of(format_string("/sys/bus/i2c/devices/i2c-%u", spec->bus));

	if (!node || !strcmp(node, header_i2c_node() ?: ""))
		return;
	if (strncmp(node, SOFTWARE_BUS, strlen(SOFTWARE_BUS))) {
		spec->values[SET_I2C_PATH].text = node;
		return;
	}

	/* Such a bus is there only for as long as a display's overlay makes it. */
	overlay_set(&spec->others, "i2c_gpio", "on");
	name_pin(spec, "pin_sda", node, "sda-gpios", SOFTWARE_SDA);
	name_pin(spec, "pin_scl", node, "scl-gpios", SOFTWARE_SCL);
}

/*
 * In mainline's trees serial0 is the first UART, even on a board that wires it to Bluetooth.
 * The header then has serial1. Such a tree also names serial1 as the console, which identifies it
 * even when Bluetooth is switched off.
 */
char *header_uart_node(void)
{
	char *node = tree_string("/aliases", "serial0");
	char *bluetooth = format_string("%s/bluetooth", node ?: "");
	char *console = tree_find_string("/chosen", "stdout-path", "serial1:");

	if (tree_is_enabled(bluetooth) || console) {
		free(node);
		node = tree_string("/aliases", "serial1");
	}
	free(console);
	free(bluetooth);
	return node;
}

static char *find_in_dev(char *node, const char *pattern)
{
	char *device = tree_device_of(node, pattern);
	char *path = device ? format_string("/dev%s", strrchr(device, '/')) : NULL;

	free(device);
	free(node);
	return path;
}

char *header_gpio_chip(void)
{
	return find_in_dev(header_gpio_node(), "/sys/bus/gpio/devices/*");
}

char *header_i2c_bus(void)
{
	return find_in_dev(header_i2c_node(), "/sys/bus/i2c/devices/i2c-*");
}

/* Since Linux 6.5, sysfs has two more folders between a UART and its tty: controller and port. */
char *header_tty(void)
{
	static const char *const between[] = { "", "*:*/*:*/" };
	char *node = header_uart_node(), *path = NULL;
	char *device = tree_controller_of(node);

	for (size_t i = 0; device && !path && i < ARRAY_SIZE(between); i++) {
		char *pattern = format_string("%s/%stty/*", device, between[i]);
		glob_t found = {};

		if (!glob(pattern, 0, NULL, &found))
			path = format_string("/dev%s", strrchr(found.gl_pathv[0], '/'));
		globfree(&found);
		free(pattern);
	}
	free(device);
	free(node);
	return path;
}

bool header_is_not_serial0(void)
{
	char *console = tree_string("/aliases", "console"), *uart = header_uart_node();
	bool differ = console && uart && strcmp(console, uart);

	free(console);
	free(uart);
	return differ;
}

bool header_uart_is_mini(void)
{
	char *uart = header_uart_node();
	char *compatible = uart ? tree_find_string(uart, "compatible", "brcm,bcm2835-aux") : NULL;
	bool mini = compatible;

	free(compatible);
	free(uart);
	return mini;
}
