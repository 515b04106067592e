/* SPDX-License-Identifier: GPL-2.0 */
/*
 * GPIO lines. gpio-lines.c holds every difference between libgpiod 1.6 and 2.
 */
#ifndef LCDCTL_GPIO_LINES_H
#define LCDCTL_GPIO_LINES_H

#include <stdbool.h>
#include <stddef.h>

#define GPIO_LINES_MAX	16

struct gpio_lines;

/* Functions that return a pointer return NULL and set errno on failure. */
struct gpio_lines *lines_open(const char *path);
void lines_close(struct gpio_lines *lines);

/* Return: its name in /dev, such as "gpiochip0". */
const char *lines_name(const struct gpio_lines *lines);
const char *lines_label(const struct gpio_lines *lines);
unsigned int lines_count(const struct gpio_lines *lines);

/* Return: the name that the board gives the line, or "". The next call overwrites it. */
const char *lines_line_name(struct gpio_lines *lines, unsigned int offset);

/* Return: who holds the line, or NULL if it is free. */
const char *lines_holder(struct gpio_lines *lines, unsigned int offset);

/* Takes the lines as outputs, all low. Return: 0 or a negative error number, here and below. */
int lines_request(struct gpio_lines *lines, const unsigned int *offsets, size_t count);

/*
 * Bit n of @levels is for the line that was nth in the request. The lines are
 * read back, so that they have moved even if writes are posted, as on a Pi 5.
 */
int lines_set(struct gpio_lines *lines, unsigned int levels);

/* Makes all the lines inputs, or outputs at @levels. */
int lines_turn(struct gpio_lines *lines, bool input, unsigned int levels);

/* Return: the real levels of the lines, ordered as for lines_set(), or a negative error number. */
int lines_get(struct gpio_lines *lines);

#endif /* LCDCTL_GPIO_LINES_H */
