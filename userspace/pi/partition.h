/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Where a Raspberry Pi's boot partition is mounted.
 */
#ifndef LCDCTL_PARTITION_H
#define LCDCTL_PARTITION_H

#include <stdbool.h>

#define BOOT_FIRMWARE	"/boot/firmware"

/* From now on, the system in question is the one whose files are under @path. */
void boot_set_root(const char *path);

/* Return: where the boot partition is mounted, or NULL if there is none. */
const char *boot_directory(void);

/* Return: where the boot partition should be mounted but is not, or NULL. */
const char *boot_unmounted(void);

/* Return: whether the system is a Raspberry Pi's, by its device tree or by its boot partition. */
bool machine_is_pi(void);

#endif /* LCDCTL_PARTITION_H */
