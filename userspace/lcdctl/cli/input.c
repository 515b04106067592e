// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <stdlib.h>
#include <strings.h>

#include "input.h"
#include "lib/base/keyboard.h"
#include "lib/base/stop.h"

#define MAX_SECONDS	86400

struct opt opt_input = {
	"input", 0, "DEVICE", "its keys count (the display's own); repeatable"
};

bool offer_keys(struct keys *keys, struct display *display)
{
	bool any;

	if (display->spec.is_virtual && !opt_input.value) {
		keyboard_open();
		atexit(keyboard_give_back);
	}
	any = keys_open(keys, display, opt_input.values);
	check_problem(keys->problem);
	return any;
}

void need_keys(struct keys *keys, struct display *display)
{
	if (offer_keys(keys, display))
		return;
	if (keys->count)
		fail("no input device can be read");
	fail("%s has no keys\n%s", display->name,
	     display->spec.is_virtual ? "Run this in a terminal, or name a device with --input." :
	     "Name a device with --input; 'ls /dev/input/by-*' lists them.");
}

struct key await_key(struct keys *keys, long long due)
{
	for (;;) {
		struct key key = keys_next(keys);
		struct pollfd fds[KEYS_FDS];
		long long next = due;
		size_t count;

		if (stop_requested())
			return (struct key){};
		check_problem(keys->problem);
		if (key.code || now_ms() >= due)
			return key;

		count = keys_watch(keys, fds, &next);
		next = next >= NO_END ? FOREVER : clamp(next - now_ms(), 0LL, 1LL * INT_MAX);
		stop_poll_many(fds, count, next);
	}
}

long long option_duration(const struct opt *opt, long long fallback)
{
	if (!opt->value)
		return fallback;
	if (!strcasecmp(opt->value, "forever"))
		return NO_END;
	return 1000 * option_real(opt, 0.1, MAX_SECONDS, 0);
}
