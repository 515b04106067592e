// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl: show things on a character LCD, set it up and find its faults.
 */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "commands/command.h"
#include "cli/flags.h"

static struct opt opt_help = { "help", 'h', NULL, "explain lcdctl, or the command" };
static struct opt opt_version = { "version", 'V', NULL, "print the version" };

/* The options that describe the display come first, then the two above, and then NULL. */
static struct opt *common_options[SPEC_FLAGS + 3];

static void help_overview(void)
{
	puts("Usage: lcdctl [OPTION...] COMMAND [ARGUMENT...]\n\nCommands:");
	for (size_t i = 0; commands[i]; i++)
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
	if (command->more_details)
		command->more_details();
	if (command->options)
		options_help("Options", command->options);
	printf("\nExample:\n  %s\n", command->example);
	if (command->lasting)
		puts("\nRuns until stopped:");
	for (const char *const *words = command->lasting; words && *words; words++)
		printf("  lcdctl %s\n", *words);
	puts("\n'lcdctl --help' has the options that choose a display.");
}

/*
 * The display must not get the number of a standard descriptor that came closed.
 * What takes its place is open the wrong way round, so using it still fails.
 */
static void hold_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 &&
		    open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
			fail("cannot open /dev/null: %s", strerror(errno));
}

/* An empty value is a script's unset variable, and must not choose some default. */
static void refuse_empty_values(struct opt *const *options)
{
	for (; *options; options++)
		if ((*options)->argument && (*options)->value && !*(*options)->value)
			fail_usage("the value of --%s is empty", (*options)->name);
}

/* These commands are about the machine's own displays and ports, and draw nothing. */
static void refuse_virtual(const struct command *command)
{
	static const struct command *const real[] = {
		&setup_command, &list_command, &attach_command, &detach_command, &serial_command,
		&doctor_command,
	};

	for (size_t i = 0; opt_virtual.value && i < ARRAY_SIZE(real); i++)
		if (command == real[i])
			fail_usage("%s is for real hardware, and not for --virtual\n%s",
				   command->name,
				   "Leave --virtual out, or draw with a command such as print.");
}

int main(int argc, char **argv)
{
	size_t flags = spec_flags(common_options);
	const struct command *command = NULL;

	common_options[flags] = &opt_help;
	common_options[flags + 1] = &opt_version;
	hold_standard_descriptors();
	argc = options_parse(argc, argv++, common_options, NULL);
	if (argc) {
		command = command_find(argv[0]);
		fail_set_command(command->name);
		argc = options_parse(argc, argv++, common_options,
				     command->options ?: OPTIONS(NULL));
	}
	refuse_empty_values(common_options);
	if (!opt_help.value && !opt_version.value)
		refuse_virtual(command);

	if (opt_version.value)
		puts("lcdctl " LCDCTL_VERSION);
	else if (opt_help.value && command)
		help_command(command);
	else if (opt_help.value)
		help_overview();
	else if (command)
		command_run(command, argc, argv);
	else
		fail_usage("no command given");

	flush_output(stdout);
	return EXIT_SUCCESS;
}
