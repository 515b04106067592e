/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Waiting, for commands that run until a signal stops them. The signal is
 * taken only here, so that it never cuts an update or a strobe short.
 */
#ifndef LCDCTL_STOP_H
#define LCDCTL_STOP_H

#include <stdbool.h>

#define FOREVER	(-1)

/* From now on, SIGINT, SIGTERM and SIGHUP ask for a stop. */
void stop_catch(void);

bool stop_requested(void);

/* Both return false if a stop is asked for. A hang-up on @fd ends the wait too. */
bool stop_poll(int fd, short events, int timeout_ms);
bool stop_sleep(int ms);

#endif /* LCDCTL_STOP_H */
