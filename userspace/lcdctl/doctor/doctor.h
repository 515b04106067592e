/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The checks of "lcdctl doctor". They only look.
 */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include <stdbool.h>

#include "message.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

enum verdict { FINE, NOTE, PROBLEM };

/* Prints a finding; its cure follows on further lines. */
__printf(2, 3) void finding(enum verdict verdict, const char *format, ...);

/* Return: whether the driver is loaded, built in, or installed for this kernel. */
bool check_module(void);

/* Return: whether the device tree describes a display of ours, working or not. */
bool check_descriptions(void);

/* Says why config.txt has put no display into the device tree. */
void check_boot_config(void);

/* Who holds the pins that a node of the device tree names, or that --gpio does */
void check_node_pins(const char *node);
void check_wiring(const char *text);

#endif /* LCDCTL_DOCTOR_H */
