/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A parallel module's pins, on however many GPIO chips they are.
 */
#ifndef LCDCTL_GPIO_PINS_H
#define LCDCTL_GPIO_PINS_H

#include "gpio-chip.h"
#include "lib/spec/spec.h"

/* A signal's number is that of its setting, counted from DB0. Sets and levels have a bit each. */
#define GPIO_SIGNAL(id)	((id) - SET_D0)
#define GPIO_SIGNALS	(GPIO_SIGNAL(SET_BL) + 1)

/**
 * struct gpio_pins - where each signal is
 * @board: the machine
 * @chips: each signal's chip, or NULL if it is not wired. Signals on one chip share it.
 * @lines: each signal's line there
 * @claimed: the signals that are driven
 */
struct gpio_pins {
	const struct gpio_board *board;
	struct gpio_lines *chips[GPIO_SIGNALS];
	unsigned int lines[GPIO_SIGNALS];
	unsigned int claimed;
};

/* Finds every line of @spec, and takes none. Return: NULL, or a problem, here and below. */
char *gpio_pins_open(struct gpio_pins *pins, const struct spec *spec,
		     const struct gpio_board *board);
void gpio_pins_close(struct gpio_pins *pins);

/* Checks that nobody has the lines of @signals. */
char *gpio_pins_check_free(const struct gpio_pins *pins, unsigned int signals);

/* Takes those of @signals that are wired as outputs, all low. It is called once. */
char *gpio_pins_claim(struct gpio_pins *pins, unsigned int signals);

/* These act on the claimed signals as lines_set(), lines_turn() and lines_get() do. */
int gpio_pins_set(struct gpio_pins *pins, unsigned int levels);
int gpio_pins_turn(struct gpio_pins *pins, bool input, unsigned int levels);
int gpio_pins_get(struct gpio_pins *pins);

#endif /* LCDCTL_GPIO_PINS_H */
