// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "system.h"

/* The exit statuses that the kselftest harness understands. */
#define EXIT_FAIL	1
#define EXIT_SKIP	4

char *vtext(const char *format, va_list args)
{
	char *result;

	if (vasprintf(&result, format, args) < 0)
		abort();
	return result;
}

char *text(const char *format, ...)
{
	va_list args;
	char *result;

	va_start(args, format);
	result = vtext(format, args);
	va_end(args);
	return result;
}

void fail_test(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fprintf(stderr, "# %s\n", vtext(format, args));
	va_end(args);
	_exit(EXIT_FAIL);
}

void skip_test(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fprintf(stderr, "# skipped: %s\n", vtext(format, args));
	va_end(args);
	_exit(EXIT_SKIP);
}

void quote(const char *title, const char *lines)
{
	fprintf(stderr, "# %s:\n", title);
	while (*lines) {
		int length = strcspn(lines, "\n");

		fprintf(stderr, "#   %.*s\n", length, lines);
		lines += length + !!lines[length];
	}
}

bool contains(const char *whole, const char *part)
{
	if (whole && strstr(whole, part))
		return true;
	quote(text("no \"%s\" in", part), whole ?: "");
	return false;
}

char *read_all(int fd)
{
	size_t size = 0, room = 0;
	char *buffer = NULL;
	ssize_t got;

	do {
		if (room - size < BUFSIZ) {
			room = 2 * room + BUFSIZ;
			buffer = realloc(buffer, room + 1);
			if (!buffer)
				abort();
		}
		got = read(fd, buffer + size, room - size);
		if (got < 0) {
			free(buffer);
			return NULL;
		}
		size += got;
	} while (got);
	buffer[size] = '\0';
	return buffer;
}

char *read_file(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char *content;

	if (fd < 0)
		return NULL;
	content = read_all(fd);
	close(fd);
	if (content && *content && content[strlen(content) - 1] == '\n')
		content[strlen(content) - 1] = '\0';
	return content;
}

int write_file(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
	int err = 0;

	if (fd < 0)
		return errno;
	if (write(fd, value, strlen(value)) < 0)
		err = errno;
	if (close(fd) && !err)
		err = errno;
	return err;
}

__u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

void sleep_us(unsigned int us)
{
	struct timespec left = { us / 1000000, us % 1000000 * 1000 };

	TEMP_FAILURE_RETRY(nanosleep(&left, &left));
}

void sleep_ms(unsigned int ms)
{
	sleep_us(ms * 1000);
}

bool in_real_time(void)
{
	return strcmp(getenv("SMP") ?: "", "1");
}

unsigned int repetitions(unsigned int count)
{
	return in_real_time() ? (count + 9) / 10 : count;
}

unsigned int patience_ms(unsigned int ms)
{
	return in_real_time() ? ms + 10000 : ms;
}

/* Knuth's 64-bit linear congruential generator, of which the upper half is good. */
unsigned int random_below(__u64 *seed, unsigned int limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*seed >> 32) * limit >> 32;
}
