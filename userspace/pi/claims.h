/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Which device uses a pin, according to the device tree. Asking the GPIO chip would not do: on a
 * Raspberry Pi it reports a pin as free even while a bus is using that pin.
 */
#ifndef LCDCTL_CLAIMS_H
#define LCDCTL_CLAIMS_H

#include <stdbool.h>
#include <stddef.h>

#include "lib/bus/gpio-chip.h"

/* The @property of a pin that the pin controller routes to a device */
#define CLAIM_ROUTED	"pinctrl-0"

/**
 * struct claim - a pin that an enabled node names
 * @line: the pin's number on the chip
 * @node: the path of that node
 * @property: the node's property that names the pin: CLAIM_ROUTED, or a list of GPIOs
 * @next: the chip's next claim, or NULL
 */
struct claim {
	unsigned int line;
	const char *node;
	const char *property;
	const struct claim *next;
};

/*
 * @chip is the name of a GPIO chip, such as "gpiochip0".
 *
 * Return: the first claim on that chip's pins, or NULL. Claims are never freed.
 */
const struct claim *claims_on_chip(const char *chip);

/* Return: the first claim on the pins of the chip that has this node in the tree, or NULL. */
const struct claim *claims_on_node(const char *node);

/* Return: the claim of a bus or other device that @line is routed to now, or NULL. */
const struct claim *claim_of_bus(const struct claim *claims, unsigned int line);

/* Return: another claim that routes the pin of @claim, even one from the same node; or NULL. */
const struct claim *claim_conflict(const struct claim *claims, const struct claim *claim);

/* Return: a new string that names the pin's user, and on a second line says how to free it. */
char *claim_explain(const struct claim *claim);

/* The header and its claims, for the library's direct mode */
extern const struct gpio_board pi_gpio_board;

#endif /* LCDCTL_CLAIMS_H */
