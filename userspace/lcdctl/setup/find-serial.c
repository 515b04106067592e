// SPDX-License-Identifier: GPL-2.0
/*
 * Which port a Newhaven module is on: a USB adapter, the header's UART, or SPI.
 */

#include <glob.h>
#include <stdlib.h>

#include "find.h"
#include "lib/base/file.h"
#include "lib/bus/port.h"
#include "lib/display/sysfs.h"
#include "lib/spec/parse.h"
#include "lib/store/attach-file.h"
#include "lib/store/changes.h"
#include "pi/boot.h"
#include "pi/checks.h"
#include "pi/header.h"
#include "pi/tree.h"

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
static const char *offer_adapters(const struct request *request)
{
	glob_t found = {};

	/* The links by identity stay the same when another adapter is plugged in. */
	if (glob("/dev/serial/by-id/*", 0, NULL, &found)) {
		glob("/dev/ttyUSB*", 0, NULL, &found);
		glob("/dev/ttyACM*", GLOB_APPEND, NULL, &found);
	}
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (ask_yes(request, "serial", "There is %s. Is the display on it?",
			    found.gl_pathv[i]))
			return found.gl_pathv[i];

	say("No%s USB adapter was found.", found.gl_pathc ? " other" : "");
	check_usb_adapters(PROBLEM);
	return NULL;
}

void find_on_usb(struct search *search)
{
	const struct request *request = search->request;
	const char *path = request->serial;
	struct spec *spec = &search->spec;

	if (!path && !request->yes)
		path = offer_adapters(request);
	if (path)
		check_problem(take_tty(spec, path));
	else
		ask_into(request, "serial", "Which port is it on?", NULL, spec, take_tty);

	search->found.previous = attach_file_read(attach_file_path(request->label, spec));
	check_problem(changes_problem());
	search->found.device = path_end(realpath(spec->device, NULL) ?: "");
	if (node_with("port", search->found.device) != NO_DISPLAY)
		search->found.no_trial = "it is attached; 'lcdctl detach' would free it";
}

void find_on_uart(struct search *search)
{
	char *node = header_uart_node();
	int index = node_with("bus", "serdev");
	struct stat st;

	search->found.previous = configured_find(&search->config, &search->spec);
	if (index != NO_DISPLAY)
		search->found.device = format_string("%s", file_line(SYSFS_DISPLAY "/port", index));

	search->spec.device = header_tty();
	if (index != NO_DISPLAY)
		search->found.no_trial = "the kernel has the UART";
	else if (!search->spec.device || stat(search->spec.device, &st))
		search->found.no_trial = "the UART is off until the next boot";
	else if (port_is_console(st.st_rdev))
		search->found.no_trial = "the UART is the console until the next boot";

	/* The kernel looks for a device on a UART only when it probes that UART. */
	search->found.needs_reboot = !node || tree_is_enabled(node) ||
				     boot_uart_is_off(&search->config);
}

static const char *take_chip_select(struct spec *spec, const char *text)
{
	long number;
	const char *problem = number_parse("the chip select", text, 0, 1, &number);

	if (!problem)
		spec_set(spec, SET_CHIP_SELECT, number);
	return problem;
}

void find_on_spi(struct search *search)
{
	const struct request *request = search->request;
	struct spec *spec = &search->spec;

	if (request->chip_select)
		check_usage(take_chip_select(spec, request->chip_select));
	else
		ask_into(request, "cs", "Which chip select: 0 on GPIO 8, or 1 on GPIO 7?",
			 search->usual.values[SET_CHIP_SELECT].text ?: "0", spec,
			 take_chip_select);

	search->found.previous = configured_find(&search->config, spec);
	search->found.device = format_string("spi0.%u", spec_get(spec, SET_CHIP_SELECT, 0));
	search->found.needs_reboot = node_with("port", search->found.device) != NO_DISPLAY;
	search->found.no_trial = "SPI has no direct mode";
}
