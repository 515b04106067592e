/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Test patterns. They use only ASCII, ROM codes and user glyphs, so they look
 * the same whatever the ROM setting and the switches are.
 */
#ifndef LCDCTL_PATTERNS_H
#define LCDCTL_PATTERNS_H

#include "lib/layout/field.h"

#define PATTERNS	8

/**
 * struct pattern - something to look at
 * @name: what the user types
 * @draw: fills in a blank field, and defines the glyphs that it needs
 * @expect: what should be seen, and what anything else means
 * @preview: the terminal can show it too
 * @needs_slots: it is for a module that has some
 * @color: for a coloured backlight only: what that is to show; otherwise 0
 */
struct pattern {
	const char *name;
	void (*draw)(struct field *field, const struct pattern *pattern);
	const char *expect;
	bool preview;
	bool needs_slots;
	u32 color;
};

extern const struct pattern patterns[PATTERNS];

#endif /* LCDCTL_PATTERNS_H */
