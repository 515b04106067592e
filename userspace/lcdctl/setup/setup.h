/* SPDX-License-Identifier: GPL-2.0 */
/*
 * "lcdctl setup" has three steps, each of which hands on a &struct spec: find.h finds the display,
 * try.h tries it, and recording.h records it. The steps share this file. Setup runs once and
 * briefly, and frees nothing. An error ends the program.
 */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "lcdctl/cli/fail.h"
#include "lib/spec/spec.h"

enum status_screen { STATUS_SCREEN_AS_BEFORE, STATUS_SCREEN_YES, STATUS_SCREEN_NO };

/**
 * struct request - what the command line says; NULL stands for a flag that is not given
 * @type: --type
 * @gpio: --gpio
 * @i2c: --i2c
 * @i2c_keys: the keys after the address in --i2c
 * @serial: --serial
 * @chip_select: --cs
 * @model: --model
 * @contrast: --contrast
 * @label: --label, or ""
 * @flags: the settings that have a flag, such as --size
 * @status: --status
 * @yes: nobody is there to answer, so each question takes its default
 * @dry_run: nothing may be changed
 */
struct request {
	const struct entry *type;
	const char *gpio;
	const char *i2c;
	const char *i2c_keys;
	const char *serial;
	const char *chip_select;
	const char *model;
	const char *contrast;
	const char *label;
	struct spec flags;
	enum status_screen status;
	bool yes;
	bool dry_run;
};

/**
 * struct found - what the first step has learnt, besides the spec
 * @previous: the display that the files have in the same place; without an entry if none
 * @stored_label: the label of the block in /etc/textlcd that has @previous on a bus; or NULL
 * @device: the kernel's name for the display, as in the file "port" in sysfs; or NULL
 * @service: the service that attaches it, and can give it back after a trial; or NULL
 * @node: the N of its /dev/lcdN, or NO_DISPLAY
 * @bound: a driver has the display
 * @needs_reboot: the running kernel could not take an overlay for it
 * @no_trial: why direct mode cannot reach the display, or NULL
 * @type_is_guessed: the user has confirmed an address, but has not said which chip is there
 * @wiring_is_open: the user has not said how it is wired, so the trial may try several ways
 * @size_is_given: the flags have the size, so the trial does not ask for it
 * @rom_is_given: the same for the ROM
 */
struct found {
	struct spec previous;
	const char *stored_label;
	const char *device;
	const char *service;
	int node;
	bool bound;
	bool needs_reboot;
	const char *no_trial;
	bool type_is_guessed;
	bool wiring_is_open;
	bool size_is_given;
	bool rom_is_given;
};

#endif /* LCDCTL_SETUP_H */
