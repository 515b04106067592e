/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From the command line to a spec. A function that returns a string returns NULL, or says what
 * is wrong.
 */
#ifndef LCDCTL_FLAGS_H
#define LCDCTL_FLAGS_H

#include "lib/spec/spec.h"
#include "options.h"

/* These options choose the display. The table of settings has the other flags. */
extern struct opt opt_device, opt_gpio, opt_i2c, opt_serial, opt_virtual, opt_model;

/* Return: the option for a setting that has a flag. */
struct opt *setting_option(enum setting_id id);

#define SPEC_FLAGS	(6 + SETTINGS)

/* Fills @flags with all of them, in the order of --help. Return: how many there are. */
size_t spec_flags(struct opt *flags[SPEC_FLAGS]);

/* Reads the display that the flags choose, and checks it. */
const char *spec_from_flags(struct spec *spec);

/* Reads a Newhaven module on the serial port @path, whatever the flags choose. */
const char *spec_from_serial_flags(struct spec *spec, const char *path);

/* Reads only --gpio, or only --i2c with --model. */
const char *spec_from_gpio_flag(struct spec *spec);
const char *spec_from_i2c_flag(struct spec *spec);

/* Adds the flags in the table of settings, such as --size, to @spec. */
const char *spec_add_flags(struct spec *spec);

/* Return: the keys after the address in --i2c, or NULL if it has none. */
const char *i2c_flag_keys(void);

#endif /* LCDCTL_FLAGS_H */
