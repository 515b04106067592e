// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include "device.h"
#include "lib/base/file.h"
#include "protocol/clock.h"

/* The values of EV_KEY. The kernel's own repeats are ignored, since most buttons have none. */
#define RELEASED	0
#define PRESSED		1
#define SETTLING_POLLS	3

/* A gamepad or a touch screen has axes too, but keys beside them. */
static int find_knob(struct key_device *device)
{
	unsigned long types = 0, axes = 0;
	int axis;

	ioctl(device->fd, EVIOCGBIT(0, sizeof(types)), &types);
	ioctl(device->fd, EVIOCGBIT(EV_ABS, sizeof(axes)), &axes);
	if (types & BIT(EV_KEY) || __builtin_popcountl(axes) != 1)
		return -1;
	axis = __builtin_ctzl(axes);
	return ioctl(device->fd, EVIOCGABS(axis), &device->knob) ? -1 : axis;
}

/* A device is polled only while it is open, and then reports the keys that were down before. */
static u64 time_to_settle(const struct key_device *device)
{
	struct stat node = {};

	fstat(device->fd, &node);
	return SETTLING_POLLS * NSEC_PER_MSEC *
	       atoll(file_line("/sys/dev/char/%u:%u/device/poll", major(node.st_rdev),
			       minor(node.st_rdev)));
}

int key_device_open(struct key_device *device)
{
	int error;

	device->fd = open(device->path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (device->fd < 0)
		return -errno;
	if (ioctl(device->fd, EVIOCSCLOCKID, &(int){ CLOCK_MONOTONIC })) {
		error = errno == ENODEV ? -ENODEV : -ENOTTY;
		key_device_close(device);
		return error;
	}
	device->axis = find_knob(device);
	device->settled_at = textlcd_now() + time_to_settle(device);
	return 0;
}

void key_device_close(struct key_device *device)
{
	if (device->fd >= 0)
		close(device->fd);
	*device = (struct key_device){ device->path, -1 };
}

/* Return: which way a knob has turned. A jump over half its range is a step across its end. */
static int turn_of(struct key_device *device, const struct input_event *event)
{
	struct input_absinfo *knob = &device->knob;
	long long step = (long long)event->value - knob->value;

	if (event->type == EV_REL)
		return event->code < REL_WHEEL_HI_RES ? event->value : 0;
	if (event->type != EV_ABS || event->code != device->axis)
		return 0;

	knob->value = event->value;
	if (llabs(step) > 1 && 2 * llabs(step) > (long long)knob->maximum - knob->minimum)
		step = -step;
	return (step > 0) - (step < 0);
}

static void take_event(struct key_device *device, const struct input_event *event)
{
	u64 time = event->input_event_sec * (u64)NSEC_PER_SEC + event->input_event_usec * 1000;
	bool is_key = event->type == EV_KEY;
	int turn = turn_of(device, event);

	if (turn)
		device->next = (struct press){ turn > 0 ? KEY_DOWN : KEY_UP, time };
	else if (is_key && event->value == PRESSED && time >= device->settled_at)
		device->next = (struct press){ event->code, time, true };
	else if (is_key && event->value == RELEASED && event->code == device->held.code)
		device->held = (struct press){};
	else if (event->type == EV_SYN && event->code == SYN_DROPPED)
		device->held = (struct press){};
}

void key_device_read(struct key_device *device)
{
	struct input_event event;

	while (device->fd >= 0 && !device->next.code) {
		if (read(device->fd, &event, sizeof(event)) > 0)
			take_event(device, &event);
		else if (errno != EAGAIN)
			key_device_close(device);
		else
			break;
	}
}

bool key_device_grab(struct key_device *device, bool grab)
{
	if (device->fd < 0 || grab == device->grabbed)
		return true;
	if (ioctl(device->fd, EVIOCGRAB, (unsigned long)grab) && errno == EBUSY)
		return false;
	device->grabbed = grab;
	return true;
}

bool key_device_has_num_lock(const struct key_device *device)
{
	unsigned long lights = 0;

	ioctl(device->fd, EVIOCGLED(sizeof(lights)), &lights);
	return lights & BIT(LED_NUML);
}
