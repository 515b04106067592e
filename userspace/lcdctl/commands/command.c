// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "command.h"

const struct command *const commands[] = {
	&setup_command,
	&list_command,
	&info_command,
	&show_command,
	&print_command,
	&clear_command,
	&bar_command,
	&big_command,
	&clock_command,
	&marquee_command,
	&notify_command,
	&key_command,
	&menu_command,
	&status_command,
	&glyph_command,
	&cursor_command,
	&display_command,
	&shift_command,
	&backlight_command,
	&contrast_command,
	&rom_command,
	&mode_command,
	&attach_command,
	&detach_command,
	&serial_command,
	&repair_command,
	&test_command,
	&doctor_command,
	NULL
};

const struct command *command_find(const char *name)
{
	for (size_t i = 0; commands[i]; i++)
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
