// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "keys.h"
#include "lib/base/file.h"
#include "lib/base/keyboard.h"
#include "lib/base/stop.h"
#include "lib/display/sysfs.h"
#include "names.h"

/* The liquid crystal needs about this long between two rows to show each at all. */
#define REPEAT_MS	120
#define FIRST_REPEAT_MS	450
/* The cover below lets go of a device as soon as it runs. */
#define GRAB_RETRY_MS	5
#define GRAB_LIMIT_MS	3000

/* The first code stands for all in its row. A keypad's key is a digit while Num Lock is on. */
static const struct meaning {
	const char *name;
	u16 codes[6];
	u16 on_keypad;
} meanings[] = {
	{ "up", { KEY_UP, BTN_DPAD_UP }, KEY_KP8 },
	{ "down", { KEY_DOWN, BTN_DPAD_DOWN }, KEY_KP2 },
	{ "left", { KEY_LEFT, BTN_DPAD_LEFT }, KEY_KP4 },
	{ "right", { KEY_RIGHT, BTN_DPAD_RIGHT }, KEY_KP6 },
	{ "select", { KEY_SELECT, KEY_ENTER, KEY_KPENTER, KEY_OK, BTN_0, BTN_SOUTH } },
	{ "back", { KEY_BACK, KEY_ESC, KEY_BACKSPACE, KEY_EXIT, BTN_EAST } },
};

const char *key_name(unsigned int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(meanings); i++)
		if (meanings[i].codes[0] == code)
			return meanings[i].name;
	return key_code_name(code);
}

/* A cover has no use for digits, and Num Lock cannot be switched while the keypad is grabbed. */
static unsigned int meaning_of(const struct keys *keys, const struct key_device *device,
			       unsigned int code)
{
	for (size_t row = 0; row < ARRAY_SIZE(meanings); row++) {
		const struct meaning *each = &meanings[row];

		if (code == each->on_keypad &&
		    (keys->for_cover || !key_device_has_num_lock(device)))
			return each->codes[0];
		for (size_t i = 0; i < ARRAY_SIZE(each->codes); i++)
			if (code == each->codes[i])
				return each->codes[0];
	}
	return code;
}

/* A plate's buttons are a child of the same device as its display. */
static void find_own(struct keys *keys)
{
	char pattern[128];
	glob_t found;

	snprintf(pattern, sizeof(pattern), SYSFS_DISPLAY "/device/input/input*/event*",
		 keys->display->info.index);
	if (!display_has_node(keys->display) || glob(pattern, 0, NULL, &found))
		return;
	keys->devices[keys->count++] = (struct key_device){
		format_string("/dev/input/%s", path_end(found.gl_pathv[0])), -1
	};
	globfree(&found);
}

/* Folders such as by-id come and go with their devices. udev sets a node's group after a moment. */
static void watch_for(struct keys *keys, const char *path)
{
	char *copy = format_string("%s", path), *folder = copy;

	do
		folder = dirname(folder);
	while (inotify_add_watch(keys->arrivals, folder, IN_CREATE | IN_MOVED_TO | IN_ATTRIB) < 0 &&
	       errno == ENOENT && strlen(folder) > 1);
	inotify_add_watch(keys->arrivals, "/dev/input", IN_CREATE | IN_ATTRIB);
	free(copy);
}

/* A device may be named twice, or by two of its names. Each of its keys must still count once. */
static bool is_twin(const struct keys *keys, const struct key_device *device)
{
	struct stat mine, other;

	for (size_t i = 0; i < keys->count && !stat(device->path, &mine); i++)
		if (!fstat(keys->devices[i].fd, &other) && mine.st_rdev == other.st_rdev)
			return true;
	return false;
}

/* Return: as key_device_open() */
static int open_device(struct keys *keys, struct key_device *device)
{
	int error = is_twin(keys, device) ? 0 : key_device_open(device);

	/* The second try is for a device that has come just before the watch. */
	if (error) {
		if (keys->arrivals < 0)
			keys->arrivals = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
		watch_for(keys, device->path);
		error = key_device_open(device);
	}
	if (error == -ENOTTY)
		keys->problem = format_string("%s is not an input device\n%s", device->path,
					      "Those are /dev/input/event*.");
	return error;
}

bool keys_open(struct keys *keys, struct display *display, const char *const *paths)
{
	bool any = keyboard_is_open();

	keys->display = display;
	keys->arrivals = -1;
	keys->finds_own = !paths;
	if (keys->finds_own)
		find_own(keys);
	for (; paths && *paths && keys->count < MAX_KEY_DEVICES; paths++)
		keys->devices[keys->count++] = (struct key_device){ *paths, -1 };
	if (paths && *paths)
		keys->problem = format_string("there can be at most %d input devices",
					      MAX_KEY_DEVICES);

	for (size_t i = 0; i < keys->count && !keys->problem; i++) {
		int error = open_device(keys, &keys->devices[i]);

		if (error && !keys->problem)
			warning("%s\nIts keys count as soon as it can be opened.",
				explain_open(keys->devices[i].path, -error));
		any |= !error || error == -ENOENT || error == -ENODEV;
	}
	return any;
}

/* Reads each device, and opens those that have come. */
static void look_at_devices(struct keys *keys)
{
	char events[sizeof(struct inotify_event) + NAME_MAX + 1];
	bool missing = false;

	while (keys->arrivals >= 0 && read(keys->arrivals, events, sizeof(events)) > 0)
		continue;
	if (keys->finds_own && !keys->count)
		find_own(keys);

	for (size_t i = 0; i < keys->count; i++)
		key_device_read(&keys->devices[i]);
	for (size_t i = 0; i < keys->count; i++)
		missing |= keys->devices[i].fd < 0 && open_device(keys, &keys->devices[i]);
	if (!missing && keys->arrivals >= 0) {
		close(keys->arrivals);
		keys->arrivals = -1;
	}
}

/* Return: since when this program's screen has been on top and awake, or 0 if it is covered. */
static u64 shown_since(struct keys *keys)
{
	u64 since = 1;

	if (display_has_node(keys->display) && !keys->problem)
		keys->problem = display_control(keys->display, TEXTLCD_IOC_GET_SHOWN_SINCE, &since);
	return since;
}

static void grab_if_on_top(struct keys *keys)
{
	bool on_top = shown_since(keys);
	const char *refused = NULL;

	for (struct key_device *each = keys->devices; each < keys->devices + keys->count; each++)
		if (!key_device_grab(each, on_top))
			refused = each->path;

	keys->refused_at = refused ? keys->refused_at ?: now_ms() : 0;
	if (refused && now_ms() - keys->refused_at > GRAB_LIMIT_MS)
		keys->problem = format_string("another program has taken %s for itself\n%s",
					      refused,
					      "Stop that program; 'fuser' on the device names it.");
}

void keys_let_go(struct keys *keys)
{
	for (size_t i = 0; i < keys->count; i++)
		key_device_grab(&keys->devices[i], false);
}

/* A press that finds the light out wakes it, and so lies before the time that the driver gives. */
static bool counts(struct keys *keys, const struct press *press)
{
	u64 since = shown_since(keys);

	if (!since || press->time < since)
		return false;
	if (display_has_node(keys->display) && !keys->problem)
		keys->problem = display_control(keys->display, TEXTLCD_IOC_WAKE_LIGHT, &(u32){ 0 });
	return shown_since(keys) == since && !keys->problem;
}

/* Return: the device with the oldest press that waits, or NULL. */
static struct key_device *first_pressed(struct keys *keys)
{
	struct key_device *first = NULL;

	for (struct key_device *each = keys->devices; each < keys->devices + keys->count; each++)
		if (each->next.code && (!first || each->next.time < first->next.time))
			first = each;
	return first;
}

/* Return: the index of the device with the key that repeats, or -1. */
static int holder(const struct keys *keys)
{
	for (size_t i = 0; i < keys->count; i++)
		if (keys->devices[i].held.code)
			return i;
	return -1;
}

static bool is_arrow(unsigned int code)
{
	return code == KEY_UP || code == KEY_DOWN || code == KEY_LEFT || code == KEY_RIGHT;
}

static struct key take_press(struct keys *keys, struct key_device *device)
{
	struct press press = device->next;
	struct key key = { meaning_of(keys, device, press.code) };

	device->next = (struct press){};
	if (holder(keys) >= 0)
		keys->devices[holder(keys)].held = (struct press){};
	if (!counts(keys, &press))
		return (struct key){};

	if (keys->repeats && press.lasts && is_arrow(key.code))
		device->held = press;
	keys->repeat_at = now_ms() + FIRST_REPEAT_MS;
	return key;
}

static struct key take_repeat(struct keys *keys, struct key_device *device)
{
	keys->repeat_at = now_ms() + REPEAT_MS;
	if (counts(keys, &device->held))
		return (struct key){ meaning_of(keys, device, device->held.code), true };
	device->held = (struct press){};
	return (struct key){};
}

struct key keys_next(struct keys *keys)
{
	struct key_device *device;
	struct key key = {};

	do {
		look_at_devices(keys);
		device = first_pressed(keys);
		if (device)
			key = take_press(keys, device);
	} while (device && !key.code);

	if (!key.code && holder(keys) >= 0 && now_ms() >= keys->repeat_at)
		key = take_repeat(keys, &keys->devices[holder(keys)]);
	if (!key.code) {
		key.code = keyboard_read();
		key.code = key.code ? meaning_of(keys, NULL, key.code) : 0;
	}

	/* This comes last, since any question to the driver ends a POLLPRI. */
	if (keys->for_cover)
		grab_if_on_top(keys);
	return key;
}

size_t keys_watch(const struct keys *keys, struct pollfd *fds, long long *due)
{
	size_t used = 0;

	for (size_t i = 0; i < keys->count; i++)
		fds[used++] = (struct pollfd){ keys->devices[i].fd, POLLIN };
	fds[used++] = (struct pollfd){ keys->arrivals, POLLIN };
	fds[used++] = (struct pollfd){ keyboard_fd(), POLLIN };
	if (keys->for_cover)
		fds[used++] = (struct pollfd){ keys->display->fd, POLLPRI };

	if (holder(keys) >= 0)
		*due = min(*due, keys->repeat_at);
	if (keys->refused_at)
		*due = min(*due, now_ms() + GRAB_RETRY_MS);
	return used;
}
