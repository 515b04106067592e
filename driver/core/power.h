/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The first and the last thing on the glass, and the dark in between.
 */
#ifndef TEXTLCD_POWER_H
#define TEXTLCD_POWER_H

#include <linux/notifier.h>
#include <linux/pm.h>

#include "bus.h"

/**
 * struct textlcd_power - how a display begins and ends
 * @reboot: hears of the end
 * @halting: that is a halt or a power-off
 * @messages: copies that the display owns; NULL stands for an empty one
 */
struct textlcd_power {
	struct notifier_block reboot;
	bool halting;
	const char *messages[TEXTLCD_MESSAGES];
};

/* Puts the greeting on the shared screen. Once the node is there, this needs the lock. */
void textlcd_greet(struct textlcd *lcd);
/* Replaces a message with @length bytes of @text. Return: 0 or -ENOMEM. */
int textlcd_set_message(struct textlcd *lcd, enum textlcd_message which, const char *text,
			size_t length);
void textlcd_start(struct textlcd *lcd);
/* Afterwards nothing touches the bus. */
void textlcd_stop(struct textlcd *lcd);

extern const struct dev_pm_ops textlcd_pm_ops;

#endif /* TEXTLCD_POWER_H */
