/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finding the GPIO chip that a display is wired to.
 */
#ifndef LCDCTL_GPIO_CHIP_H
#define LCDCTL_GPIO_CHIP_H

#include "gpio-lines.h"
#include "lib/spec/spec.h"

/**
 * struct gpio_board - what the caller knows of the machine's pins
 * @usual_chip: ends "no GPIO chip has the label ..." if the usual chip is missing
 * @is_usual_chip: says whether the chip with this label is the one for a spec that names none
 * @line_owner: returns a new string that names a bus which has a line although its chip calls it
 *		free, and says how to get it; or NULL. @chip is a name such as "gpiochip0".
 */
struct gpio_board {
	const char *usual_chip;
	bool (*is_usual_chip)(const char *label);
	char *(*line_owner)(const char *chip, unsigned int line);
};

/* Opens the chip, and checks that it has all the lines. Return: NULL, or a problem. */
char *gpio_chip_open(const struct spec *spec, const struct gpio_board *board,
		     struct gpio_lines **chip);

/* Return: how to get a line back from @holder. */
const char *gpio_holder_cure(const char *holder);

#endif /* LCDCTL_GPIO_CHIP_H */
