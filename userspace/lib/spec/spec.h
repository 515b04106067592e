/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one description of a display: what it is, where it is, and how it is wired and set.
 * parse.h fills it in, and format.h turns it back into text. A spec is copied by assignment.
 *
 * A function that returns a string returns NULL on success. Otherwise the string says what is
 * wrong, with the cure on a second line.
 */
#ifndef LCDCTL_SPEC_H
#define LCDCTL_SPEC_H

#include "overlay.h"
#include "protocol/light-chip.h"
#include "settings.h"

/* How the node of an overlay's own software bus starts, and that bus's default pins */
#define SOFTWARE_BUS	"/i2c-textlcd"
#define SOFTWARE_SDA	23
#define SOFTWARE_SCL	24

#define NO_BUS		(~0U)
/* The number of a pin on GPIO whose text is a line's name, or CHIP:NUMBER */
#define NAMED_LINE	(~0U)

/**
 * struct spec - a display
 * @entry: its row in the catalogue; NULL for one that the kernel's driver has
 * @module: that of @entry, or the one that --model names
 * @module_is_named: --model has named the module
 * @chip_is_named: the user has said which I2C chip it is
 * @is_virtual: it is only drawn in the terminal, and has no @entry either
 * @device: on a serial port, its path. Without @entry: a node's path, number or label, or NULL.
 * @bus: on I2C, the N of /dev/i2c-N; NO_BUS until @bus_name has been found
 * @bus_name: the adapter's name if one was given in place of that number, or NULL
 * @values: of the settings
 * @others: the overlay that it was read from, with the parameters that are no setting
 * @mistake: why a value of that overlay was left out, or NULL
 */
struct spec {
	const struct entry *entry;
	enum textlcd_module module;
	bool module_is_named;
	bool chip_is_named;
	bool is_virtual;
	const char *device;
	unsigned int bus;
	const char *bus_name;
	struct setting_value values[SETTINGS];
	struct overlay others;
	const char *mistake;
};

static inline struct spec spec_of(const struct entry *entry)
{
	return (struct spec){ entry, entry->module };
}

static inline bool spec_has(const struct spec *spec, enum setting_id id)
{
	return spec->values[id].text;
}

static inline u32 spec_get(const struct spec *spec, enum setting_id id, u32 fallback)
{
	return spec_has(spec, id) ? spec->values[id].number : fallback;
}

static inline void spec_unset(struct spec *spec, enum setting_id id)
{
	spec->values[id] = (struct setting_value){};
}

/* Moves *@id on to the next signal that has a line on GPIO. Return: false if none is left. */
static inline bool spec_next_wired(const struct spec *spec, enum setting_id *id)
{
	while (*id <= SET_BL && !spec_has(spec, *id))
		++*id;
	return *id <= SET_BL;
}

/* Return: the colon of a pin that is CHIP:NUMBER, or NULL. A label may have colons too. */
const char *pin_colon(const char *text);

/* Return: whether any pin is a NAMED_LINE, which no overlay can take. */
bool spec_names_lines(const struct spec *spec);

/* @number is taken to be in the setting's range; a switch takes 1. */
void spec_set(struct spec *spec, enum setting_id id, u32 number);

static inline bool spec_is_newhaven(const struct spec *spec)
{
	return spec->module == TEXTLCD_NHD_0220D3Z;
}

/* Return: whether the display's controller has that setting. */
bool spec_suits(const struct spec *spec, enum setting_id id);

u8 spec_address(const struct spec *spec);
u32 spec_baud(const struct spec *spec);

/*
 * For a command whose job is to read a backpack. To give such a command the usual address of
 * the PCF8574A is to name that chip, although an ST7036 can be set to that address too.
 */
void spec_expect_backpack(struct spec *spec);

/* Return: the backlight's own chip, or NULL. @address gets where that answers. */
const struct textlcd_light_chip *spec_light(const struct spec *spec, u8 *address);

/* Checks that the keys of --gpio or --i2c are complete, and agree with each other. */
const char *spec_check_keys(const struct spec *spec);

/* Gives an expander's pins, with the board's usual ones for those that the keys leave out. */
const char *spec_wiring(const struct spec *spec, struct textlcd_wiring *wiring);

/* Gives the module as the settings adjust it. Its backlight is for the bus to fill in. */
const char *spec_panel(const struct spec *spec, struct textlcd_panel *panel);

/* Return: whether the two have a pin, an address or a port in common. */
bool spec_clashes(const struct spec *one, const struct spec *other);

#endif /* LCDCTL_SPEC_H */
