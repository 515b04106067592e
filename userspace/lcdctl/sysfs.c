// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

static __printf(2, 0) int open_path(int flags, const char *format, va_list args)
{
	char path[PATH_MAX];

	vsnprintf(path, sizeof(path), format, args);
	return open(path, flags | O_CLOEXEC);
}

static size_t read_and_close(int fd, char *buffer, size_t size)
{
	ssize_t length = 0;

	if (fd >= 0) {
		length = read(fd, buffer, size - 1);
		close(fd);
	}
	if (length < 0)
		length = 0;
	buffer[length] = 0;
	return length;
}

size_t sysfs_read(void *buffer, size_t size, const char *path, ...)
{
	va_list args;
	int fd;

	va_start(args, path);
	fd = open_path(O_RDONLY, path, args);
	va_end(args);
	return read_and_close(fd, buffer, size);
}

const char *sysfs_line(const char *path, ...)
{
	static char line[256];
	va_list args;

	va_start(args, path);
	read_and_close(open_path(O_RDONLY, path, args), line, sizeof(line));
	va_end(args);
	line[strcspn(line, "\n")] = 0;
	return line;
}

bool sysfs_exists(const char *path, ...)
{
	va_list args;
	int fd;

	va_start(args, path);
	fd = open_path(O_PATH, path, args);
	va_end(args);
	return fd >= 0 && !close(fd);
}

int sysfs_write(const char *value, const char *path, ...)
{
	va_list args;
	int fd, ret;

	va_start(args, path);
	fd = open_path(O_WRONLY, path, args);
	va_end(args);
	if (fd < 0)
		return -errno;

	ret = dprintf(fd, "%s\n", value) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

static int compare_numbers(const void *a, const void *b)
{
	return *(const unsigned int *)a - *(const unsigned int *)b;
}

size_t sysfs_displays(unsigned int **numbers)
{
	glob_t found = {};
	size_t count = 0;

	glob("/sys/class/textlcd/lcd*", GLOB_NOSORT, NULL, &found);
	*numbers = calloc(found.gl_pathc + 1, sizeof(**numbers));
	if (!*numbers)
		fail("out of memory");

	for (size_t i = 0; i < found.gl_pathc; i++)
		if (sscanf(found.gl_pathv[i], SYSFS_DISPLAY, *numbers + count) == 1)
			count++;
	globfree(&found);
	qsort(*numbers, count, sizeof(**numbers), compare_numbers);
	return count;
}
