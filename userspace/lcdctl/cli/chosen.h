/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The display that a command works on. An error ends the program.
 */
#ifndef LCDCTL_CHOSEN_H
#define LCDCTL_CHOSEN_H

#include "fail.h"
#include "lib/display/display.h"

/* Opens the display that the flags choose. */
struct display *open_chosen(bool writes);

/* Opens any display. The board in @use is filled in here. */
struct display *open_display(const struct spec *spec, struct display_use use);

/* Return: what an ioctl that gives one __u32 gives. */
u32 get_value(struct display *display, unsigned int request);

#endif /* LCDCTL_CHOSEN_H */
