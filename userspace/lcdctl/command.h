/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A subcommand is a struct command in a file under commands/, and a name in
 * the table below.
 */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include <limits.h>
#include <stdlib.h>

#include "message.h"
#include "options.h"

#define ANY_NUMBER	INT_MAX

/**
 * struct command - a subcommand
 * @name: what the user types
 * @arguments: its operands, for the usage line
 * @summary: a line for the list of commands
 * @details: more for its own --help, or NULL
 * @example: a command line that shows its use
 * @options: its own options, or NULL
 * @min_args: the fewest operands that it takes
 * @max_args: the most
 * @run: does the work, given the operands; returns only on success
 */
struct command {
	const char *name;
	const char *arguments;
	const char *summary;
	const char *details;
	const char *example;
	struct opt *const *options;
	int min_args;
	int max_args;
	void (*run)(int argc, char **argv);
};

/* Checks the number of operands first. */
void command_run(const struct command *command, int argc, char **argv);

/* The table of commands, in the order of --help */
#define COMMANDS(each) \
	each(list) each(info) each(show) \
	each(print) each(clear) each(bar) each(big) each(clock) each(marquee) each(glyph) \
	each(cursor) each(display) each(shift) each(backlight) each(contrast) each(rom) each(mode) \
	each(attach) each(detach) each(serial) \
	each(repair) each(test) each(doctor)

#define COMMAND_DECLARE(name)	extern const struct command name##_command;
COMMANDS(COMMAND_DECLARE)

#endif /* LCDCTL_COMMAND_H */
