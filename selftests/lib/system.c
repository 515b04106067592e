// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "system.h"

static char *vtext(const char *format, va_list args)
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

void end_test(int status, const char *format, ...)
{
	va_list args;
	char *reason;

	va_start(args, format);
	reason = vtext(format, args);
	va_end(args);
	fprintf(stderr, "# %s%s\n", status == EXIT_SKIP ? "skipped: " : "", reason);
	if (status == EXIT_SKIP && note_skip)
		note_skip(reason);
	_exit(status);
}

static void quote(const char *title, const char *lines)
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

/* Returns NULL, with errno set, if reading fails. */
static char *read_all(int fd)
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

static int scratch_file(void)
{
	return open(P_tmpdir, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
}

static struct job spawn(char *line)
{
	struct job job = { .out = scratch_file(), .err = scratch_file() };

	job.pid = job.out < 0 || job.err < 0 ? -1 : fork();
	if (job.pid < 0)
		fail_test("cannot run %s: %m", line);
	if (!job.pid) {
		dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
		dup2(job.out, STDOUT_FILENO);
		dup2(job.err, STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", line, NULL);
		_exit(127);
	}
	return job;
}

static char *collect(int fd)
{
	char *output;

	lseek(fd, 0, SEEK_SET);
	output = read_all(fd);
	if (!output)
		fail_test("cannot read a command's output: %m");
	close(fd);
	return output;
}

struct outcome job_finish(struct job job, int signal)
{
	int status;

	if (signal)
		kill(job.pid, signal);
	if (TEMP_FAILURE_RETRY(waitpid(job.pid, &status, 0)) < 0)
		fail_test("cannot wait for a command: %m");
	return (struct outcome){
		.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
		.out = collect(job.out),
		.err = collect(job.err),
	};
}

struct job job_start(const char *format, ...)
{
	struct job job;
	va_list args;

	va_start(args, format);
	job = spawn(vtext(format, args));
	va_end(args);
	return job;
}

struct outcome run(const char *format, ...)
{
	struct job job;
	va_list args;

	va_start(args, format);
	job = spawn(vtext(format, args));
	va_end(args);
	return job_finish(job, 0);
}

bool succeeds(const char *format, ...)
{
	struct outcome outcome;
	va_list args;
	char *line;

	va_start(args, format);
	line = vtext(format, args);
	va_end(args);

	outcome = job_finish(spawn(line), 0);
	if (outcome.status)
		quote(text("%s gave %d", line, outcome.status),
		      text("%s%s", outcome.out, outcome.err));
	return !outcome.status;
}

int suspend_devices(void)
{
	int err;

	if (write_file("/sys/module/suspend/parameters/pm_test_delay", "0") ||
	    write_file("/sys/power/pm_test", "devices"))
		fail_test("cannot prepare a test of suspend: %m");
	err = write_file("/sys/power/state", "freeze");
	write_file("/sys/power/pm_test", "none");
	return err;
}

bool load_module(const char *name)
{
	char *path = text("/sys/module/%s", name);
	char *dash;

	while ((dash = strchr(path, '-')))
		*dash = '_';
	return !access(path, F_OK) || succeeds("exec modprobe %s", name);
}

/* What has been logged since the mark, a message a line. */
static struct {
	int fd;
	char *lines;
	size_t size;
	FILE *stream;
} klog;

void klog_mark(void)
{
	if (klog.stream) {
		close(klog.fd);
		fclose(klog.stream);
		free(klog.lines);
	}
	klog.fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	klog.stream = open_memstream(&klog.lines, &klog.size);
	if (klog.fd < 0 || !klog.stream || lseek(klog.fd, 0, SEEK_END) < 0)
		fail_test("cannot follow the kernel's log: %m");
}

void klog_follow(void)
{
	if (!klog.stream)
		klog_mark();
}

/* A record is "fields;message\n", then a line for each of its keys. */
static const char *klog_text(void)
{
	char record[8192];
	ssize_t size;

	if (!klog.stream)
		fail_test("the kernel's log has no mark");
	while ((size = read(klog.fd, record, sizeof(record) - 1)) > 0) {
		const char *message;

		record[size] = '\0';
		message = strchr(record, ';') + 1;
		fprintf(klog.stream, "%.*s\n", (int)strcspn(message, "\n"), message);
	}
	if (errno != EAGAIN)
		fail_test("cannot read the kernel's log: %m");
	fflush(klog.stream);
	return klog.lines;
}

int klog_count(const char *pattern)
{
	const char *rest = klog_text();
	regmatch_t match;
	regex_t regex;
	int count = 0;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_NEWLINE))
		fail_test("not a regular expression: %s", pattern);
	for (; *rest && !regexec(&regex, rest, 1, &match, 0); count++) {
		rest = strchrnul(rest + match.rm_so, '\n');
		rest += !!*rest;
	}
	regfree(&regex);
	return count;
}

void klog_print(void)
{
	quote("the kernel's log", klog_text());
}

bool klog_has(const char *pattern)
{
	if (klog_count(pattern))
		return true;
	fprintf(stderr, "# nothing matches \"%s\"\n", pattern);
	klog_print();
	return false;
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
	return in_real_time() ? ms + 60000 : ms;
}

/* Knuth's 64-bit linear congruential generator, of which the upper half is good. */
unsigned int random_below(__u64 *seed, unsigned int limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*seed >> 32) * limit >> 32;
}

void begin_shutdown(int how)
{
	pid_t caller = fork();

	if (caller < 0)
		fail_test("fork: %m");
	if (!caller) {
		setsid();
		close_range(STDIN_FILENO, STDERR_FILENO, 0);
		_exit(reboot(how));
	}
	job_start("until pidof poweroff; do sleep 1; done; kill %d", caller);
}
