/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The names of systemd's units for a display.
 */
#ifndef LCDCTL_UNITS_H
#define LCDCTL_UNITS_H

#define BY_LABEL	"/dev/textlcd/by-label/"
#define ATTACH_UNIT	"textlcd-attach@"
#define DISPLAY_UNIT	"textlcd-display@"
#define STATUS_UNIT	"textlcd-status@"
#define MAX_UNITS	16

/* This follows the mention of attach's options, for a display on a Pi that no overlay can reach. */
#define DISPLAY_UNIT_HINT \
	"To have it at every boot, put those options after OPTIONS= in /etc/textlcd/usb.conf,\n" \
	"and run: sudo systemctl enable --now " DISPLAY_UNIT "usb"

/**
 * struct units - a set of textlcd's services
 * @names: their names; NULL ends them
 */
struct units {
	const char *names[MAX_UNITS + 1];
};

/* Adds @name to the set. NULL is ignored, and so is a service that is not textlcd's. */
void units_add(struct units *units, const char *name);

/* Return: the instance of a unit that stands for @path under /dev, as systemd-escape has it. */
char *unit_instance(const char *path);

#endif /* LCDCTL_UNITS_H */
