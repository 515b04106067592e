/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The virtual display on standard output. A terminal follows it while the command waits. As the
 * program ends, the last screen is left there, or is printed as text if there is no terminal.
 */
#ifndef LCDCTL_LIVE_H
#define LCDCTL_LIVE_H

#include "scene.h"

void live_start(const struct scene *blank);
void live_update(const struct scene *scene);

/* No more updates will come. */
void live_settle(bool was_covered);

#endif /* LCDCTL_LIVE_H */
