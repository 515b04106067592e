// SPDX-License-Identifier: GPL-2.0
/*
 * A display that has a node, and may still be blank.
 */

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "display/nodes.h"
#include "display/port.h"
#include "doctor.h"
#include "protocol/expander.h"

/* A UART with a display below it in the device tree has no tty, but may still be a console. */
static void check_serdev_console(void)
{
	char consoles[256], *rest = consoles, *name;

	file_read(consoles, sizeof(consoles), "/sys/class/tty/console/active");
	while ((name = strsep(&rest, "\n ")))
		if (!strncmp(name, "tty", 3) && !file_exists("/sys/class/tty/%s", name))
			finding(PROBLEM, "the display's UART %s is also the kernel's console\n%s",
				name, PORT_CONSOLE_CURE);
}

static u32 peek(int fd, unsigned int request, u32 fallback)
{
	ioctl(fd, request, &fallback);
	return fallback;
}

static void check_settings(const char *path, unsigned int index)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct textlcd_info info;

	if (ioctl(fd, TEXTLCD_IOC_GET_INFO, &info)) {
		finding(PROBLEM, "%s is not this display's node\n%s", path,
			"Another driver, such as imon or usblcd, has the name: unload it.");
		close(fd);
		return;
	}

	finding(FINE, "%s is a %ux%u %s on %s, and you may use it", path, info.cols, info.rows,
		info.model, info.port);
	if (!peek(fd, TEXTLCD_IOC_GET_DISPLAY, 1))
		finding(PROBLEM, "%s is switched off\nRun: lcdctl -d %u display on", path, index);
	if (!peek(fd, TEXTLCD_IOC_GET_BACKLIGHT, 1))
		finding(NOTE, "%s has its backlight off\nRun: lcdctl -d %u backlight on",
			path, index);
	if (peek(fd, TEXTLCD_IOC_GET_CONTRAST, INT_MAX) < info.max_contrast / 4)
		finding(PROBLEM, "%s has very little contrast\nRun: lcdctl -d %u contrast 80%%",
			path, index);
	if (!strcmp(info.bus, "serdev"))
		check_serdev_console();
	close(fd);
}

/* Return: whether a display is a parallel module, on GPIO or behind an expander. */
static bool has_parallel_module(void)
{
	for (const struct textlcd_board *board = textlcd_boards; board->compatible; board++)
		if (node_with("bus", board->chip) != NO_DISPLAY)
			return true;
	return node_with("bus", "gpio") != NO_DISPLAY;
}

void check_old_scripts(void)
{
	if (has_parallel_module())
		finding(NOTE, OLD_SCRIPT_HINT);
}

void check_display(unsigned int index)
{
	long errors = atol(file_line("/sys/kernel/debug/textlcd/lcd%u/bus_errors", index));
	char *path = format_string(DISPLAY_NODE, index);

	if (check_access(path))
		check_settings(path, index);
	if (errors)
		finding(NOTE, "%s has had bus errors: %ld\n%s", path, errors,
			"Check the cable and the supply; 'dmesg' has the details.");
	free(path);
}
