/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Running another program and waiting for it. No shell is involved.
 */
#ifndef LCDCTL_PROCESS_H
#define LCDCTL_PROCESS_H

#include <stdbool.h>

bool program_exists(const char *name);

/* Shows the command, runs it and waits. Return: whether it succeeded. */
bool program_run(const char *const *words);

#endif /* LCDCTL_PROCESS_H */
