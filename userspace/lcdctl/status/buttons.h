/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The input device that turns the pages. It may come and go.
 */
#ifndef LCDCTL_BUTTONS_H
#define LCDCTL_BUTTONS_H

#include "lib/display/display.h"

/**
 * struct buttons - an input device
 * @path: the user's choice; NULL for the display's own, if it has one
 * @display: that display
 * @fd: for poll(); -1 while the device is not there
 * @warned: the user knows that it cannot be opened
 * @problem: why the device is of no use, or NULL; the caller looks after each call
 */
struct buttons {
	const char *path;
	const struct display *display;
	int fd;
	bool warned;
	const char *problem;
};

void buttons_open(struct buttons *buttons, const struct display *display, const char *path);

/* Does not wait. Return: 1 for a page on, -1 for one back, 0 if there is no further press. */
int buttons_read(struct buttons *buttons);

#endif /* LCDCTL_BUTTONS_H */
