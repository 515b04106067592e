/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DIFF_H
#define LCDCTL_DIFF_H

#include "changes.h"

/* Prints the lines that only @before has after a minus, and those of @after after a plus. */
void diff_print(const char *before, const char *after, say_fn say);

#endif /* LCDCTL_DIFF_H */
