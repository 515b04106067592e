/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the checks of "lcdctl doctor" report.
 */
#ifndef LCDCTL_FINDING_H
#define LCDCTL_FINDING_H

#include <stdbool.h>

#include "lib/base/message.h"

enum verdict { FINE, NOTE, PROBLEM };

/* Prints a finding; its cure follows on further lines. */
__printf(2, 3) void finding(enum verdict verdict, const char *format, ...);

/* Return: how many findings were problems. */
unsigned int finding_problems(void);

/* Return: whether the user may read and write @path. If not, that is a problem. */
bool check_access(const char *path);

#endif /* LCDCTL_FINDING_H */
