/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the HD44780 protocol needs from the wires: pins.c provides it on any kind
 * of GPIO, expander.c on a port expander, and native-i2c.c on a controller's own port.
 */
#ifndef TEXTLCD_LINK_H
#define TEXTLCD_LINK_H

#include "../screen/panel.h"

#define TEXTLCD_POWER_UP_NS	(50 * NSEC_PER_MSEC)

enum textlcd_transfer {
	TEXTLCD_INSTRUCTION,	/* RS low; read, it is the status */
	TEXTLCD_DATA,		/* RS high */
	TEXTLCD_STROBE,		/* RS low, and one strobe: on four lines, the high nibble */
};

/* In the status, beside the address counter */
#define TEXTLCD_BUSY_FLAG	0x80

/* The error of a link whose control lines do not follow it. No I2C adapter returns this one. */
#define TEXTLCD_MISWIRED	(-EXDEV)

struct textlcd_link;

/**
 * struct textlcd_link_ops - each returns a negative error if the bus fails
 * @reset: optional; put the link's own chips in order, from any state
 * @write: send @value, once the controllers in the mask @enables are ready.
 *	   They are then busy for up to @busy_ns. It may be queued until @flush.
 * @pause: keep off all controllers for @ns from now
 * @flush: send what is queued, and leave R/W low
 * @read: optional; return a byte from one controller, waiting like @write
 * @sense: with @read; drive the data lines without a strobe, and return their
 *	   real levels. Bit n is DBn, both ways.
 * @inspect: optional; comes first in a test of the wires, in place of @reset.
 *	     Returns a TEXTLCD_TROUBLE_* that rules reading out, or 0.
 * @overhear: optional; send the instruction 0xff with the data lines only pulled up,
 *	      and return the byte that was on them
 * @backlight: optional, for a backlight that is switched through the link
 */
struct textlcd_link_ops {
	int (*reset)(struct textlcd_link *link);
	int (*write)(struct textlcd_link *link, u8 enables, enum textlcd_transfer transfer,
		     u8 value, u32 busy_ns);
	int (*pause)(struct textlcd_link *link, u32 ns);
	int (*flush)(struct textlcd_link *link);
	int (*read)(struct textlcd_link *link, int controller, enum textlcd_transfer transfer,
		    u32 busy_ns);
	int (*sense)(struct textlcd_link *link, u8 levels);
	int (*inspect)(struct textlcd_link *link);
	int (*overhear)(struct textlcd_link *link, int controller, u32 busy_ns);
	int (*backlight)(struct textlcd_link *link, u32 level, u32 color);
};

/**
 * struct textlcd_link - the head of each link's own structure
 * @ops: its operations
 * @width: 4 or 8 data lines
 * @controllers: how many enable lines it has
 * @testable: @ops has read and sense, and a test of the wires may use them
 * @readable: so may every paint and repair
 * @max_brightness: the top level of its backlight, or 0 if it has none
 * @has_color: that light is red, green and blue
 * @polling: wait by the busy flag. The protocol sets this when it has seen that
 *	     reading works, and the link clears it if the flag never falls.
 * @busy_timeouts: how often that happened
 */
struct textlcd_link {
	const struct textlcd_link_ops *ops;
	int width;
	u32 controllers;
	bool testable;
	bool readable;
	u32 max_brightness;
	bool has_color;
	bool polling;
	u32 busy_timeouts;
};

#endif /* TEXTLCD_LINK_H */
