/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Giving a display on I2C or GPIO to the kernel's driver, through the module textlcd-attach.
 * Only root may. A function that returns a string returns NULL, or a problem.
 */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "lib/bus/gpio-chip.h"
#include "lib/spec/spec.h"

/**
 * struct attachment - a display that has been attached
 * @folder: its folder in configfs
 * @index: the N of its /dev/lcdN
 */
struct attachment {
	const char *folder;
	unsigned int index;
};

/* Loads the modules, and makes the display. After a problem, nothing of it is left. */
char *attachment_create(struct attachment *made, const struct spec *spec,
			const struct gpio_board *board);

/* Return: whether the display with @index was attached. If so, @found is filled in. */
bool attachment_find(struct attachment *found, unsigned int index);

/* Return: false once someone has detached it. One whose adapter was unplugged is still there. */
bool attachment_exists(const struct attachment *attachment);

char *attachment_remove(const struct attachment *attachment);

/* Removes what is left of displays that were unplugged, and of runs that were killed. */
void attachments_tidy(void);

#endif /* LCDCTL_ATTACH_H */
