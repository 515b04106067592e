// SPDX-License-Identifier: GPL-2.0
/*
 * A display that has a node, and may still be blank.
 */

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/base/file.h"
#include "lib/bus/port.h"
#include "lib/display/cover-owners.h"
#include "lib/display/display.h"
#include "lib/display/sysfs.h"
#include "pi/tree.h"
#include "protocol/expander.h"
#include "protocol/newhaven.h"

/* An ST7032 at 5 V is at its best with 10 of 63, which is just above a seventh. */
#define FAINT_DIVISOR	7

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

/* While the glass is behind, the driver tries again for this call, and gives it the result. */
static void check_glass(int fd, const char *path)
{
	int error = fsync(fd) ? -errno : 0;
	char *problem = error ? display_explain(path, error) : NULL;

	if (problem)
		finding(PROBLEM, "%s", problem);
	free(problem);
}

static void check_settings(const char *path)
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
		finding(PROBLEM, "%s is switched off\nRun: lcdctl -d %s display on", path, path);
	if (!peek(fd, TEXTLCD_IOC_GET_BACKLIGHT, 1))
		finding(NOTE, "%s has its backlight off\nRun: lcdctl -d %s backlight on",
			path, path);
	if (peek(fd, TEXTLCD_IOC_GET_CONTRAST, INT_MAX) < info.max_contrast / FAINT_DIVISOR)
		finding(PROBLEM, "%s has very little contrast\nRun: lcdctl -d %s contrast 80%%",
			path, path);
	if (!strcmp(info.bus, "serdev"))
		check_serdev_console();
	check_glass(fd, path);
	close(fd);
}

static bool is_parallel(unsigned int index)
{
	const char *bus = file_line(SYSFS_DISPLAY "/bus", index);

	for (const struct textlcd_board *board = textlcd_boards; board->compatible; board++)
		if (!strcmp(bus, board->chip))
			return true;
	return !strcmp(bus, "gpio");
}

/* textlcd.run learns a display's wiring from the device tree, and so covers no other. */
void check_old_scripts(void)
{
	unsigned int *numbers;
	bool covered = false;

	for (size_t count = node_list(&numbers); count--;) {
		char *device = format_string(SYSFS_DISPLAY "/device", numbers[count]);
		char *node = tree_node_of(device);

		covered |= node && is_parallel(numbers[count]);
		free(node);
		free(device);
	}
	if (covered)
		finding(NOTE, OLD_SCRIPT_HINT);
	free(numbers);
}

static void check_covers(const char *path, unsigned int index)
{
	struct cover_owner owners[TEXTLCD_MAX_COVERS];
	size_t count = cover_owners(index, owners);

	for (const struct cover_owner *owner = owners; owner < owners + count; owner++) {
		if (owner->stopped)
			finding(PROBLEM, "%s is covered by %s, which is stopped\n"
				"Wake it with 'kill -CONT %d', or end it with 'kill -KILL %d'.",
				path, owner->name, owner->pid, owner->pid);
		else
			finding(NOTE, "%s is covered by %s\n"
				"Other programs' text shows when that cover goes.",
				path, owner->name);
	}
}

/* Return: the rate that the device tree gives the bus above @node, or 0. */
static u32 bus_rate(const char *node)
{
	u32 half_period_us = tree_cell(node, "../i2c-gpio,delay-us");

	if (half_period_us)
		return 1000000 / 2 / half_period_us;
	return tree_cell(node, "../clock-frequency");
}

/* The log may be closed to this user, or have lost the warning. Return: whether @node tells. */
static bool check_bus_rate(const char *path, const char *node)
{
	u32 rate = node ? bus_rate(node) : 0;

	if (rate > TEXTLCD_NEWHAVEN_I2C_HZ)
		finding(PROBLEM, "%s loses characters above 50 kHz, and its bus runs at %u Hz\n%s",
			path, rate, rate_cure());
	return rate;
}

/* Return: the last name in the path that @link, in a display's folder of sysfs, leads to. */
static char *linked_name(unsigned int index, const char *link)
{
	char *path = format_string(SYSFS_DISPLAY "/%s", index, link), *real = realpath(path, NULL);
	char *name = format_string("%s", real ? path_end(real) : "");

	free(real);
	free(path);
	return name;
}

static void check_warnings(const char *path, unsigned int index)
{
	char *driver = linked_name(index, "device/driver"), *name = linked_name(index, "device");
	char *source = format_string("%s %s", driver, name);
	char *device = format_string(SYSFS_DISPLAY "/device", index), *node = tree_node_of(device);
	bool rate_is_known = !strcmp(driver, "textlcd-i2c") && check_bus_rate(path, node);

	check_log(index, source, rate_is_known);
	free(node);
	free(device);
	free(source);
	free(name);
	free(driver);
}

void check_display(unsigned int index)
{
	long errors = atol(file_line("/sys/kernel/debug/textlcd/lcd%u/bus_errors", index));
	char *path = format_string(DISPLAY_NODE, index);

	if (!is_plain_file(path) && check_access(path))
		check_settings(path);
	check_covers(path, index);
	check_label(index);
	check_warnings(path, index);
	if (errors)
		finding(NOTE, "%s has had bus errors: %ld\n%s", path, errors,
			"Check the cable and the supply; 'dmesg' has the details.");
	free(path);
}
