// SPDX-License-Identifier: GPL-2.0

#include "cover-owners.h"
#include "lib/base/file.h"
#include "lib/base/utf8.h"
#include "sysfs.h"

/* The state follows the program's name, which may have brackets of its own. */
static bool is_stopped(int pid)
{
	const char *name_end = strrchr(file_line("/proc/%d/stat", pid), ')');

	return name_end && (!strncmp(name_end, ") T", 3) || !strncmp(name_end, ") t", 3));
}

static void describe(struct cover_owner *owner, int pid)
{
	char command[64];
	size_t length;

	*owner = (struct cover_owner){ .name = "a process that cannot be seen from here" };
	if (!pid)
		return;

	length = file_read(command, sizeof(command), "/proc/%d/cmdline", pid);
	for (size_t i = 0; i + 1 < length; i++)
		command[i] = command[i] ?: ' ';
	snprintf(owner->name, sizeof(owner->name), length ? "process %d (%s)" : "process %d", pid,
		 command);
	utf8_disarm(owner->name);
	owner->pid = pid;
	owner->stopped = is_stopped(pid);
}

size_t cover_owners(unsigned int index, struct cover_owner owners[TEXTLCD_MAX_COVERS])
{
	char list[128];
	const char *rest = list;
	size_t count = 0;
	int pid, length;

	file_read(list, sizeof(list), SYSFS_DISPLAY "/covers", index);
	while (count < TEXTLCD_MAX_COVERS && sscanf(rest, "%d%n", &pid, &length) == 1) {
		describe(&owners[count++], pid);
		rest += length;
	}
	return count;
}
