/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Whether the firmware will read a parameter's value as it was meant.
 */
#ifndef LCDCTL_VALUES_H
#define LCDCTL_VALUES_H

#include "lib/base/message.h"
#include "pi/dtbo.h"

/**
 * struct objection - what is wrong with a value. The strings are never freed.
 * @fault: a sentence without its subject, the value; NULL if nothing is wrong
 * @cure: a sentence with the right spelling, without its full stop
 * @perhaps: the firmware takes the value, and it may be meant just so
 */
struct objection {
	const char *fault;
	const char *cure;
	bool perhaps;
};

struct objection value_judge(enum dtbo_type type, const char *name, const char *value);

#endif /* LCDCTL_VALUES_H */
