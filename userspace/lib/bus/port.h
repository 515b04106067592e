/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The serial port of a Newhaven module.
 */
#ifndef LCDCTL_PORT_H
#define LCDCTL_PORT_H

#include <stdbool.h>
#include <sys/stat.h>

#include "lib/base/message.h"
#include "portable.h"

#include "lib/base/message.h"

#define PORT_CONSOLE_CURE \
	"Remove its console= from the kernel's command line, and reboot. On a Raspberry Pi:\n" \
	"sudo raspi-config, Interface Options, Serial Port: login shell no, hardware yes."

/* Opens any tty. Return: NULL, or a problem. */
__must_check char *port_open(const char *path, int *fd);

/* Opens and locks a tty. It refuses the console, and a port that has a line discipline set. */
__must_check char *port_claim(const char *path, int *fd);

bool is_serial_port(const struct stat *st);
bool port_is_console(dev_t device);

/* Raw 8N1 without flow control. Return: 0 or a negative error number, here and below. */
int port_set_baud(int fd, unsigned int baud);

/* Return: the problem for such an @error. */
char *port_explain_baud(const char *path, unsigned int baud, int error);

/* Returns when the bytes have left the wire. */
int port_send(int fd, const void *bytes, size_t length);

#endif /* LCDCTL_PORT_H */
