/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Waiting for an I2C adapter or a GPIO chip. It listens to the kernel, and so needs no udev.
 */
#ifndef LCDCTL_HOTPLUG_H
#define LCDCTL_HOTPLUG_H

#include <stdbool.h>

/* Return: a socket on which all that is plugged in from now on shows, or -1 with errno set. */
int hotplug_listen(void);

/* Return: whether one came within @timeout_ms, which may be FOREVER. A stop ends the wait too. */
bool hotplug_wait(int socket, int timeout_ms);

#endif /* LCDCTL_HOTPLUG_H */
