// SPDX-License-Identifier: GPL-2.0

/* Newer versions of musl define struct statx again in <sys/stat.h>, so that must stay out. */
#include <linux/fcntl.h>
#include <linux/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "syscalls.h"

void close_from(int first)
{
	if (!syscall(SYS_close_range, first, ~0U, 0))
		return;
	/* Linux before 5.9 lacks the call, and a container may forbid it. */
	for (long fd = sysconf(_SC_OPEN_MAX) - 1; fd >= first; fd--)
		close(fd);
}

bool is_mount_point(const char *path)
{
	struct statx state;

	return !syscall(SYS_statx, AT_FDCWD, path, 0, 0, &state) &&
	       state.stx_attributes & STATX_ATTR_MOUNT_ROOT;
}
