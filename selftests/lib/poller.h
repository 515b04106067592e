/* SPDX-License-Identifier: GPL-2.0 */
/* A process that sleeps in poll(), for tests of what must wake it. */
#ifndef LIB_POLLER_H
#define LIB_POLLER_H

#include <sys/types.h>

/* Returns once it sleeps. It has no other file of the test's, so it keeps no cover alive. */
pid_t poller_start(int fd);
/* Waits for it. Returns the events that woke it, or 0 if it slept until its time-out. */
int poller_finish(pid_t poller);

#endif /* LIB_POLLER_H */
