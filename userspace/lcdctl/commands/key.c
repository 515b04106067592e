// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "command.h"
#include "lcdctl/cli/flags.h"
#include "lcdctl/cli/input.h"
#include "lib/base/stop.h"

static struct opt opt_for = { "for", 0, "SECONDS", "how long to wait (forever)", .unit = "s" };

static void run_key(int argc, char **argv)
{
	long long patience = option_duration(&opt_for, NO_END);
	/* A key wakes the light, which is a change. The virtual display would only draw a blank. */
	struct display *display = open_chosen(!opt_virtual.value);
	struct keys keys = {};
	struct key key;

	stop_catch();
	need_keys(&keys, display);
	key = await_key(&keys, now_ms() + patience);
	if (stop_unplugged())
		check_problem(display_close(display));
	if (!key.code)
		exit(EXIT_FAILURE);
	puts(key_name(key.code));
}

const struct command key_command = {
	.name = "key",
	.summary = "Wait for a key, and print its name",
	.details = "That is up, down, left, right, select, back, or a name such as KEY_MUTE.\n"
		   "A knob is up and down. The exit status is 1 if no key came.",
	.example = "lcdctl key --for 10 --input /dev/input/event0",
	.options = OPTIONS(&opt_for, &opt_input),
	.run = run_key,
};
