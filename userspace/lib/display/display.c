// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "direct.h"
#include "lcdctl/cover.h"
#include "lcdctl/flags.h"
#include "lib/base/stop.h"
#include "screen/control.h"

static struct display *open_back_end(const struct spec *spec, bool for_writing)
{
	if (spec->is_virtual)
		return virtual_open(spec, for_writing);
	if (!spec->entry)
		return node_open(spec->device, for_writing);
	if (spec->entry->port == PORT_GPIO)
		return direct_gpio_open(spec);
	return spec->entry->port == PORT_I2C ? direct_i2c_open(spec) : direct_serial_open(spec);
}

struct display *display_open(const struct spec *spec, bool for_writing)
{
	struct display *display = open_back_end(spec, for_writing);
	int error;

	display->spec = *spec;
	error = display_try(display, TEXTLCD_IOC_GET_INFO, &display->info);
	if (error == -ENODEV)
		display_fail(display, error);
	if (error)
		fail("%s is not a textlcd display\n'lcdctl list' shows those that are.",
		     display->name);

	display->slots = display_get(display, TEXTLCD_IOC_GET_SLOTS);
	if (display_has_node(display))
		stop_watch(display->fd);
	return display;
}

struct display *display_open_chosen(bool for_writing)
{
	struct spec spec;

	check_usage(spec_from_flags(&spec));
	return display_open(&spec, for_writing);
}

void display_close(struct display *display)
{
	if (stop_unplugged())
		display_fail(display, -ENODEV);
	display_sync(display);
	display_drop(display);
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

void display_fail(const struct display *display, int error)
{
	if (error == -ENOTTY && display_has_node(display))
		fail("the running driver is older than lcdctl\nReboot to load the new driver.");
	fail("%s", display_explain(display->name, error));
}

static void check(const struct display *display, int error)
{
	if (error)
		display_fail(display, error);
}

void display_write(struct display *display, const char *bytes, size_t length)
{
	display->changed = true;
	check(display, display->ops->write(display, bytes, length));
}

int display_try(struct display *display, unsigned int request, void *arg)
{
	enum textlcd_control_kind kind = textlcd_control_kind(request);
	int error = display->ops->control(display, request, arg);

	if (!error && kind != TEXTLCD_CONTROL_READS)
		display->changed = kind != TEXTLCD_CONTROL_WAITS;
	return error;
}

void display_control(struct display *display, unsigned int request, void *arg)
{
	check(display, display_try(display, request, arg));
}

u32 display_get(struct display *display, unsigned int request)
{
	u32 value = 0;

	display_control(display, request, &value);
	return value;
}

void display_set(struct display *display, unsigned int request, u32 value)
{
	display_control(display, request, &value);
}

void display_shift(struct display *display, int places)
{
	do {
		int step = clamp(places, -TEXTLCD_LINE_CELLS, TEXTLCD_LINE_CELLS);

		display_set(display, TEXTLCD_IOC_SHIFT, step);
		places -= step;
	} while (places);
}

void display_cover(struct display *display, bool on)
{
	int error;

	if (on)
		suspend_catch(display);
	error = display_try(display, TEXTLCD_IOC_SET_COVER, &(u32){ on });
	if (!on)
		suspend_release(display);

	if (error == -EBUSY)
		fail("%s has %d notices already, which is the most\nTry again when one is over.",
		     display->name, TEXTLCD_MAX_COVERS);
	check(display, error);
}

void display_sync(struct display *display)
{
	if (display->changed)
		check(display, display->ops->sync(display));
	display->changed = false;
}

void display_flush(struct display *display)
{
	if (!display_has_node(display))
		display_sync(display);
}
