// SPDX-License-Identifier: GPL-2.0
/*
 * Which port a Newhaven module is on: a USB adapter, the header's UART, or SPI.
 */

#include <glob.h>
#include <stdlib.h>

#include "ask.h"
#include "lib/base/file.h"
#include "lib/base/text-file.h"
#include "lib/bus/port.h"
#include "lib/display/sysfs.h"
#include "lib/spec/parse.h"
#include "pi/boot.h"
#include "pi/checks.h"
#include "pi/header.h"
#include "pi/tree.h"
#include "setup.h"
#include "units.h"

static const char *take_tty(struct spec *spec, const char *path)
{
	struct stat st;

	if (stat(path, &st))
		return explain_open(path, errno);
	if (strncmp(path, "/dev/", strlen("/dev/")) || !is_serial_port(&st))
		return format_string("%s is not a serial port in /dev\n%s", path,
				     "Give one such as /dev/ttyUSB0.");
	spec->device = path;
	return NULL;
}

/* Return: the adapter that the user confirms, or NULL. */
static const char *offer_adapters(void)
{
	glob_t found = {};

	/* The links by identity stay the same when another adapter is plugged in. */
	if (glob("/dev/serial/by-id/*", 0, NULL, &found))
		glob("/dev/tty{USB,ACM}*", GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (ask_yes(&opt_serial, "There is %s. Is the display on it?", found.gl_pathv[i]))
			return found.gl_pathv[i];

	say("No%s USB adapter was found.", found.gl_pathc ? " other" : "");
	check_usb_adapters(PROBLEM);
	return NULL;
}

void locate_usb(struct setup *setup)
{
	const char *path = opt_serial.value ?: opt_yes.value ? NULL : offer_adapters(), *instance;
	struct spec *spec = &setup->spec;
	struct config file;

	if (path)
		check_problem(take_tty(spec, path));
	else
		ask_into(spec, take_tty, &opt_serial, "Which port is it on?", NULL);

	instance = unit_instance(spec->device);
	setup->attach_unit = format_string("textlcd-attach@%s.service", instance);
	setup->attach_file = format_string(SETTINGS_DIR "/%s.conf", instance);
	file = config_read(setup->attach_file, text_file_read);
	spec_parse_attach_options(&setup->earlier, config_value(&file, "OPTIONS", ""));

	setup->device = basename(realpath(spec->device, NULL) ?: "");
	if (node_with("port", setup->device) != NO_DISPLAY)
		setup->no_trial = "it is attached; 'lcdctl detach' would free it";
}

void locate_uart(struct setup *setup)
{
	char *node = header_uart_node();
	int index = node_with("bus", "serdev");
	struct stat st;

	setup->earlier = earlier_find(&setup->config, &setup->spec);
	if (index != NO_DISPLAY)
		setup->device = format_string("%s", file_line(SYSFS_DISPLAY "/port", index));

	setup->spec.device = header_tty();
	if (index != NO_DISPLAY)
		setup->no_trial = "the kernel has the UART";
	else if (!setup->spec.device || stat(setup->spec.device, &st))
		setup->no_trial = "the UART is off until the next boot";
	else if (port_is_console(st.st_rdev))
		setup->no_trial = "the UART is the console until the next boot";

	/* The kernel looks for a device on a UART only when it probes that UART. */
	setup->needs_reboot = !node || tree_is_enabled(node) || boot_uart_is_off(&setup->config);
}

static const char *take_chip_select(struct spec *spec, const char *text)
{
	long number;
	const char *problem = number_parse("the chip select", text, 0, 1, &number);

	if (!problem)
		spec_set(spec, SET_CHIP_SELECT, number);
	return problem;
}

void locate_spi(struct setup *setup)
{
	struct spec *spec = &setup->spec;

	if (setup_cs.value)
		check_usage(take_chip_select(spec, setup_cs.value));
	else
		ask_into(spec, take_chip_select, &setup_cs,
			 "Which chip select: 0 on GPIO 8, or 1 on GPIO 7?",
			 setup->usual.values[SET_CHIP_SELECT].text ?: "0");

	setup->earlier = earlier_find(&setup->config, spec);
	setup->device = format_string("spi0.%u", spec_get(spec, SET_CHIP_SELECT, 0));
	setup->in_tree = node_with("port", setup->device) != NO_DISPLAY;
	setup->no_trial = "SPI has no direct mode";
}
