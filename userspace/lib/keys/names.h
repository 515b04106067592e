/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel's names of keys.
 */
#ifndef LCDCTL_KEY_NAMES_H
#define LCDCTL_KEY_NAMES_H

/* Return: a new string such as "KEY_MUTE"; or the number, for a code that has no name. */
char *key_code_name(unsigned int code);

#endif /* LCDCTL_KEY_NAMES_H */
