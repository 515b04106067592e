/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The first step: what the display is, and where. It is sent no data.
 */
#ifndef LCDCTL_SETUP_FIND_H
#define LCDCTL_SETUP_FIND_H

#include "ask.h"
#include "lib/bus/i2c-scan.h"
#include "pi/editor/configured.h"
#include "pi/partition.h"

#define NO_BUS_HERE \
	"this machine has no I2C bus for a display\nPlug a USB adapter in, or turn the board's bus on."

/**
 * struct search - the search, which goes on if a candidate fails its trial
 * @request: the command line
 * @config: config.txt, whose displays give the defaults
 * @usual: the stored display that has the request's label; without an entry if none
 * @type: what the user is looking for
 * @type_is_guessed: as in &struct found
 * @has_bus: the user has picked a bus, on a machine that is no Raspberry Pi
 * @bus: the number of that bus
 * @confirmed: an I2C address that the user has confirmed, and that is the next candidate; or 0
 * @confirmed_type: what the chip there has turned out to be, if that is not @type; or NULL
 * @tried: the I2C addresses that have had their turn
 * @failure: why the last candidate was not taken, with advice; or NULL
 * @spec: the candidate
 * @found: what else is known of the candidate
 */
struct search {
	const struct request *request;
	struct config config;
	struct spec usual;
	const struct entry *type;
	bool type_is_guessed;
	bool has_bus;
	unsigned int bus;
	u8 confirmed;
	const struct entry *confirmed_type;
	bool tried[I2C_ADDRESSES];
	const char *failure;
	struct spec spec;
	struct found found;
};

/* Starts a search: it takes the type from the flags, or looks for a backpack, or asks. */
struct search find_type(const struct request *request);

/* Return: the next candidate that the user agrees to. @found gets the rest of what is known. */
struct spec find_display(struct search *search, struct found *found);

/*
 * The candidate has failed its trial, for the reason @failure. With @has_registers, it may be
 * another type. If there can be no other candidate, the program ends.
 */
void find_rule_out(struct search *search, const char *failure, bool has_registers);

/* The rest is for the files of this step. */

/* Return: which board the MCP23008 or MCP23017 at @address is on, or NULL if it is no display. */
const struct entry *find_type_with_registers(const struct request *request, u8 address);

/* Return: why no display on @port can be set up on this machine, or NULL. */
const char *find_check_port(const struct request *request, enum port port);

/* Fills in what the files have in the candidate's place on I2C or GPIO. */
void find_previous(struct search *search);

/* Looks on the header's bus, or on one that the user picks. Return: whether one is confirmed. */
bool find_backpack(struct search *search);

/* These give the candidate its place on a port. */
void find_on_i2c(struct search *search);
void find_on_gpio(struct search *search);
void find_on_usb(struct search *search);
void find_on_uart(struct search *search);
void find_on_spi(struct search *search);

/* The rest is for a machine that is no Raspberry Pi. */

bool find_has_bus(void);
bool find_has_chip(void);

/* Offers the buses, and a last line @none unless that is NULL. Return: whether one is picked. */
bool find_ask_bus(struct search *search, const char *none);

/* Gives the candidate the bus that is picked or in --i2c, with a name that lasts. */
void find_take_bus(struct search *search);

/* Gives the candidate its GPIO lines, likewise. */
void find_take_lines(struct search *search);

bool find_shares_line(const struct spec *one, const struct spec *other);

/* Return: whether /etc/textlcd has a display in the place of @spec. */
bool find_is_stored(const struct spec *spec);

/* Return: the display in /etc/textlcd that has @label; one without an entry if there is none. */
struct spec find_stored_by_label(const char *label);

#endif /* LCDCTL_SETUP_FIND_H */
