/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backlight's time-out. The driver starts it again at every change, so it
 * would never end under figures that tick and pages that turn.
 */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "layout/field.h"
#include "values.h"

/**
 * struct light - all zero to begin with
 * @used: when it last had a reason to shine, as from now_ms()
 * @gist: a digest of what would be such a reason if it changed
 * @level: its setting when it was last looked at
 * @resting: the setting that it gets back, if the time-out has put it out; otherwise 0
 */
struct light {
	u64 used;
	u32 gist;
	u32 level;
	u32 resting;
};

/* Return: when it is to go out, or NEVER. */
u64 light_update(struct light *light, const struct field *field, const struct values *values,
		 u64 now);

/* Brings back a light that has timed out, but not one that was switched off. */
void light_wake(struct light *light, struct display *display, u64 now);

#endif /* LCDCTL_LIGHT_H */
