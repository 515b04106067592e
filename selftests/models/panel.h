/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An HD44780 module, from the datasheets: chip.c is a controller's instruction
 * set, pins.c its bus, panel.c the glass, expander.c a backpack's port and faults.c
 * what can go wrong. These are plain C without locks or a clock, for the kernel
 * and the host alike. Times are in nanoseconds.
 */
#ifndef PANEL_H
#define PANEL_H

#ifdef __KERNEL__
#include <linux/string.h>
#else
#include <stdbool.h>
#include <string.h>
#endif

#include "model.h"

#define PIN(pin)	(1U << (pin))
#define DATA_PINS	0xffU
#define MICROS(us)	((__s64)(us) * 1000)
#define LONG_AGO	(-MICROS(1000000))

struct chip {
	struct model_chip reg;
	__s64 reset_until;
	__s64 busy_until;
	__s64 wrong_lines_since;
	__s64 rose;
	__s64 fell;
	__u8 old_address;	/* what the counter reads until it has settled */
	__u8 prefetch;		/* the data register, as a read finds it */
	__u8 first_nibble;
	__u8 resets;		/* function sets since power came on, up to 2 */
	__u8 zero_nibbles;
	bool first_rs;		/* of two halves that disagree, the first decides */
	bool selected;		/* it saw E rise, and E is still high */
	bool polled;		/* its status has been read since the last write */
	bool deaf;		/* to the next strobe */
};

/**
 * struct panel - a module
 * @config: what it is
 * @chip: its controllers
 * @counts: what the host has done
 * @backlight: as in &struct model_glass
 * @color: likewise
 * @contrast: likewise
 * @changed: when the glass last changed
 * @observe: if set, called after whatever may have changed the glass
 * @lose_power: if set, called after the controllers have lost theirs
 * @wired: the pins that are connected
 * @latch: a backpack's port
 * @offered: what the host puts on each pin
 * @levels: what reaches the module of that; on the data lines, as if they had no fault
 * @driven: the pins that the host drives hard; the others are pulled up
 * @address_moved: when RS or R/W last moved
 * @data_moved: when a data line last moved
 * @stuck_low: pins shorted to ground
 * @stuck_high: pins shorted to the supply
 * @shorted: pins shorted to each other
 * @broken: pins that are always open
 * @flaky: pins that sometimes are
 * @flaky_odds: for one strobe in so many
 * @open: the pins that are open now
 * @dead: the controllers do nothing
 * @no_supply: that is because VDD is open
 * @no_contrast: the glass has no voltage
 * @stuck_busy: the busy flag always reads 1
 * @waiting: a fault that strikes when its @after has run out
 * @random: the state of the source of junk
 */
struct panel {
	struct model_config config;
	struct chip chip[MODEL_MAX_CHIPS];
	struct model_counts counts;
	__u32 backlight;
	__u32 color;
	__u32 contrast;
	__s64 changed;
	void (*observe)(struct panel *panel);
	void (*lose_power)(struct panel *panel, __s64 now);
	__u32 wired;
	__u8 latch;
	__u32 offered;
	__u32 levels;
	__u32 driven;
	__s64 address_moved;
	__s64 data_moved;
	__u32 stuck_low;
	__u32 stuck_high;
	__u32 shorted;
	__u32 broken;
	__u32 flaky;
	__u32 flaky_odds;
	__u32 open;
	bool dead;
	bool no_supply;
	bool no_contrast;
	bool stuck_busy;
	struct model_fault waiting;
	__u32 random;
};

static inline bool panel_is_sitronix(const struct panel *panel)
{
	return panel->config.kind == MODEL_ST7032 || panel->config.kind == MODEL_ST7036;
}

static inline bool panel_has_serial_port(const struct panel *panel)
{
	return panel->config.kind == MODEL_AIP31068 || panel_is_sitronix(panel);
}

/**
 * struct posted - writes on their way over a link that sleeps, as to the Pi 5's GPIO
 * @last: when the last of them arrives. A read returns no sooner.
 */
struct posted {
	__s64 last;
};

/* Returns when a write that is made @now arrives. */
static inline __s64 posted_write(struct posted *link, __u32 wake_ns, __s64 now)
{
	if (!wake_ns)
		link->last = now;
	else if (now - link->last >= MICROS(15))
		link->last = now + wake_ns;
	else
		link->last = link->last + 200 > now ? link->last + 200 : now;
	return link->last;
}

/* Powers the module on. Returns false if there can be no such module. */
bool panel_init(struct panel *panel, const struct model_config *config, __s64 now);
void panel_look(const struct panel *panel, struct model_glass *glass);
void panel_set_backlight(struct panel *panel, __u32 level, __s64 now);
void panel_set_light(struct panel *panel, __u32 level, __u32 color, __s64 now);
void panel_set_contrast(struct panel *panel, __u32 level, __s64 now);
/* Notes that the glass has changed. */
void panel_touch(struct panel *panel, __s64 now);
bool panel_needs_two_lines(const struct panel *panel);
__u32 panel_random(struct panel *panel);

/* The host moves its pins, all at once; both masks are made of PIN(MODEL_PIN_*). */
void panel_drive(struct panel *panel, __u32 offered, __u32 driven, __s64 now);
/* The levels at the host's end of the wires. */
__u32 panel_sense(struct panel *panel, __s64 now);
/* What &panel.levels has to be, with the faults, for those arguments of panel_drive() */
__u32 panel_far_end(const struct panel *panel, __u32 offered, __u32 driven);

/* The module's pins that those of an expander in the mask @port lead to */
__u32 expander_pins(const struct panel *panel, __u16 port);
void backpack_power_on(struct panel *panel);
void backpack_write(struct panel *panel, __u8 byte, __s64 now);
__u8 backpack_read(struct panel *panel, __s64 now);

/* A whole byte arrives at a controller's serial port. */
void panel_take(struct panel *panel, bool rs, __u8 byte, __s64 now);

/* Returns false if it is not a fault that a panel can have. */
bool panel_fault(struct panel *panel, const struct model_fault *fault, __s64 now);

void chip_power_on(struct panel *panel, struct chip *chip, __s64 now);
/* Takes DB7-0 as E falls, whether it is busy or not: a byte, or half of one. */
void chip_latch(struct panel *panel, struct chip *chip, bool rs, __u8 data, __s64 now);
/* Carries out an instruction, or writes data if @rs, whether it is busy or not. */
void chip_write(struct panel *panel, struct chip *chip, bool rs, __u8 byte, __s64 now);
/* The host has read a byte of RAM. */
void chip_finish_read(struct panel *panel, struct chip *chip, __s64 now);

#endif /* PANEL_H */
