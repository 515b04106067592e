/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The checks of "lcdctl doctor". They only look, and report through pi/finding.h.
 */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "pi/checks.h"

/* probe.c. Return: how many displays of ours the device tree describes, working or not. */
unsigned int check_descriptions(void);

/* boot.c. @described is that number; with @lacking, it is a problem if no line applies. */
void check_boot_config(unsigned int described, bool lacking);

/* displays.c */
void check_display(unsigned int index);
void check_old_scripts(void);

/* holders.c: who holds the pins that a node or --gpio names, or the address in --i2c */
void check_node_pins(const char *node);
void check_wiring(void);
void check_address(void);
/* And which of a node's pins are routed to a bus, though the GPIO chip calls them free */
void check_node_rivals(const char *node);

/* ports.c: a port that the user names, and the header's, which a display may not need */
void check_port(const char *path);
void check_header_port(void);

#endif /* LCDCTL_DOCTOR_H */
