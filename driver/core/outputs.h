/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A parallel display's backlight and contrast, on a GPIO or PWM of their own.
 */
#ifndef TEXTLCD_OUTPUTS_H
#define TEXTLCD_OUTPUTS_H

#include "bus.h"

struct gpio_desc;

/* Takes any of a display's lines, as an output that is off. Return: NULL if it has no such line. */
struct gpio_desc *devm_textlcd_get_line(struct device *dev, const char *name, int index);

/* Also tells the bus's panel what they can do. */
int devm_textlcd_get_outputs(struct textlcd_bus *bus);

/* Sets those that differ from the last time. Return: 0, or the first error. */
int textlcd_outputs_set(struct textlcd_bus *bus, const struct textlcd_look *look);

/* For a repair: has the next call set them all. */
void textlcd_outputs_forget(struct textlcd_bus *bus);

#endif /* TEXTLCD_OUTPUTS_H */
