/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Waiting, for commands that run until they are stopped: by a signal, by the
 * reader of their output going away, or by the display going away. A signal is
 * taken only here, so that it never cuts an update or a strobe short.
 */
#ifndef LCDCTL_STOP_H
#define LCDCTL_STOP_H

#include <poll.h>
#include <stdbool.h>
#include <stdio.h>

#define FOREVER	(-1)

/* From now on, SIGINT, SIGTERM, SIGHUP and a closed pipe on standard output ask for a stop. */
void stop_catch(void);

/* From now on, a hang-up on the display's descriptor @fd asks for a stop too. -1 watches none. */
void stop_watch(int fd);

bool stop_requested(void);

/* Return: whether a wait has seen the display's descriptor hang up. */
bool stop_unplugged(void);

/* These waits return false if a stop is asked for. A hang-up on a descriptor ends a wait too. */
bool stop_poll_many(struct pollfd *fds, size_t count, int timeout_ms);
bool stop_poll(int fd, short events, int timeout_ms);
bool stop_sleep(int ms);

#define IDLE_TASK_FDS	2

/**
 * struct idle_task - work that goes on during the waits, and does not cut them short
 * @begin: is called first, once stop signals are caught; or NULL
 * @run: is called as a wait starts, and when one of @fds can be read. It returns after how many
 *	 milliseconds it must be called again, or FOREVER. Its own waits do not call it.
 * @fds: descriptors, or -1
 */
struct idle_task {
	void (*begin)(void);
	int (*run)(void);
	int fds[IDLE_TASK_FDS];
};

/* There is one task at most, or NULL. It only runs after stop_catch(), so it can tidy up. */
void stop_set_idle_task(const struct idle_task *task);

/*
 * Return: a buffered stream on @fd. After a stop, it drops output rather than wait for a reader.
 * Only a terminal gets a moment more.
 */
FILE *stop_stream(int fd);

/* Return: the time in milliseconds on a monotonic clock, for time-outs. */
long long now_ms(void);

#endif /* LCDCTL_STOP_H */
