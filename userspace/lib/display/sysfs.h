/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The displays that the kernel's driver has, as sysfs lists them. Each is known by its index, the
 * N of /dev/lcdN. lookup.h has those that can be opened from here.
 */
#ifndef LCDCTL_SYSFS_H
#define LCDCTL_SYSFS_H

#include <stddef.h>

#define SYSFS_DISPLAY	"/sys/class/textlcd/lcd%u"
#define DISPLAY_NODE	"/dev/lcd%u"
#define NO_DISPLAY	(-1)

/* Return: how many displays there are. @numbers gets a new array of them, lowest first. */
size_t node_list(unsigned int **numbers);

/* Return: the display whose file @attribute in sysfs has @value, or NO_DISPLAY. */
int node_with(const char *attribute, const char *value);

/* Return: the number that the next new display gets. */
unsigned int node_next(void);

#endif /* LCDCTL_SYSFS_H */
