// SPDX-License-Identifier: GPL-2.0
/*
 * detach, which undoes attach.
 */

#include <fnmatch.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "command.h"
#include "lcdctl/cli/flags.h"
#include "lib/attach/attach.h"
#include "lib/attach/discipline.h"
#include "lib/bus/i2c-dev.h"
#include "lib/bus/port.h"
#include "lib/display/sysfs.h"
#include "lib/spec/parse.h"

static void detach_port(const char *path)
{
	struct textlcd_info info;
	int port, error;

	check_problem(port_open(path, &port));
	if (ioctl(port, TEXTLCD_IOC_GET_INFO, &info))
		fail("%s has no display attached\n'lcdctl list' shows the ports that have.", path);
	error = discipline_detach(port);
	if (error)
		fail("cannot detach %s: %s", path, strerror(-error));
	close(port);
}

static char *path_of_port(const char *port)
{
	unsigned int number;

	if (sscanf(port, "pts%u", &number) == 1)
		return format_string("/dev/pts/%u", number);
	return format_string("%s%s", strchr(port, '/') ? "" : "/dev/", port);
}

/* Return: the display that the options choose, as -d takes it. */
static const char *chosen_device(void)
{
	struct spec spec;
	int index;

	if (opt_gpio.value || opt_serial.value || opt_virtual.value)
		fail_usage("detach takes a node, a serial port, -d or --i2c\n%s",
			   "'lcdctl list' shows the nodes.");
	if (!opt_i2c.value) {
		check_usage(spec_from_flags(&spec));
		return spec.device;
	}

	options_exclude(&opt_device, &opt_i2c);
	spec = (struct spec){};
	check_usage(spec_parse_place(&spec, opt_i2c.value));
	check_problem(i2c_adapter_find(&spec));
	index = node_with("port", i2c_device_name(spec.bus, spec.values[SET_ADDRESS].number));
	if (index == NO_DISPLAY)
		fail("no display is attached at %s\n'lcdctl list' shows those that are.",
		     opt_i2c.value);
	return format_string(DISPLAY_NODE, index);
}

static void detach_node(const char *device)
{
	struct display *display = open_display(&(struct spec){ .device = device },
					       (struct display_use){});
	struct textlcd_info info = display->info;
	struct attachment attachment;

	if (strcmp(info.bus, "tty") && !attachment_find(&attachment, info.index))
		fail("%s is on the bus '%s', and was not attached\n%s", display->name, info.bus,
		     "It comes from the device tree or from new_device. Choose another display with -d.");
	check_problem(display_close(display));

	if (strcmp(info.bus, "tty"))
		check_problem(attachment_remove(&attachment));
	else
		detach_port(path_of_port(info.port));
}

static void run_detach(int argc, char **argv)
{
	attachments_tidy();
	if (!argc)
		detach_node(chosen_device());
	else if (!fnmatch("/dev/lcd[0-9]*", realpath(argv[0], NULL) ?: argv[0], 0) ||
		 (!strchr(argv[0], '/') && access(argv[0], F_OK)))
		detach_node(argv[0]);
	else
		detach_port(argv[0]);
}

const struct command detach_command = {
	.name = "detach",
	.arguments = "[NODE|TTY]",
	.summary = "Undo attach",
	.details = "Without an argument, it detaches the display that -d or --i2c chooses.",
	.example = "sudo lcdctl detach /dev/lcd0",
	.max_args = 1,
	.run = run_detach,
};
