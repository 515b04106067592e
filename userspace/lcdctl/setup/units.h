/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The names of systemd's units for a display.
 */
#ifndef LCDCTL_UNITS_H
#define LCDCTL_UNITS_H

#define SETTINGS_DIR	"/etc/textlcd"
#define BY_LABEL	"/dev/textlcd/by-label/"

/* Return: the instance of a unit that stands for @path under /dev, as systemd-escape has it. */
char *unit_instance(const char *path);

#endif /* LCDCTL_UNITS_H */
