// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "buttons.h"
#include "lib/base/file.h"
#include "lib/display/sysfs.h"

#define PRESSED	1	/* 0 is released, and 2 repeated */

static const u16 back_keys[] = {
	KEY_LEFT, KEY_UP, KEY_PAGEUP, KEY_BACK, KEY_PREVIOUS, KEY_PREVIOUSSONG,
	BTN_DPAD_LEFT, BTN_DPAD_UP,
};

static void open_path(struct buttons *buttons, const char *path)
{
	char *reason;
	int version;

	buttons->fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (buttons->fd >= 0) {
		if (ioctl(buttons->fd, EVIOCGVERSION, &version) && errno != ENODEV)
			buttons->problem = format_string("%s is not an input device\n%s", path,
							 "Those are /dev/input/event*.");
	} else if (!buttons->warned) {
		reason = explain_open(path, errno);
		warning("%s\nThe pages follow its buttons as soon as it can be opened.", reason);
		free(reason);
		buttons->warned = true;
	}
}

/* A plate's buttons are a child of the same device as its display. */
static void open_own(struct buttons *buttons)
{
	char path[128];
	glob_t found;

	snprintf(path, sizeof(path), SYSFS_DISPLAY "/device/input/input*/event*",
		 buttons->display->info.index);
	if (glob(path, 0, NULL, &found))
		return;

	snprintf(path, sizeof(path), "/dev/input/%s", path_end(found.gl_pathv[0]));
	globfree(&found);
	open_path(buttons, path);
}

static void try_to_open(struct buttons *buttons)
{
	if (buttons->path)
		open_path(buttons, buttons->path);
	else if (display_has_node(buttons->display))
		open_own(buttons);
}

void buttons_open(struct buttons *buttons, const struct display *display, const char *path)
{
	*buttons = (struct buttons){ .path = path, .display = display, .fd = -1 };
	try_to_open(buttons);
}

/* Any key turns the page, so that a single button will do. So does a rotary encoder. */
static int direction(const struct input_event *event)
{
	if (event->type == EV_REL)
		return clamp(event->value, -1, 1);
	if (event->type != EV_KEY || event->value != PRESSED)
		return 0;

	for (size_t i = 0; i < ARRAY_SIZE(back_keys); i++)
		if (event->code == back_keys[i])
			return -1;
	return 1;
}

int buttons_read(struct buttons *buttons)
{
	struct input_event event;

	if (buttons->fd < 0)
		try_to_open(buttons);
	if (buttons->fd < 0 || buttons->problem)
		return 0;

	while (read(buttons->fd, &event, sizeof(event)) > 0)
		if (direction(&event))
			return direction(&event);

	if (errno != EAGAIN) {
		close(buttons->fd);
		buttons->fd = -1;
	}
	return 0;
}
