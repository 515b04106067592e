/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The keys that --input chooses. An error ends the program.
 */
#ifndef LCDCTL_CLI_INPUT_H
#define LCDCTL_CLI_INPUT_H

#include <limits.h>

#include "lib/keys/keys.h"
#include "options.h"

/* A time that never comes. Another can be added to it. */
#define NO_END	(LLONG_MAX / 2)

extern struct opt opt_input;

/* Return: whether any key can come. */
bool offer_keys(struct keys *keys, struct display *display);

/* The same for a command that cannot do without. */
void need_keys(struct keys *keys, struct display *display);

/* Return: the next key; or none at the time @due of now_ms(), or once a stop is asked for. */
struct key await_key(struct keys *keys, long long due);

/* Return: the time that @opt gives in ms: NO_END for "forever", and @fallback without it. */
long long option_duration(const struct opt *opt, long long fallback);

#endif /* LCDCTL_CLI_INPUT_H */
