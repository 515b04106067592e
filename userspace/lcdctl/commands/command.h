/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A subcommand is a struct command in a file of this folder, and a line in
 * the table in command.c.
 */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include <limits.h>
#include <stdlib.h>

#include "lcdctl/cli/chosen.h"
#include "lcdctl/cli/options.h"

#define ANY_NUMBER	INT_MAX

/**
 * struct command - a subcommand
 * @name: what the user types
 * @arguments: its operands, for the usage line
 * @summary: a line for the list of commands
 * @details: more for its own --help, or NULL
 * @more_details: prints what follows @details and comes from a table; or NULL
 * @example: a command line that shows its use
 * @lasting: for each way in which it runs until stopped, the words after "lcdctl"; or NULL.
 *	     --help lists them, and the test of manners runs what --help lists.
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
	void (*more_details)(void);
	const char *example;
	const char *const *lasting;
	struct opt *const *options;
	int min_args;
	int max_args;
	void (*run)(int argc, char **argv);
};

const struct command *command_find(const char *name);

/* Checks the number of operands first. */
void command_run(const struct command *command, int argc, char **argv);

/* In the order of --help; NULL ends it. */
extern const struct command *const commands[];

extern const struct command attach_command;
extern const struct command backlight_command;
extern const struct command bar_command;
extern const struct command big_command;
extern const struct command clear_command;
extern const struct command clock_command;
extern const struct command contrast_command;
extern const struct command cursor_command;
extern const struct command detach_command;
extern const struct command display_command;
extern const struct command doctor_command;
extern const struct command glyph_command;
extern const struct command info_command;
extern const struct command key_command;
extern const struct command list_command;
extern const struct command marquee_command;
extern const struct command menu_command;
extern const struct command mode_command;
extern const struct command notify_command;
extern const struct command print_command;
extern const struct command repair_command;
extern const struct command rom_command;
extern const struct command serial_command;
extern const struct command setup_command;
extern const struct command shift_command;
extern const struct command show_command;
extern const struct command status_command;
extern const struct command test_command;

#endif /* LCDCTL_COMMAND_H */
