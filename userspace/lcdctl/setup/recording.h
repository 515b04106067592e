/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The third step: the display goes into the files that bring it up at every boot, and the running
 * system follows those files as far as it can without a reboot.
 */
#ifndef LCDCTL_SETUP_RECORDING_H
#define LCDCTL_SETUP_RECORDING_H

#include "ask.h"
#include "pi/editor/edit.h"

#define WRITTEN	"the files are written, but "

/* A node may take this long to appear, as the modules may have to be loaded first. */
#define NODE_TRIES	150
#define NODE_TRY_MS	100

/**
 * struct recording - the recording of a display
 * @request: the command line
 * @form: how the display is recorded
 * @missing: what is not installed, although the display cannot start without it; or NULL
 * @edit: what is to happen to config.txt, and the label of setup's block in any file
 * @spec: the display; without an entry for --undo
 * @link: its name in /dev/textlcd/by-label, or ""
 * @found: what the first step has learnt
 * @attach_file: the file in /etc/textlcd that is to have the display, or NULL
 * @attach_unit: the service that is to attach the display, or NULL
 * @status_unit: the service for the status screen, or NULL
 * @old_units: the services that an earlier run enabled
 * @overlay: the overlay that the firmware is to load
 * @other_displays: how many more displays the files describe
 * @changed: a file has changed
 */
struct recording {
	const struct request *request;
	const struct recording_form *form;
	const char *missing;
	struct config_edit edit;
	struct spec spec;
	const char *link;
	const struct found *found;
	const char *attach_file;
	const char *attach_unit;
	const char *status_unit;
	struct units old_units;
	struct overlay overlay;
	unsigned int other_displays;
	bool changed;
};

/**
 * struct recording_form - one way to have a display at every boot; recording_choose_form() picks it
 * @check: sees that the machine can take a display of the type; may be NULL
 * @reserve: notes where the display will go, so that its old block keeps its place in that file
 * @add: makes the edits
 * @start: once the files are written, has the kernel take the display. @running is the N of the
 *	   /dev/lcdN that the display has already, or NO_DISPLAY. It returns the N to wait for, or
 *	   NO_DISPLAY if only a reboot makes the display as the files say.
 */
struct recording_form {
	void (*check)(struct recording *rec, const struct entry *type);
	void (*reserve)(struct recording *rec);
	void (*add)(struct recording *rec);
	int (*start)(const struct recording *rec, int running);
};

/* The forms are a Raspberry Pi's overlay, and two services that run "lcdctl attach". */
extern const struct recording_form overlay_form, serial_form, bus_form;

/* Both functions check the machine early, so that nobody answers questions in vain. */
struct recording recording_begin(const struct request *request);
void recording_choose_form(struct recording *rec, const struct entry *type);

/* Shows the edits, and writes them if the user agrees. Return: false on a dry run. */
bool recording_write(struct recording *rec, const struct spec *spec, const struct found *found);

/* Starts the display and its services. @works says whether the display has passed its trial. */
void recording_start(const struct recording *rec, bool works);

/* Takes out what setup has added for the request's label, or for all displays without one. */
void recording_undo(const struct request *request);

/* The forms share these checks, which end the program with what is wrong. */
void recording_check_mounted(void);
noreturn void recording_fail_start(const char *unit);

#endif /* LCDCTL_SETUP_RECORDING_H */
