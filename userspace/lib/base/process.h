/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Running another program and waiting for it. No shell is involved.
 */
#ifndef LCDCTL_PROCESS_H
#define LCDCTL_PROCESS_H

#include <stdbool.h>

bool program_exists(const char *name);

/* Runs the command and waits. Return: whether it succeeded. */
bool program_run_quietly(const char *const *words);

/* Likewise, but shows the command first. */
bool program_run(const char *const *words);

#endif /* LCDCTL_PROCESS_H */
