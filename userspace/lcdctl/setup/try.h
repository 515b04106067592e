/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The second step: the display is driven in direct mode, to learn its wiring, contrast, size and
 * ROM. What cannot be read from the display is asked.
 */
#ifndef LCDCTL_SETUP_TRY_H
#define LCDCTL_SETUP_TRY_H

#include "ask.h"

/**
 * struct trial - the trial of one candidate
 * @request: the command line
 * @found: what the first step has learnt
 * @spec: the display, with all that the trial has learnt
 * @answers: a controller has answered behind the backpack
 * @light_is_sure: the backpack has a transistor that a high level switches on
 * @works: the display has passed the test of its wires, or the user has seen text on it
 * @failure: why the candidate is not the display, with advice; or NULL
 * @has_registers: the candidate has failed because its chip is not the PCF8574 that was guessed
 */
struct trial {
	const struct request *request;
	const struct found *found;
	struct spec spec;
	bool answers;
	bool light_is_sure;
	bool works;
	const char *failure;
	bool has_registers;
};

/* Unless the trial fails, the display stays open until samples_end(). */
struct trial try_display(const struct request *request, struct spec candidate,
			 const struct found *found);

/* The rest is try-wiring.c, for try.c. */

/* Finds the wiring. Return: whether a display is there. */
bool try_wiring(struct trial *trial);

/* Does the same with --yes, as far as reading can tell. A fault ends the program. */
void try_wiring_unattended(struct trial *trial);

/* Follows up the user's word that the light is off. */
void try_light(struct trial *trial);

/* Return: what to check on a backpack behind which no controller answers. */
const char *silence_cure(const struct spec *spec);

#endif /* LCDCTL_SETUP_TRY_H */
