/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the core offers to a bus driver.
 *
 * A bus embeds a zeroed &struct textlcd_bus, sets its name and device, and hands
 * it over together with a way to move bytes: a &struct textlcd_link for an
 * HD44780, or a send function for a Newhaven module. Only the display's worker
 * calls the bus. It may sleep there, and has stopped when the display is removed.
 */
#ifndef TEXTLCD_BUS_H
#define TEXTLCD_BUS_H

#include <linux/delay.h>
#include <linux/device.h>

#include "../protocol/expander.h"
#include "../protocol/hd44780.h"
#include "../protocol/modules.h"
#include "../protocol/newhaven.h"
#include "../screen/parser.h"

struct textlcd;

/* The user's texts, in the byte language, for the times when no program writes */
enum textlcd_message {
	TEXTLCD_BOOT_MESSAGE,		/* in place of the greeting */
	TEXTLCD_SHUTDOWN_MESSAGE,	/* when the driver lets go */
	TEXTLCD_HALT_MESSAGE,		/* in place of that one, at halt and power-off */
	TEXTLCD_MESSAGES
};

/**
 * struct textlcd_settings - what a display starts with
 * @label: the user's name for it, or NULL
 * @messages: each may be NULL
 * @charlcd: start with the three switches off
 * @brightness: the backlight's level
 * @repair_ms: the time between repairs, or 0 for none
 * @stale_ms: if not 0, writing brings the next repair forward once the last is this old
 * @backlight_ms: the idle time until the backlight goes out, or 0 for never
 */
struct textlcd_settings {
	const char *label;
	const char *messages[TEXTLCD_MESSAGES];
	bool charlcd;
	u32 brightness;
	u32 repair_ms;
	u32 stale_ms;
	u32 backlight_ms;
};

/**
 * struct textlcd_bus - one display's way to its glass
 * @name: of the kind of bus
 * @dev: the device that was probed; NULL for the line discipline
 * @port: without @dev, the name of what the display hangs on
 * @address: on I2C, the address at probe time
 * @set_speed: on a UART, set the host's speed, or fail if it has no such speed
 * @set_address: on I2C, store a new address in the module and follow it there
 * @real_time: the bus reaches the wires through no driver that can sleep, and so
 *	       through none that waits for a device. Only then does the worker get
 *	       real-time priority: i2c-gpio, for one, spins while it waits.
 * @timer_ns: the CPU time that the bus has used so far outside the worker's thread
 * @panel: the module
 *
 * probe/ and the core fill in the rest:
 *
 * @settings: how the display starts
 * @protocol: the one in use of the two below
 * @hd44780: for a parallel module
 * @newhaven: for a serial one
 * @link: for a parallel module, its wires; otherwise NULL
 * @outputs: the backlight and contrast lines beside the bus, or NULL
 * @lcd: the display, while it is registered
 */
struct textlcd_bus {
	const char *name;
	struct device *dev;
	const char *port;
	u32 address;
	int (*set_speed)(struct textlcd_bus *bus, u32 baud);
	int (*set_address)(struct textlcd_bus *bus, u32 address);
	bool real_time;
	u64 timer_ns;
	struct textlcd_panel panel;

	struct textlcd_settings settings;
	struct textlcd_protocol *protocol;
	union {
		struct textlcd_hd44780 hd44780;
		struct textlcd_newhaven newhaven;
	};
	struct textlcd_link *link;
	struct textlcd_outputs *outputs;
	struct textlcd *lcd;
};

#define TEXTLCD_PROBE_TRIES	4
#define TEXTLCD_PROBE_PAUSE_MS	50

/*
 * A probe is not repeated, so it must outlast a glitch or a supply that is still rising.
 * Return: whether to try again after @err, which is worth it only for a failed transfer.
 * *@tries counts from 0.
 */
static inline bool textlcd_probe_again(int err, int *tries)
{
	if (err != -EIO && err != -ENXIO && err != -EREMOTEIO && err != -ETIMEDOUT &&
	    err != -EAGAIN && err != -EBUSY && err != -EPROTO)
		return false;
	if (++*tries == TEXTLCD_PROBE_TRIES)
		return false;
	msleep(TEXTLCD_PROBE_PAUSE_MS);
	return true;
}

/* A bus with a device uses probe/probe.h instead. Unregistering shows the shutdown message. */
int textlcd_register(struct textlcd_bus *bus);
void textlcd_unregister(struct textlcd_bus *bus);

/* Applies bytes to the screen as one change. Return: 0 or -ENODEV. */
int textlcd_feed(struct textlcd *lcd, struct textlcd_parser *parser, const void *bytes,
		 size_t count);
int textlcd_get_info(struct textlcd *lcd, struct textlcd_info *info);

#endif /* TEXTLCD_BUS_H */
