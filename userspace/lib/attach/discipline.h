/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Giving a Newhaven module on a serial port to the kernel's driver, as a line discipline. That
 * lasts while someone holds the port open. A function that returns a string returns a problem.
 */
#ifndef LCDCTL_DISCIPLINE_H
#define LCDCTL_DISCIPLINE_H

#include "lib/spec/spec.h"

/* Makes the display. *@port gets the open port, and *@index the N of /dev/lcdN. */
char *discipline_attach(const struct spec *spec, int *port, unsigned int *index);

/* Return: 0, or a negative error number. */
int discipline_detach(int port);

#endif /* LCDCTL_DISCIPLINE_H */
