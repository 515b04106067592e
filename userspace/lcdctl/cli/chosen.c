// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <unistd.h>

#include "chosen.h"
#include "flags.h"
#include "lib/output/live.h"
#include "pi/claims.h"

/* exit() is under way here, and must not be called again. */
static void leave_last_picture(void)
{
	const char *problem = live_finish(!is_failing());

	if (problem) {
		warning("%s", problem);
		_exit(EXIT_FAILURE);
	}
}

struct display *open_display(const struct spec *spec, struct display_use use)
{
	struct display *display;

	if (spec->entry)
		check_usage(spec_panel(spec, &(struct textlcd_panel){}));
	use.board = &pi_gpio_board;
	check_problem(display_open(&display, spec, &use));
	if (spec->is_virtual)
		atexit(leave_last_picture);
	return display;
}

struct display *open_chosen(bool writes)
{
	struct spec spec;

	check_usage(spec_from_flags(&spec));
	return open_display(&spec, (struct display_use){ .writes = writes });
}

u32 get_value(struct display *display, unsigned int request)
{
	u32 value = 0;

	check_problem(display_control(display, request, &value));
	return value;
}
