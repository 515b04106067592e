/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What is behind a Raspberry Pi's 40-pin header: the nodes that the overlays land on,
 * and their devices. Each function returns a new string, or NULL if there is no such thing.
 */
#ifndef LCDCTL_HEADER_H
#define LCDCTL_HEADER_H

#include "lib/bus/gpio-chip.h"
#include "lib/spec/spec.h"

#define HEADER_TXD	14
#define HEADER_RXD	15

/* Return: whether the GPIO chip with this label is the header's. */
bool header_has_chip(const char *label);

char *header_gpio_node(void);
char *header_i2c_node(void);
char *header_uart_node(void);

/* Gives @spec the overlay parameters that lead to its I2C bus, unless that is the header's. */
void header_name_i2c_bus(struct spec *spec);

/* These return paths under /dev, whose numbers differ between boards and kernels. */
char *header_gpio_chip(void);
char *header_i2c_bus(void);
char *header_tty(void);

/* Return: whether "serial0" in /dev and in cmdline.txt is not the header's UART, as on a Pi 5. */
bool header_is_not_serial0(void);

/* Return: whether the header has the mini UART, whose baud rate drifts without enable_uart=1. */
bool header_uart_is_mini(void);

#endif /* LCDCTL_HEADER_H */
