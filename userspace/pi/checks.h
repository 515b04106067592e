/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The checks of the system that both setup and doctor make. They report through finding.h.
 */
#ifndef LCDCTL_CHECKS_H
#define LCDCTL_CHECKS_H

#include "config.h"
#include "finding.h"

/* What the owner of a parallel module may need to know, once the kernel has its pins or address */
#define OLD_SCRIPT_HINT \
	"If a Python script drives the display itself, run: python3 -m textlcd.run SCRIPT"

/* modules.c. Return: whether the driver is loaded, built in, or installed for this kernel. */
bool check_module(void);
/* Reports a driver that is installed without the module for "attach --i2c" and "--gpio". */
void check_attach_module(void);
/* Return: whether this kernel is not installed, as in a chroot, and one that is has the driver. */
bool module_awaits_other_kernel(void);

/* usb.c. @if_taken is the verdict on an adapter that has no port. */
void check_usb_adapters(enum verdict if_taken);

/* pending.c. Return: whether displays are running, but none is as the dtoverlay @line says. */
bool line_awaits_reboot(const struct config *config, const struct config_line *line);

/* Return: whether /dev/lcd@index has that size. A value that is NULL fits any. */
bool display_has_size(unsigned int index, const char *columns, const char *rows);

#endif /* LCDCTL_CHECKS_H */
