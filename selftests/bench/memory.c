// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's memory in use, to the object.
 *
 * The kernel counts the slab that a CPU is allocating from as full. The counts are thus exact
 * only after a cache has been shrunk, and until the next allocation from it. Opening a file
 * allocates, so all files are opened first, and stay open.
 */
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <unistd.h>

#include "bench.h"

#define MOST_CACHES	512

static int meminfo, slabinfo, stat_refresh, shrink[MOST_CACHES], shrink_smallest;
static size_t caches;

static int must_open(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		fail_test("%s: %m", path);
	return fd;
}

static void open_files(void)
{
	glob_t found;

	meminfo = must_open("/proc/meminfo", O_RDONLY);
	slabinfo = must_open("/proc/slabinfo", O_RDONLY);
	stat_refresh = must_open("/proc/sys/vm/stat_refresh", O_WRONLY);
	shrink_smallest = must_open("/sys/kernel/slab/kmalloc-8/shrink", O_WRONLY);
	if (glob("/sys/kernel/slab/*/shrink", 0, NULL, &found) || found.gl_pathc > MOST_CACHES)
		fail_test("cannot list the slab caches");
	for (; caches < found.gl_pathc; caches++)
		shrink[caches] = must_open(found.gl_pathv[caches], O_WRONLY);
	globfree(&found);
}

static void trigger(int fd)
{
	if (pwrite(fd, "1", 1, 0) != 1)
		fail_test("cannot settle the kernel's statistics: %m");
}

/* The text stays until the next call. */
static char *read_again(int fd)
{
	static char content[65536];
	size_t size = 0;
	ssize_t got;

	while ((got = pread(fd, content + size, sizeof(content) - 1 - size, size)) > 0)
		size += got;
	if (got < 0 || size == sizeof(content) - 1)
		fail_test("cannot read the kernel's statistics");
	content[size] = '\0';
	return content;
}

static long bytes_of(const char *name)
{
	return 1024 * atol(strstr(read_again(meminfo), name) + strlen(name));
}

/* The part of the slabs that holds no object. */
static long slab_slack(void)
{
	long objects, size, pages, slabs, slack = 0;

	for (char *line = strtok(read_again(slabinfo), "\n"); line; line = strtok(NULL, "\n"))
		if (sscanf(line, "%*s %ld %*d %ld %*d %ld : %*[^:]: slabdata %*d %ld",
			   &objects, &size, &pages, &slabs) == 4)
			slack += slabs * pages * getpagesize() - objects * size;
	return slack;
}

static void shrink_caches(void)
{
	for (size_t i = 0; i < caches; i++)
		trigger(shrink[i]);
}

/* Frees what is only cached, or waits to be freed. */
static void settle(void)
{
	/* The kernel keeps two stacks of ended threads for reuse. A full store hides no other. */
	if (!succeeds("sleep 0.1 & sleep 0.1 & wait"))
		fail_test("cannot start processes");

	/* Dropping the caches leaves a few names of these file systems, and remounting none. */
	if (mount(NULL, "/sys", NULL, MS_REMOUNT, NULL) ||
	    mount(NULL, "/proc", NULL, MS_REMOUNT, NULL))
		fail_test("cannot remount /sys and /proc: %m");
	if (write_file("/proc/sys/vm/drop_caches", "2"))
		fail_test("cannot drop the caches");
	sleep_ms(6000);		/* kfree_rcu() gathers for 5 s */

	/* Some caches give an empty slab back only after a grace period. */
	shrink_caches();
	sleep_ms(1000);
}

long kernel_memory(void)
{
	if (!caches)
		open_files();
	/* A file's first read allocates its buffer. */
	read_again(meminfo);
	read_again(slabinfo);
	settle();

	shrink_caches();
	trigger(stat_refresh);
	/* Each of these writes has taken its buffer from this cache. */
	trigger(shrink_smallest);
	return bytes_of("Slab:") - slab_slack() + bytes_of("VmallocUsed:");
}
