// SPDX-License-Identifier: GPL-2.0
/*
 * Serial ports. None is opened, since that resets some of what may be on one.
 */

#include <stdlib.h>
#include <sys/stat.h>

#include "doctor.h"
#include "lib/bus/port.h"
#include "pi/header.h"

#define SERIAL0	"/dev/serial0"

/* Return: whether the port is free for a display. */
static bool check_console(const char *path, dev_t device, enum verdict verdict)
{
	if (!port_is_console(device))
		return true;
	finding(verdict, "%s is the kernel's console, so no display can use it\n%s", path,
		PORT_CONSOLE_CURE);
	return false;
}

static const char *header_switch(void)
{
	return header_is_not_serial0() ? "dtparam=uart0=on" : "enable_uart=1";
}

static void explain_missing(const char *path)
{
	char *uart = header_uart_node(), *tty = header_tty();

	if (strstr(path, "USB") || strstr(path, "ACM") || strstr(path, "/serial/"))
		check_usb_adapters(PROBLEM);
	else if (tty && machine_is_pi())
		finding(NOTE, "the header's port is %s", tty);
	else if (uart && machine_is_pi())
		finding(NOTE, "the header's UART has no port: it is off, or a display has it\n"
			"To switch it on, add %s to config.txt, and reboot.", header_switch());
	free(tty);
	free(uart);
}

char *check_port(const char *path)
{
	struct stat st;

	if (!strcmp(path, SERIAL0) && machine_is_pi() && header_is_not_serial0())
		finding(NOTE, SERIAL0 " is the debug connector on this board\n"
			"The header's port is /dev/ttyAMA0, given %s.", header_switch());

	if (stat(path, &st)) {
		check_access(path);
		explain_missing(path);
	} else if (!is_serial_port(&st)) {
		return format_string("%s is not a serial port\n%s", path,
				     "Give one such as " SERIAL0 " or /dev/ttyUSB0.");
	} else if (check_console(path, st.st_rdev, PROBLEM) && check_access(path)) {
		finding(FINE, "%s is not the console", path);
	}
	return NULL;
}

void check_header_port(void)
{
	char *tty = header_tty();
	struct stat st;

	if (tty && !stat(tty, &st) && check_console(tty, st.st_rdev, NOTE))
		finding(FINE, "%s is not the console", tty);
	free(tty);
}
