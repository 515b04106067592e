/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Showing samples on the display in direct mode, for the user to judge.
 */
#ifndef LCDCTL_SAMPLES_H
#define LCDCTL_SAMPLES_H

#include "lib/spec/spec.h"

enum sample { SAMPLE_HELLO, SAMPLE_FRAME, SAMPLE_ROM };

/* The sample stays until the next one. If the display cannot be driven, the program ends. */
void sample_show(const struct spec *spec, enum sample sample);

/* Tests the wires of a backpack that has been read, and prints that. Return: whether they pass. */
bool samples_test_wires(const struct spec *spec);

/* Takes /dev/lcd@index from the kernel's driver for the time being. */
void samples_borrow(unsigned int index, const char *service);

/*
 * Lets go of the display, and gives it back if it was borrowed. A chip that has not proved to be
 * the display is put as it was found. The caller must also have this run at the program's exit.
 */
void samples_end(void);

/* The same once the files are written, when the recording starts whichever service is right. */
void samples_end_for_good(void);

#endif /* LCDCTL_SAMPLES_H */
