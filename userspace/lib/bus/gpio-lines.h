/* SPDX-License-Identifier: GPL-2.0 */
/*
 * GPIO lines. pins.c holds every difference between libgpiod 1.6 and 2.
 */
#ifndef LCDCTL_PINS_H
#define LCDCTL_PINS_H

#include <stdbool.h>
#include <stddef.h>

#define PINS_MAX	16

struct pins;

/* Functions that return a pointer return NULL and set errno on failure. */
struct pins *pins_open(const char *path);
void pins_close(struct pins *pins);

/* Return: its name in /dev, such as "gpiochip0". */
const char *pins_name(const struct pins *pins);
const char *pins_label(const struct pins *pins);
unsigned int pins_count(const struct pins *pins);

/* Return: who holds the line, or NULL if it is free. */
const char *pins_holder(struct pins *pins, unsigned int offset);

/* Takes the lines as outputs, all low. Return: 0 or a negative error number, here and below. */
int pins_request(struct pins *pins, const unsigned int *offsets, size_t count);

/*
 * Bit n of @levels is for the line that was nth in the request. The lines are
 * read back, so that they have moved even if writes are posted, as on a Pi 5.
 */
int pins_set(struct pins *pins, unsigned int levels);

/* Makes all the lines inputs, or outputs at @levels. */
int pins_turn(struct pins *pins, bool input, unsigned int levels);

/* Return: the real levels of the lines, ordered as for pins_set(), or a negative error number. */
int pins_get(struct pins *pins);

#endif /* LCDCTL_PINS_H */
