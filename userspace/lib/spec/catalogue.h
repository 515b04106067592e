/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every display that lcdctl knows, and how it is connected. Help, setup's menu, --model and
 * doctor all read this table. The test lcdctl/catalogue holds it against the overlays, the
 * driver, the bindings and the manual.
 */
#ifndef LCDCTL_CATALOGUE_H
#define LCDCTL_CATALOGUE_H

#include "protocol/expander.h"
#include "protocol/modules.h"

/* Direct mode's --serial is PORT_USB, whichever port it names. */
enum port { PORT_I2C, PORT_GPIO, PORT_USB, PORT_UART, PORT_SPI, PORTS };

#define MAX_ADDRESSES	16
/* Arrays that have a name for each entry or module are this long. */
#define MAX_NAMES	64

/**
 * struct variant - one way in which a display may be built
 * @what: how the user would recognise it; NULL ends a list of variants
 * @keys: as in --i2c, or NULL for none
 * @address: a chip that answers there points to this variant; or 0
 */
struct variant {
	const char *what;
	const char *keys;
	u8 address;
};

/**
 * struct entry - a display in the catalogue
 * @type: its name for "setup --type", or NULL if the port's first entry stands for it there
 * @what: its line in setup's menu; NULL ends the catalogue
 * @model: its name for --model, if that is not the name of @module
 * @port: what it is connected to
 * @module: its row in the driver's table of modules
 * @compatible: its name in the device tree. An expander's row in the driver has it too.
 * @driver: the kernel module that takes it
 * @overlay: its overlay, or NULL
 * @stock: Raspberry Pi's own overlay for the same display, or NULL
 * @addresses: on I2C, where setup looks for it: the overlay's default, then the likeliest
 * @pins: on GPIO, the overlay's default pins, as in --gpio
 * @question: what setup must ask before it tries the display, or NULL
 * @variants: the answers, the safest first; without @question, the wirings that setup knows.
 *	      Read them through entry_variants().
 */
struct entry {
	const char *type;
	const char *what;
	const char *model;
	enum port port;
	enum textlcd_module module;
	const char *compatible;
	const char *driver;
	const char *overlay;
	const char *stock;
	u8 addresses[MAX_ADDRESSES + 1];
	const char *pins;
	const char *question;
	const struct variant *variants;
};

/**
 * struct sibling - a Newhaven module that differs from the NHD-0220D3Z only in its size
 * @model: its name for --model; NULL ends the list
 * @cols: the cells in a row
 * @rows: its rows
 */
struct sibling {
	const char *model;
	u8 cols;
	u8 rows;
};

extern const struct entry catalogue[];
extern const struct sibling newhaven_siblings[];

/* Return: the expander that the display is behind, or NULL. */
const struct textlcd_board *entry_board(const struct entry *entry);

/* Return: whether the display is behind a PCF8574, the one expander that has no registers. */
bool entry_is_backpack(const struct entry *entry);

/* Return: the entry's variants, as an empty list if it has none. */
const struct variant *entry_variants(const struct entry *entry);

bool entry_has_address(const struct entry *entry, unsigned int address);

/* Return: the entry that stands for @entry in setup's menu. */
const struct entry *entry_type(const struct entry *entry);

/* Return: the first entry on @port that has @module, or failing that the first on @port. */
const struct entry *catalogue_by_module(enum port port, enum textlcd_module module);

/* Return: the entry of one of our overlays or a stock one; NULL if @name is for no display. */
const struct entry *catalogue_by_overlay(const char *name);

/* Return: the entry with @compatible on @port, or on any port if that is PORTS; or NULL. */
const struct entry *catalogue_by_compatible(const char *compatible, enum port port);

/* Fills @names with those for "setup --type", and @entries with what they stand for. */
void catalogue_types(const char *names[MAX_NAMES], const struct entry *entries[MAX_NAMES]);

/*
 * The one rule for reading an I2C address. Only an expander can be read: a read can hang the
 * other displays until their power is cut. So an address is read if nothing but an expander is
 * known to have it, or if the user has named the chip there as one.
 */
bool catalogue_may_read(unsigned int address, bool named_expander);

/* Return: "bthq21603v" for the "BTHQ 21603V", as --model and the module's overlay have it. */
const char *module_name(enum textlcd_module module);

static inline bool module_is_parallel(enum textlcd_module module)
{
	return module < TEXTLCD_NHD_0220D3Z;
}

#endif /* LCDCTL_CATALOGUE_H */
