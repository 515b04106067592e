/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finding a GPIO chip or a line by its name.
 */
#ifndef LCDCTL_GPIO_CHIP_H
#define LCDCTL_GPIO_CHIP_H

#include "gpio-lines.h"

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

/*
 * Opens a chip by its label, by its path or as gpiochipN; or the usual one if @name is NULL.
 * Return: NULL, or a problem.
 */
char *gpio_chip_open(const char *name, const struct gpio_board *board, struct gpio_lines **chip);

/* Likewise for the chip with the one line that is called @name. */
char *gpio_line_open(const char *name, struct gpio_lines **chip, unsigned int *line);

bool gpio_label_is_shared(const char *label);

/* Return: how to get a line back from @holder. */
const char *gpio_holder_cure(const char *holder);

#endif /* LCDCTL_GPIO_CHIP_H */
