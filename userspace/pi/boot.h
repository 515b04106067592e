/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Where a Raspberry Pi's firmware finds its files. Strings that are returned are new ones.
 */
#ifndef LCDCTL_BOOT_H
#define LCDCTL_BOOT_H

#include <stddef.h>

#include "config.h"
#include "partition.h"

char *boot_config_path(void);

/* Return: the file for the user's own lines: config.txt, or one that it includes for them. */
const char *boot_user_config_path(const struct config *config);

/* Return: whether the comment at the top of config.txt asks not to edit the file. */
bool boot_config_is_not_for_users(const struct config *config);

char *boot_cmdline_path(const struct config *config);

/* Return: what comes before an overlay's name in its path. */
char *boot_overlay_prefix(const struct config *config);

/* Return: whether the header's UART is of no use until enable_uart=1 is added. */
bool boot_uart_is_off(const struct config *config);

/* Return: the same, were @line not there. */
bool boot_uart_needs(const struct config *config, const struct config_line *line);

/* Return: the word of @cmdline that makes the header's UART a console, or NULL. */
const char *boot_find_console(const char *cmdline, size_t *length);

#endif /* LCDCTL_BOOT_H */
