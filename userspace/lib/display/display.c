// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "direct.h"
#include "lib/base/stop.h"
#include "screen/control.h"

static char *open_back_end(struct display **display, const struct spec *spec,
			   const struct display_use *use)
{
	struct textlcd_panel panel;
	const char *mistake;

	if (!spec->entry && !spec->is_virtual)
		return node_open(display, spec->device, use->writes);

	mistake = spec_panel(spec, &panel);
	if (mistake)
		return format_string("%s", mistake);
	if (spec->is_virtual)
		return virtual_open(display, &panel, use->writes);
	if (spec->entry->port == PORT_GPIO)
		return direct_gpio_open(display, spec, &panel, use);
	if (spec->entry->port == PORT_I2C)
		return direct_i2c_open(display, spec, &panel);
	return direct_serial_open(display, spec, &panel);
}

static char *identify(struct display *display)
{
	int error = display_try(display, TEXTLCD_IOC_GET_INFO, &display->info);

	if (error == -ENODEV)
		return display_problem(display, error);
	if (error)
		return format_string("%s is not a textlcd display\n%s", display->name,
				     "'lcdctl list' shows those that are.");
	return display_control(display, TEXTLCD_IOC_GET_SLOTS, &display->slots);
}

char *display_open(struct display **opened, const struct spec *spec, const struct display_use *use)
{
	struct display *display;
	char *problem = open_back_end(&display, spec, use);

	if (problem)
		return problem;
	display->spec = *spec;
	problem = identify(display);
	if (problem) {
		display_drop(display);
		return problem;
	}

	if (display_has_node(display))
		stop_watch(display->fd);
	*opened = display;
	return NULL;
}

char *display_close(struct display *display)
{
	char *problem;

	problem = stop_unplugged() ? display_problem(display, -ENODEV) : display_sync(display);
	display_drop(display);
	return problem;
}

void display_drop(struct display *display)
{
	stop_watch(-1);
	display->ops->close(display);
}

char *display_explain(const char *name, int error)
{
	switch (-error) {
	case ENODEV:
		return format_string("%s is gone\nIt was unplugged, detached or unbound.", name);
	case EPERM:
		return format_string("no permission to store a setting in %s\nUse sudo.", name);
	case EINVAL:
	case EOPNOTSUPP:
	case ENOTTY:
		return format_string("%s refuses that: %s\n'lcdctl info' shows what it can do.",
				     name, strerror(-error));
	case EBADF:
	case EINTR:
	case ENOMEM:
		return format_string("cannot use %s: %s", name, strerror(-error));
	case ETIMEDOUT:
		return format_string("the wait for %s timed out\n%s", name,
				     "Either its bus stalls, or the machine is very busy.\n"
				     "If that goes on, check the wiring, and run 'lcdctl doctor'.");
	default:
		return format_string("%s: the bus failed: %s\nCheck the wiring and the supply.",
				     name, strerror(-error));
	}
}

char *display_problem(struct display *display, int error)
{
	char *problem = display->problem;

	display->problem = NULL;
	if (problem || !error)
		return problem;
	if (error == -ENOTTY && display_has_node(display))
		return format_string("the running driver is older than lcdctl\n%s",
				     "Reboot to load the new driver.");
	return display_explain(display->name, error);
}

char *display_write(struct display *display, const char *bytes, size_t length)
{
	display->changed = true;
	return display_problem(display, display->ops->write(display, bytes, length));
}

int display_try(struct display *display, unsigned int request, void *arg)
{
	enum textlcd_control_kind kind = textlcd_control_kind(request);
	int error = display->ops->control(display, request, arg);

	if (!error && kind != TEXTLCD_CONTROL_READS)
		display->changed = kind != TEXTLCD_CONTROL_WAITS;
	return error;
}

char *display_control(struct display *display, unsigned int request, void *arg)
{
	return display_problem(display, display_try(display, request, arg));
}

char *display_set(struct display *display, unsigned int request, u32 value)
{
	return display_control(display, request, &value);
}

char *display_shift(struct display *display, int places)
{
	char *problem;

	do {
		int step = clamp(places, -TEXTLCD_LINE_CELLS, TEXTLCD_LINE_CELLS);

		problem = display_set(display, TEXTLCD_IOC_SHIFT, step);
		places -= step;
	} while (places && !problem);
	return problem;
}

char *display_cover(struct display *display, bool on)
{
	int error = display_try(display, TEXTLCD_IOC_SET_COVER, &(u32){ on });

	if (error == -EBUSY)
		return format_string("%s has %d notices already, which is the most\n%s",
				     display->name, TEXTLCD_MAX_COVERS,
				     "Try again when one is over.");
	return display_problem(display, error);
}

char *display_sync(struct display *display)
{
	int error = display->changed ? display->ops->sync(display) : 0;

	if (!error)
		display->changed = false;
	return display_problem(display, error);
}

char *display_flush(struct display *display)
{
	return display_has_node(display) ? NULL : display_sync(display);
}
