/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Why the driver refused a device. A probe says that in the kernel's log, and nowhere else.
 */
#ifndef LCDCTL_REFUSAL_H
#define LCDCTL_REFUSAL_H

#include "lib/spec/properties.h"

/* Return: the log, at its present end; or -1. */
int refusal_listen(void);

/* Return: what @driver has said in @log since, as a problem that names parameters. */
char *refusal_explain(int log, const char *driver, const struct property *properties);

#endif /* LCDCTL_REFUSAL_H */
