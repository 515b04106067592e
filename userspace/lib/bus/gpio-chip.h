/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finding the GPIO chip that a display is wired to.
 */
#ifndef LCDCTL_GPIO_CHIP_H
#define LCDCTL_GPIO_CHIP_H

#include "gpio-lines.h"
#include "lib/spec/spec.h"

/* Opens the chip, and checks that it has all the lines. Return: NULL, or what is wrong. */
const char *gpio_chip_open(const struct spec *spec, struct pins **chip);

/* Return: whether the chip with this label is that of a Raspberry Pi's header. */
bool gpio_chip_is_header(const char *label);

/* Return: how to get a line back from @holder. */
const char *gpio_holder_cure(const char *holder);

#endif /* LCDCTL_GPIO_CHIP_H */
