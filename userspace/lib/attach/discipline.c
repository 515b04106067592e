// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <linux/tty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "discipline.h"
#include "lib/base/file.h"
#include "lib/bus/port.h"
#include "lib/display/sysfs.h"
#include "lib/spec/properties.h"

/* N_DEVELOPMENT, which older headers lack */
#define DEFAULT_DISCIPLINE	29

static int set_discipline(int port, int number)
{
	return ioctl(port, TIOCSETD, &number) ? -errno : 0;
}

int discipline_detach(int port)
{
	return set_discipline(port, N_TTY);
}

/* The discipline takes the module's speed and size from the port. */
static char *prepare_port(int port, const struct spec *spec)
{
	int error = port_set_baud(port, spec_baud(spec));
	struct textlcd_panel panel;
	struct winsize size;

	if (error)
		return format_string("%s", port_explain_baud(spec->device, spec_baud(spec), error));
	spec_panel(spec, &panel);
	size = (struct winsize){ .ws_row = panel.rows, .ws_col = panel.cols };
	if (ioctl(port, TIOCSWINSZ, &size))
		return format_string("cannot set the size on %s: %s", spec->device,
				     strerror(errno));
	return NULL;
}

static char *create_display(int port, const char *path, unsigned int *index)
{
	int number = atoi(file_line("/sys/module/textlcd_tty/parameters/ldisc")) ?:
		     DEFAULT_DISCIPLINE;
	int error = set_discipline(port, number);
	struct textlcd_info info;

	if (error == -EPERM)
		return format_string("no permission to attach a display\n%s --serial %s",
				     "Use sudo, or do without:", path);
	if (error == -EINVAL)
		return format_string("the kernel lacks the line discipline\n%s",
				     "Run 'sudo modprobe textlcd-tty'. If that fails, 'lcdctl doctor' says why.");
	if (error)
		return format_string("cannot attach %s: %s\n'dmesg' may say why.", path,
				     strerror(-error));

	if (ioctl(port, TEXTLCD_IOC_GET_INFO, &info)) {
		discipline_detach(port);
		return format_string("another driver has the line discipline %d\n%s", number,
				     "Give ours a free number: sudo modprobe textlcd-tty ldisc=NUMBER");
	}
	*index = info.index;
	return NULL;
}

static char *set_property(unsigned int index, const struct property *property)
{
	const char *folder = format_string(SYSFS_DISPLAY, index);
	int error;

	if (!strcmp(property->file, "brightness"))
		folder = format_string("/sys/class/backlight/lcd%u-backlight", index);
	error = file_write(property->value, "%s/%s", folder, property->file);
	if (!error)
		return NULL;
	return format_string("cannot set %s for " DISPLAY_NODE ": %s\n%s", property->parameter,
			     index, strerror(-error), "Check that /sys is mounted.");
}

char *discipline_attach(const struct spec *spec, int *port, unsigned int *index)
{
	const struct property *each = spec_properties(spec);
	char *problem = port_claim(spec->device, port);

	if (problem)
		return problem;
	problem = prepare_port(*port, spec);
	if (!problem)
		problem = create_display(*port, spec->device, index);
	for (; each && !problem; each = each->next) {
		problem = each->file ? set_property(*index, each) : NULL;
		if (problem)
			discipline_detach(*port);
	}

	/* After a detach, the next attach must not find the port still taken. */
	flock(*port, LOCK_UN);
	if (problem)
		close(*port);
	return problem;
}
