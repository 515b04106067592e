/* SPDX-License-Identifier: GPL-2.0 */
/*
 * System calls for which glibc has a function and musl has none. The LCDproc plug-in uses
 * this file too.
 */
#ifndef LCDCTL_SYSCALLS_H
#define LCDCTL_SYSCALLS_H

#include <errno.h>
#include <stdbool.h>

/* Makes the call again as long as a signal interrupts it. Return: its last result. */
#define UNINTERRUPTED(call) ({				\
	long result_;					\
							\
	do {						\
		result_ = (call);			\
	} while (result_ < 0 && errno == EINTR);	\
	result_;					\
})

/* Closes @first, and every descriptor above it. */
void close_from(int first);

bool is_mount_point(const char *path);

#endif /* LCDCTL_SYSCALLS_H */
