/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The checks of "lcdctl doctor". They only look, and report through pi/finding.h.
 */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include <sys/stat.h>

#include "lib/spec/spec.h"
#include "pi/checks.h"
#include "pi/partition.h"

static inline const char *rate_cure(void)
{
	if (machine_is_pi())
		return "Give its overlay i2c_gpio, for a bus of its own; or take out the line\n"
		       "in config.txt that makes this bus faster. Then reboot.";
	return "Give the module a bus of 50 kHz or less, or use its serial input.";
}

/* Return: where the user changes what the device tree has. */
static inline const char *tree_source(void)
{
	return machine_is_pi() ? "config.txt" : "the device tree";
}

static inline bool is_plain_file(const char *path)
{
	struct stat st;

	return !stat(path, &st) && S_ISREG(st.st_mode);
}

/* probe.c. Return: how many displays of ours the device tree describes, working or not. */
unsigned int check_descriptions(void);

/* boot.c. @described is that number; with @lacking, it is a problem if no line applies. */
void check_boot_config(unsigned int described, bool lacking);

/* displays.c */
void check_display(unsigned int index);
void check_old_scripts(void);

/* names.c */
void check_label(unsigned int index);
void check_plain_files(void);

/* log.c. @device and @source are what lines there start with, such as "textlcd-i2c 1-0028". */
void check_log(unsigned int index, const char *device, bool rate_is_known);
void check_log_access(void);
/* Return: the last message from @source as a new string, or NULL. */
char *log_last_words(const char *source);
bool log_has(const char *words);

/* recorded.c. Return: how many displays /etc/textlcd has, working or not. */
unsigned int check_recorded(void);

/* signature.c */
void check_signature(void);

/* lcdd.c */
void check_lcdd(void);

/* holders.c: who holds a display's pins or address. After a problem, nothing was checked. */
char *check_wiring(const struct spec *spec);
char *check_address(const struct spec *spec);
void check_node_pins(const char *node);
/* Reports a node's pins that are routed to a bus, though the GPIO chip calls them free. */
void check_node_conflicts(const char *node);

/* ports.c: a port that the user names, and the header's, which a display may not need */
char *check_port(const char *path);
void check_header_port(void);

#endif /* LCDCTL_DOCTOR_H */
