/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display: behind /dev/lcdN, driven directly, or virtual. All take the same
 * bytes and the same ioctls, so a command need not know which it has.
 * A function that returns a string returns NULL, or a problem.
 */
#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include "lib/base/message.h"
#include "lib/spec/spec.h"
#include "portable.h"

/* By TEXTLCD_CURSOR_* flags */
#define CURSOR_STYLE_NAMES	"off", "underline", "blink", "both"

struct display;
struct gpio_board;

/**
 * struct display_use - what a command means to do with a display
 * @writes: it will change the screen or a setting
 * @reads_gpio: direct mode may read a module on GPIO lines, which at 5 V harms a 3.3 V board
 * @board: for direct mode on GPIO lines, what is known of the machine's pins
 */
struct display_use {
	bool writes;
	bool reads_gpio;
	const struct gpio_board *board;
};

/**
 * struct display_ops - a back end; each returns 0 or a negative error number
 * @write: as write()
 * @control: as ioctl()
 * @sync: as fsync()
 * @close: lets go of the display
 */
struct display_ops {
	int (*write)(struct display *display, const char *bytes, size_t length);
	int (*control)(struct display *display, unsigned int request, void *arg);
	int (*sync)(struct display *display);
	void (*close)(struct display *display);
};

/**
 * struct display - an open display
 * @ops: its back end
 * @spec: what it was opened as
 * @name: what messages call it
 * @fd: its node, to poll(); -1 if it has none
 * @changed: the glass may be behind
 * @info: what it is
 * @slots: how many slots of CGRAM it has
 * @problem: the back end's own words for the error that it has just returned, or NULL
 */
struct display {
	const struct display_ops *ops;
	struct spec spec;
	const char *name;
	int fd;
	bool changed;
	struct textlcd_info info;
	u32 slots;
	char *problem;
};

/* Opening a display leaves its glass as it is. */
__must_check char *display_open(struct display **display, const struct spec *spec,
				const struct display_use *use);

/* Waits for the glass first. It fails if an earlier wait has ended because the display is gone. */
__must_check char *display_close(struct display *display);

/* Lets go of the display at once. */
void display_drop(struct display *display);

__must_check char *display_write(struct display *display, const char *bytes, size_t length);
__must_check char *display_control(struct display *display, unsigned int request, void *arg);

/* For the ioctls that take one __u32 */
__must_check char *display_set(struct display *display, unsigned int request, u32 value);

/* Slides the text any number of places to the right, or if negative to the left. */
__must_check char *display_shift(struct display *display, int places);

/* Gives this program a screen of its own on top of the shared one, or takes that away. */
__must_check char *display_cover(struct display *display, bool on);

/* Waits for the glass. */
__must_check char *display_sync(struct display *display);

/*
 * Ends one of many updates. It does not wait for a kernel driver, which caps
 * the frame rate and gets over bus errors by itself.
 */
__must_check char *display_flush(struct display *display);

/* Return: false in direct mode, and for the virtual display. */
static inline bool display_has_node(const struct display *display)
{
	return display->fd >= 0;
}

/*
 * As display_control(), for a caller that can explain some errors better.
 * Return: 0, or a negative error number for display_problem().
 */
int display_try(struct display *display, unsigned int request, void *arg);

/* Return: the problem for the last @error of this display, or NULL if that is 0. */
char *display_problem(struct display *display, int error);

/* Return: the problem for an @error of a display that is known only by its @name. */
char *display_explain(const char *name, int error);

/* The back ends, for display_open() */
char *node_open(struct display **display, const char *choice, bool writes);
char *direct_gpio_open(struct display **display, const struct spec *spec,
		       const struct textlcd_panel *panel, const struct display_use *use);
char *direct_i2c_open(struct display **display, const struct spec *spec,
		      const struct textlcd_panel *panel);
char *direct_serial_open(struct display **display, const struct spec *spec,
			 const struct textlcd_panel *panel);
char *virtual_open(struct display **display, const struct textlcd_panel *panel, bool writes);

#endif /* LCDCTL_DISPLAY_H */
