/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The first step: what the display is, and where. It is sent no data.
 */
#ifndef LCDCTL_SETUP_FIND_H
#define LCDCTL_SETUP_FIND_H

#include "ask.h"
#include "lib/bus/i2c-scan.h"
#include "pi/editor/configured.h"

/**
 * struct search - the search, which goes on if a candidate fails its trial
 * @request: the command line
 * @config: config.txt, whose displays give the defaults
 * @usual: the display in there that has the request's label; without an entry if none
 * @type: what the user is looking for
 * @type_is_guessed: as in &struct found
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

/* Looks on the header's bus. Return: whether the user has confirmed an address. */
bool find_backpack(struct search *search);

/* These give the candidate its place on a port. */
void find_on_i2c(struct search *search);
void find_on_gpio(struct search *search);
void find_on_usb(struct search *search);
void find_on_uart(struct search *search);
void find_on_spi(struct search *search);

#endif /* LCDCTL_SETUP_FIND_H */
