/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display: behind /dev/lcdN, driven directly, or virtual. All take the same
 * bytes and the same ioctls, so a command need not know which it has. Errors
 * end the program.
 */
#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include "lcdctl/options.h"
#include "lib/base/message.h"
#include "lib/spec/spec.h"
#include "portable.h"

/* By TEXTLCD_CURSOR_* flags */
#define CURSOR_STYLE_NAMES	"off", "underline", "blink", "both"

struct display;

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
 */
struct display {
	const struct display_ops *ops;
	struct spec spec;
	const char *name;
	int fd;
	bool changed;
	struct textlcd_info info;
	u32 slots;
};

/* Opening a display leaves its glass as it is. */
struct display *display_open(const struct spec *spec, bool for_writing);

/* Opens the display that the flags choose. */
struct display *display_open_chosen(bool for_writing);

/* Waits for the glass first. It fails if an earlier wait has ended because the display is gone. */
void display_close(struct display *display);

/* Lets go of the display at once. This cannot fail. */
void display_drop(struct display *display);

void display_write(struct display *display, const char *bytes, size_t length);
void display_control(struct display *display, unsigned int request, void *arg);

/* Return: 0 or a negative error number, for a caller that can explain it better. */
int display_try(struct display *display, unsigned int request, void *arg);

/* For the ioctls that take one __u32 */
u32 display_get(struct display *display, unsigned int request);
void display_set(struct display *display, unsigned int request, u32 value);

/* Slides the text any number of places to the right, or if negative to the left. */
void display_shift(struct display *display, int places);

/* Gives this program a screen of its own on top of the shared one, or takes that away. */
void display_cover(struct display *display, bool on);

/* Waits for the glass. */
void display_sync(struct display *display);

/*
 * Ends one of many updates. It does not wait for a kernel driver, which caps
 * the frame rate and gets over bus errors by itself.
 */
void display_flush(struct display *display);

/* Return: false in direct mode, and for the virtual display. */
static inline bool display_has_node(const struct display *display)
{
	return display->fd >= 0;
}

/* Return: the cause and the cure of a back end's @error, as a new string. */
char *display_explain(const char *name, int error);

/* Ends the program with that, or says to reboot if a node does not know an ioctl. */
noreturn void display_fail(const struct display *display, int error);

/* The back ends */
struct display *node_open(const char *choice, bool for_writing);
struct display *direct_gpio_open(const struct spec *spec);
struct display *direct_i2c_open(const struct spec *spec);
struct display *direct_serial_open(const struct spec *spec);
struct display *virtual_open(const struct spec *spec, bool for_writing);

#endif /* LCDCTL_DISPLAY_H */
