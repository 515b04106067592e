/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one reader of keys. A press counts only if this program's screen was on top, and its light
 * awake, when the key went down. Times are in ms, as from now_ms().
 */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include <poll.h>

#include "device.h"
#include "lib/display/display.h"

#define MAX_KEY_DEVICES	16
/* The most that keys_watch() fills in */
#define KEYS_FDS	(MAX_KEY_DEVICES + 3)

/**
 * struct key - a press that counts
 * @code: the kernel's code, or 0 for none. All keys that mean up, down, left, right, select or
 *	  back have KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_SELECT or KEY_BACK.
 * @is_repeat: the key has been held
 */
struct key {
	unsigned int code;
	bool is_repeat;
};

/**
 * struct keys - a reader
 * @display: whose screen the keys are for
 * @for_cover: set by the caller: that screen is a cover, which takes the devices for itself
 * @repeats: set by the caller: an arrow repeats while it is held
 * @problem: why it cannot go on, or NULL; the caller looks after each call
 * @finds_own: no device was named, so the display's own buttons are looked for
 * @count: how many devices there are
 * @devices: the devices
 * @arrivals: inotify's descriptor while a named device is missing, or -1
 * @repeat_at: when a held key next repeats
 * @refused_at: since when another program has had a device, or 0
 */
struct keys {
	struct display *display;
	bool for_cover;
	bool repeats;
	const char *problem;

	bool finds_own;
	size_t count;
	struct key_device devices[MAX_KEY_DEVICES];
	int arrivals;
	long long repeat_at;
	long long refused_at;
};

/*
 * @paths ends with NULL. If it is NULL itself, the keys are the display's own buttons, and those
 * of the terminal after keyboard_open(). A device that cannot be opened gets a warning.
 * Return: whether any key can come, at least once its device is plugged in.
 */
bool keys_open(struct keys *keys, struct display *display, const char *const *paths);

/* Does not wait. Call it until there is no key, and before each wait. */
struct key keys_next(struct keys *keys);

/* Fills in what to wait for, and brings *@due forward if need be. Return: how many there are. */
size_t keys_watch(const struct keys *keys, struct pollfd *fds, long long *due);

/* Lets the other programs have the devices, until the next keys_next(). */
void keys_let_go(struct keys *keys);

/* Return: "up" and so on, or the kernel's name. */
const char *key_name(unsigned int code);

#endif /* LCDCTL_KEYS_H */
