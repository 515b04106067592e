/* SPDX-License-Identifier: GPL-2.0 */
/* Processes that keep using a node while it comes and goes. */
#ifndef LIB_HAMMER_H
#define LIB_HAMMER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <sys/types.h>

#define HAMMERS	4

/**
 * struct hammers - a writer, a reader, a caller of ioctls and a user of sysfs
 * @index: the N of the /dev/lcdN that they open next
 * @stop: tells them to end
 * @served: calls that succeeded
 * @cut_off: calls on an open file that found the display gone
 * @pid: the processes
 */
struct hammers {
	atomic_int index;
	atomic_bool stop;
	atomic_uint served;
	atomic_uint cut_off;
	pid_t pid[HAMMERS];
};

/* The result is shared with child processes. */
struct hammers *hammers_start(unsigned int seed);
/* Whether none of them met an error that a removal does not explain. */
bool hammers_stop(struct hammers *hammers);

/* Where abuse is worth its full length. */
bool on_debug_kernel(void);

#endif /* LIB_HAMMER_H */
