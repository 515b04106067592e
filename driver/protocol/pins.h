/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A link made of GPIO pins: the strobes, and the waits between them.
 */
#ifndef TEXTLCD_PINS_H
#define TEXTLCD_PINS_H

#include "link.h"

struct textlcd_pins;

/**
 * struct textlcd_pins_ops - each returns a negative error if it fails
 * @set_bus: drive RS and the data lines; bit 0 of @data is the lowest one wired
 * @set_enables: drive E1 from bit 0, and E2, if there is one, from bit 1
 * @set_rs: drive RS alone
 * @set_reading: release the data lines and then raise R/W, or lower R/W and
 *		 then drive them
 * @get_data: return the levels of the data lines, ordered as for @set_bus
 *
 * The last three are only for a display that may be read. All pins start low.
 */
struct textlcd_pins_ops {
	int (*set_bus)(struct textlcd_pins *pins, bool rs, u8 data);
	int (*set_enables)(struct textlcd_pins *pins, u8 enables);
	int (*set_rs)(struct textlcd_pins *pins, bool rs);
	int (*set_reading)(struct textlcd_pins *pins, bool reading);
	int (*get_data)(struct textlcd_pins *pins);
};

/**
 * struct textlcd_busy - what one controller is doing
 * @since: when it began
 * @ns: how long it may take
 * @timed: the busy flag does not cover it
 */
struct textlcd_busy {
	u64 since;
	u32 ns;
	bool timed;
};

/**
 * struct textlcd_pins - to be embedded in the pins' owner
 * @link: for textlcd_hd44780_init()
 * @ops: the owner's operations
 * @busy: each controller's deadline
 * @reading: R/W is high
 * @pace: when to look at the busy flag first, in 1/1024 of the time allowed
 */
struct textlcd_pins {
	struct textlcd_link link;
	const struct textlcd_pins_ops *ops;
	struct textlcd_busy busy[TEXTLCD_MAX_CONTROLLERS];
	bool reading;
	u32 pace;
};

/* @width is 4 or 8. Without @readable, R/W is never raised. */
void textlcd_pins_init(struct textlcd_pins *pins, const struct textlcd_pins_ops *ops, int width,
		       bool readable);

#endif /* TEXTLCD_PINS_H */
