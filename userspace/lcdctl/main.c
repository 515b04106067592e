// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl: show things on a character LCD, set it up and find its faults.
 */

#include <errno.h>
#include <string.h>

#include "command.h"
#include "display/display.h"

#define COMMAND_ENTRY(name)	&name##_command,
static const struct command *const commands[] = { COMMANDS(COMMAND_ENTRY) };

static struct opt opt_help = { "help", 'h', NULL, "explain lcdctl, or the command" };
static struct opt opt_version = { "version", 'V', NULL, "print the version" };

static struct opt *const *const common_options = OPTIONS(DISPLAY_OPTIONS, &opt_help, &opt_version);

static void help(void)
{
	puts("Usage: lcdctl [OPTION...] COMMAND [ARGUMENT...]\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-11s%s\n", commands[i]->name, commands[i]->summary);
	options_help("Options for every command", common_options);
	puts("\nExample:\n  lcdctl print --align center Hello");
	puts("\n'lcdctl COMMAND --help' explains a command, and 'man lcdctl' all of them.");
}

static void help_command(const struct command *command)
{
	printf("Usage: lcdctl %s%s%s%s\n\n%s.\n", command->name,
	       command->options ? " [OPTION...]" : "", command->arguments ? " " : "",
	       command->arguments ?: "", command->summary);
	if (command->details)
		printf("\n%s\n", command->details);
	if (command->options)
		options_help("Options", command->options);
	printf("\nExample:\n  %s\n", command->example);
	puts("\n'lcdctl --help' has the options that choose a display.");
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i]->name, name))
			return commands[i];
	fail_usage("unknown command '%s'", name);
}

void command_run(const struct command *command, int argc, char **argv)
{
	if (argc < command->min_args)
		fail_usage("%s needs %s", command->name, command->arguments);
	if (argc > command->max_args)
		fail_usage("unexpected argument '%s'", argv[command->max_args]);
	command->run(argc, argv);
}

int main(int argc, char **argv)
{
	const struct command *command = NULL;

	argc = options_parse(argc, argv++, common_options, NULL);
	if (argc) {
		command = find_command(argv[0]);
		message_set_command(command->name);
		argc = options_parse(argc, argv++, common_options,
				     command->options ?: OPTIONS(NULL));
	}

	if (opt_version.value)
		puts("lcdctl " LCDCTL_VERSION);
	else if (opt_help.value && command)
		help_command(command);
	else if (opt_help.value)
		help();
	else if (command)
		command_run(command, argc, argv);
	else
		fail_usage("no command given");

	if (fflush(stdout) || ferror(stdout))
		fail("cannot write the output: %s", strerror(errno));
	return EXIT_SUCCESS;
}
