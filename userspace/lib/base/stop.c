// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "memory.h"
#include "protocol/clock.h"
#include "stop.h"

/* A serial console at 115200 baud empties its buffer in this time. */
#define TERMINAL_PATIENCE_MS	400

enum { DISPLAY, OUTPUT, IDLE_TASK, WATCHED = IDLE_TASK + IDLE_TASK_FDS };

static struct pollfd watched[IDLE_TASK] = { [DISPLAY].fd = -1, [OUTPUT].fd = -1 };
static const struct idle_task *idle_task;
static bool catching;
static sigset_t caught;
static atomic_bool stopping;
static bool unplugged;

static void take_signal(int number)
{
	stopping = true;
}

void stop_catch(void)
{
	static const int stops[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	const struct sigaction take = { .sa_handler = take_signal };
	struct sigaction before;
	struct stat output;

	for (size_t i = 0; i < ARRAY_SIZE(stops); i++) {
		/* A signal that the parent ignored, as nohup does SIGHUP, stays ignored. */
		if (sigaction(stops[i], NULL, &before) || before.sa_handler == SIG_IGN)
			continue;
		sigaddset(&caught, stops[i]);
		sigprocmask(SIG_BLOCK, &caught, NULL);
		sigaction(stops[i], &take, NULL);
	}

	/* Losing the output's reader counts as a hang-up, so under nohup it is no stop. */
	if (sigismember(&caught, SIGHUP) && !fstat(STDOUT_FILENO, &output) &&
	    S_ISFIFO(output.st_mode))
		watched[OUTPUT].fd = STDOUT_FILENO;

	if (idle_task && idle_task->begin && !catching)
		idle_task->begin();
	catching = true;
}

void stop_watch(int fd)
{
	watched[DISPLAY].fd = fd;
}

void stop_set_idle_task(const struct idle_task *task)
{
	idle_task = task;
	if (idle_task && idle_task->begin && catching)
		idle_task->begin();
}

/* Runs the handler for any stop signal that waits. Return: a mask that unblocks those signals. */
static sigset_t take_pending_signals(void)
{
	sigset_t blocked, open;

	sigprocmask(SIG_UNBLOCK, &caught, &blocked);
	sigprocmask(SIG_SETMASK, &blocked, &open);
	return open;
}

static void wait_for(struct pollfd *fds, size_t count, int timeout_ms)
{
	sigset_t open = take_pending_signals();
	int ms = stopping ? 0 : timeout_ms;
	struct timespec timeout = { ms / 1000, ms % 1000 * NSEC_PER_MSEC };

	/* With valid arguments, only a signal or a lack of memory makes ppoll() fail. */
	if (ppoll(fds, count, ms < 0 ? NULL : &timeout, &open) < 0 && errno != EINTR)
		out_of_memory();
	/* ppoll() leaves a signal pending if it has anything else to report. */
	take_pending_signals();
}

/* Return: whether anything but @task's descriptors or the time has ended the wait. */
static bool poll_once(struct pollfd *fds, size_t count, int timeout_ms,
		      const struct idle_task *task)
{
	struct pollfd all[WATCHED + count];

	memcpy(all, watched, sizeof(watched));
	for (int i = 0; i < IDLE_TASK_FDS; i++)
		all[IDLE_TASK + i] = (struct pollfd){ task ? task->fds[i] : -1, POLLIN };
	memcpy(all + WATCHED, fds, count * sizeof(*fds));
	wait_for(all, WATCHED + count, timeout_ms);
	memcpy(fds, all + WATCHED, count * sizeof(*fds));

	unplugged |= all[DISPLAY].revents;
	if (unplugged || all[OUTPUT].revents)
		stopping = true;
	for (size_t i = 0; i < count; i++)
		if (fds[i].revents)
			return true;
	return stopping;
}

static void poll_with_task(struct pollfd *fds, size_t count, int timeout_ms)
{
	long long end = timeout_ms < 0 ? LLONG_MAX : now_ms() + timeout_ms, wait_ms;
	const struct idle_task *task = idle_task;

	idle_task = NULL;
	do {
		int due_ms = task->run();

		wait_ms = clamp(end - now_ms(), 0LL, (long long)(due_ms < 0 ? INT_MAX : due_ms));
	} while (!poll_once(fds, count, wait_ms, task) && now_ms() < end);
	idle_task = task;
}

bool stop_poll_many(struct pollfd *fds, size_t count, int timeout_ms)
{
	if (idle_task && catching)
		poll_with_task(fds, count, timeout_ms);
	else
		poll_once(fds, count, timeout_ms, NULL);
	return !stopping;
}

bool stop_poll(int fd, short events, int timeout_ms)
{
	return stop_poll_many(&(struct pollfd){ .fd = fd, .events = events }, 1, timeout_ms);
}

bool stop_sleep(int ms)
{
	return stop_poll(-1, 0, ms);
}

bool stop_requested(void)
{
	return !stop_sleep(0);
}

bool stop_unplugged(void)
{
	return unplugged;
}

/* write() can block even after poll() has reported room, so the stop signals may interrupt it. */
static ssize_t write_some(int fd, const char *bytes, size_t length)
{
	sigset_t blocked;
	ssize_t done;

	sigprocmask(SIG_UNBLOCK, &caught, &blocked);
	done = write(fd, bytes, min(length, PIPE_BUF));
	sigprocmask(SIG_SETMASK, &blocked, NULL);
	return done;
}

/* glibc forbids a negative result, and musl takes no other for an error. */
#ifdef __GLIBC__
#define STREAM_ERROR	0
#else
#define STREAM_ERROR	(-1)
#endif

static ssize_t stream_write(void *cookie, const char *bytes, size_t length)
{
	struct pollfd output = { .fd = (long)cookie, .events = POLLOUT };

	for (size_t at = 0; at < length;) {
		ssize_t done;

		if (!stop_poll_many(&output, 1, FOREVER) && !output.revents &&
		    (!isatty(output.fd) || poll(&output, 1, TERMINAL_PATIENCE_MS) <= 0))
			break;

		done = write_some(output.fd, bytes + at, length - at);
		if (done >= 0) {
			at += done;
		} else if (errno == EPIPE) {
			stopping = true;
			break;
		} else if (errno != EINTR && errno != EAGAIN) {
			return STREAM_ERROR;
		}
	}
	return length;
}

FILE *stop_stream(int fd)
{
	FILE *stream = fopencookie((void *)(long)fd, "w",
				   (cookie_io_functions_t){ .write = stream_write });

	if (!stream)
		out_of_memory();
	return stream;
}

long long now_ms(void)
{
	return textlcd_now() / NSEC_PER_MSEC;
}
