// SPDX-License-Identifier: GPL-2.0
/* Running commands. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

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

bool load_module(const char *name)
{
	char *path = text("/sys/module/%s", name);
	char *dash;

	while ((dash = strchr(path, '-')))
		*dash = '_';
	return !access(path, F_OK) || succeeds("exec modprobe %s", name);
}
