/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The steps of "lcdctl setup", in their order. Each adds what it learns to one spec, from which
 * both the trial and the overlay are made. Setup runs once and briefly, and frees nothing.
 */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "earlier.h"
#include "flags.h"
#include "lib/bus/i2c-scan.h"

#define MAX_UNITS	16

/**
 * struct setup - what is known so far
 * @spec: the display; without an entry during --undo
 * @label: the user's name for it, or ""
 * @config: config.txt as it was at the start
 * @usual: the display in there that has this label, for defaults; without an entry if none
 * @earlier: the display in there on the same pins or address; without an entry if none
 * @type_is_guessed: the user has confirmed an address, but has not said which chip is there
 * @confirmed: an I2C address that the user has confirmed, and that is to be tried next; or 0
 * @other_type: what the chip has turned out to be, if it is not of the type in @spec; or NULL
 * @keys_open: the user has not said how the display is wired, so setup may try several ways
 * @sensed: a controller has answered behind the backpack
 * @light_is_sure: the backpack has a transistor that a high level switches on
 * @works: it has passed the test of its wires, or the user has seen text on it
 * @lacks: what is not installed, and what the display cannot start without; or NULL
 * @tried: the I2C addresses that have had their turn
 * @trial_failed: why the last of them was not taken, with advice; or NULL
 * @no_trial: why direct mode cannot reach the display, or NULL
 * @needs_reboot: the running kernel could not take the overlay
 * @in_tree: the device tree has a display in that place already
 * @bound: a driver has that display
 * @device: the kernel's name for it, as in the file "port" in sysfs; or NULL
 * @other_displays: how many more the files will describe
 * @overlay: the overlay that @spec needs, with the parameters of the user's own lines
 * @changed: a file is to change
 * @units_before: the services that an earlier run enabled; NULL ends them
 * @attach_file: the file with the options for a USB adapter, or NULL
 * @attach_unit: the service that holds a USB adapter, or NULL
 * @status_unit: the service for the status screen, or NULL
 */
struct setup {
	struct spec spec;
	const char *label;
	struct config config;
	struct spec usual;
	struct spec earlier;
	bool type_is_guessed;
	u8 confirmed;
	const struct entry *other_type;
	bool keys_open;
	bool sensed;
	bool light_is_sure;
	bool works;
	const char *lacks;
	bool tried[I2C_ADDRESSES];
	const char *trial_failed;
	const char *no_trial;
	bool needs_reboot;
	bool in_tree;
	bool bound;
	const char *device;
	unsigned int other_displays;
	struct overlay overlay;
	bool changed;
	const char *units_before[MAX_UNITS + 1];
	const char *attach_file;
	const char *attach_unit;
	const char *status_unit;
};

/* Return: whether the display is behind a PCF8574, the one expander that has no registers. */
static inline bool entry_is_backpack(const struct entry *entry)
{
	return entry_board(entry) && !entry_board(entry)->one_port;
}

/* type.c: what is connected, if the flags do not say. */
const struct entry *type_choose(struct setup *setup);

/* Return: which board the MCP23008 or MCP23017 at @address is on, or NULL if it is no display. */
const struct entry *type_with_registers(u8 address);

/* Looks on the header's bus. Return: whether the user has confirmed an address. */
bool locate_backpack(struct setup *setup);

/* locate-*.c: where the display is. They send it no data, and return once the user has agreed. */
void locate_i2c(struct setup *setup);
void locate_gpio(struct setup *setup);
void locate_usb(struct setup *setup);
void locate_uart(struct setup *setup);
void locate_spi(struct setup *setup);

/* settle.c: the display's contrast, wiring, size and ROM. Return: whether it works. */
bool settle(struct setup *setup);

/* wiring.c: the part of that which finds the wiring. Return: whether a display is there. */
bool settle_wiring(struct setup *setup);

/* The same with --yes, as far as reading can tell. A fault ends the program. */
void settle_wiring_unattended(struct setup *setup);

/* Return: what to check on a backpack behind which no controller answers. */
const char *silence_cure(const struct spec *spec);

/* The user says that the light is off. */
void settle_light(struct setup *setup);

/* edit.c: the files, in memory. A @label of NULL stands for all displays. */
void edit_undo(struct setup *setup, const char *label);
void edit_add(struct setup *setup);

/* Return: before those two, whether the files have a display with the label already. */
bool edit_knows_label(const struct setup *setup);

/* Return: between those two, how many displays there will be besides this one. */
unsigned int edit_count_others(const struct setup *setup);

/* autoload.c: after them, has i2c-dev loaded at boot for as long as a display is on I2C. */
void autoload_follow(const struct setup *setup);

/* activate.c: the running system, once the files are written */
void activate(struct setup *setup);
void deactivate(const struct setup *setup);

#endif /* LCDCTL_SETUP_H */
