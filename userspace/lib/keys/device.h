/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One input device, whose events become presses. A knob's step is a press of up or down.
 */
#ifndef LCDCTL_KEY_DEVICE_H
#define LCDCTL_KEY_DEVICE_H

#include <linux/input.h>

#include "portable.h"

/**
 * struct press - a key that has gone down
 * @code: the kernel's, or 0 for none
 * @time: in ns on CLOCK_MONOTONIC
 * @lasts: the key is down until further notice
 */
struct press {
	unsigned int code;
	u64 time;
	bool lasts;
};

/**
 * struct key_device - a device that may come and go
 * @path: its node
 * @fd: for poll(); -1 while it is not there
 * @grabbed: no other program gets its events
 * @settled_at: a press before this time is older than the opening
 * @axis: that of a knob which reports its position, or -1
 * @knob: that position, and its range
 * @next: the oldest press that has been read and not taken
 * @held: the press that was taken last, until its key comes up
 */
struct key_device {
	const char *path;
	int fd;
	bool grabbed;
	u64 settled_at;
	int axis;
	struct input_absinfo knob;
	struct press next;
	struct press held;
};

/* Return: 0, -ENOTTY if it is no input device, or another negative error number. */
int key_device_open(struct key_device *device);
void key_device_close(struct key_device *device);

/* Reads until there is a @next press, without waiting. A device that has gone is closed. */
void key_device_read(struct key_device *device);

/* Return: false if another program has the device. */
bool key_device_grab(struct key_device *device, bool grab);

bool key_device_has_num_lock(const struct key_device *device);

#endif /* LCDCTL_KEY_DEVICE_H */
