/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display, and the parts that it is made of. Calls only go to the right:
 *
 *   probe/ -> display -> node/ -> call -> worker -> schedule
 *                        power                      content -> hold
 *                                                   glass -> outputs
 *
 * Within node/, all changes go through edit.c: those of file.c and ioctl.c, of
 * sysfs.c and of backlight.c.
 *
 * Lock order: the backlight device's locks or one of the worker's, then the content's.
 */
#ifndef TEXTLCD_CORE_H
#define TEXTLCD_CORE_H

#include "../protocol/clock.h"
#include "bounds.h"
#include "call.h"
#include "power.h"

/**
 * struct textlcd - a display; it lives as long as @dev, and so outlives its bus
 * @dev: lcdN
 * @panel: the module
 * @debugfs: its directory
 * @glass: what it shows
 * @content: what it should show; its lock protects the fields from here on
 * @worker: makes the one follow the other
 * @power: its first and last words
 * @info: for the ioctl and sysfs
 * @backlight: its backlight device, or NULL
 * @invalid_bytes: counts the bytes that were not UTF-8
 */
struct textlcd {
	struct device dev;
	struct textlcd_panel panel;
	struct dentry *debugfs;
	struct textlcd_glass glass;
	struct textlcd_content content;
	struct textlcd_worker worker;
	struct textlcd_power power;
	struct textlcd_info info;
	struct backlight_device *backlight;
	u32 invalid_bytes;
};

static inline struct textlcd *to_textlcd(struct device *dev)
{
	return container_of(dev, struct textlcd, dev);
}

/* clock.c */
void textlcd_clock_init(void);

#endif /* TEXTLCD_CORE_H */
