// SPDX-License-Identifier: GPL-2.0
/* Searching the kernel's log. */
#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system.h"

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
