// SPDX-License-Identifier: GPL-2.0

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"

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

size_t file_read(void *buffer, size_t size, const char *path, ...)
{
	va_list args;
	int fd;

	va_start(args, path);
	fd = open_path(O_RDONLY, path, args);
	va_end(args);
	return read_and_close(fd, buffer, size);
}

const char *file_line(const char *path, ...)
{
	static char line[256];
	va_list args;

	va_start(args, path);
	read_and_close(open_path(O_RDONLY, path, args), line, sizeof(line));
	va_end(args);
	line[strcspn(line, "\n")] = 0;
	return line;
}

bool file_exists(const char *path, ...)
{
	va_list args;
	int fd;

	va_start(args, path);
	fd = open_path(O_PATH, path, args);
	va_end(args);
	return fd >= 0 && !close(fd);
}

const char *path_end(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

bool folder_is_empty(const char *path)
{
	DIR *folder = opendir(path);
	const struct dirent *entry;
	bool empty = true;

	if (!folder)
		return !file_exists("%s", path);
	while (empty && (entry = readdir(folder)))
		empty = !strcmp(entry->d_name, ".") || !strcmp(entry->d_name, "..");
	closedir(folder);
	return empty;
}

int file_write(const char *value, const char *path, ...)
{
	va_list args;
	int fd, ret;
	char *line;

	va_start(args, path);
	fd = open_path(O_WRONLY, path, args);
	va_end(args);
	if (fd < 0)
		return -errno;

	/* The kernel takes each write for a whole value. */
	line = format_string("%s\n", value);
	ret = write(fd, line, strlen(line)) < 0 ? -errno : 0;
	free(line);
	close(fd);
	return ret;
}
