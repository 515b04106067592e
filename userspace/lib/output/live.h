/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The virtual display on standard output. A terminal follows it while the command waits. As the
 * program ends, the last screen is left there, or is printed as text if there is no terminal.
 */
#ifndef LCDCTL_LIVE_H
#define LCDCTL_LIVE_H

#include "scene.h"

/* Return: NULL, or a problem. */
char *live_start(const struct scene *blank);
void live_update(const struct scene *scene);

/* No more updates will come. */
void live_settle(bool was_covered);

/*
 * Leaves the last screen. The program must call this as it ends, for any reason, if it has opened
 * the virtual display. Return: NULL, or a problem.
 */
char *live_finish(bool succeeded);

#endif /* LCDCTL_LIVE_H */
