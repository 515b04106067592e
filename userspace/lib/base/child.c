// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"
#include "syscalls.h"

/* A pipe holds this many pages. */
#define PIPE_PAGES	16
/* Up to this much further output is read and dropped, so that SIGPIPE does not end the child. */
#define MAX_SURPLUS	(1024 * 1024)

/* setsid() gives the child a process group that can be killed whole, and no terminal to read. */
static void become_child(int output, int errors)
{
	sigset_t none;

	setsid();
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	signal(SIGPIPE, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	close_from(STDERR_FILENO + 1);
}

static void close_fd(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

pid_t child_fork(struct child *child)
{
	int output[2] = { -1, -1 }, errors[2] = { -1, -1 };
	pid_t pid;

	/* If lcdctl inherited SIGCHLD as ignored, the kernel would discard the exit status. */
	signal(SIGCHLD, SIG_DFL);
	pid = pipe(output) || pipe(errors) ? -1 : fork();
	if (!pid) {
		become_child(output[1], errors[1]);
		return 0;
	}

	if (pid > 0) {
		*child = (struct child){
			.pid = pid,
			.fds = { output[0], errors[0], syscall(SYS_pidfd_open, pid, 0) },
		};
		fcntl(output[0], F_SETFL, O_NONBLOCK);
		fcntl(errors[0], F_SETFL, O_NONBLOCK);
	} else {
		pid = -errno;
		*child = (struct child){};
		close_fd(&output[0]);
		close_fd(&errors[0]);
	}
	close_fd(&output[1]);
	close_fd(&errors[1]);
	return pid;
}

size_t child_watch(const struct child *child, struct pollfd *fds)
{
	size_t used = 0;

	for (int i = 0; child->pid && i < CHILD_FDS; i++)
		if (child->fds[i] >= 0)
			fds[used++] = (struct pollfd){ .fd = child->fds[i], .events = POLLIN };
	return used;
}

/* Return: how many bytes have come. The pipe is closed at its end. */
static size_t read_pipe(int *fd, char *buffer, size_t size)
{
	ssize_t length = *fd < 0 ? 0 : read(*fd, buffer, size);

	if (length > 0)
		return length;
	if (!length || errno != EAGAIN)
		close_fd(fd);
	return 0;
}

bool child_was_cut_off(const struct child *child)
{
	return child->surplus > MAX_SURPLUS;
}

/* The pipe is closed after MAX_SURPLUS, so a child that writes more gets SIGPIPE. */
static void read_output(struct child *child)
{
	int *fd = &child->fds[CHILD_STDOUT];
	char bytes[4096];
	size_t length;

	while ((length = read_pipe(fd, bytes, sizeof(bytes)))) {
		size_t kept = sizeof(child->output) - child->length;

		if (kept > length)
			kept = length;
		memcpy(child->output + child->length, bytes, kept);
		child->length += kept;
		child->surplus += length - kept;
		if (child->copy && write(child->copy, bytes, length) < 0)
			child->surplus = MAX_SURPLUS + 1;
		if (child_was_cut_off(child))
			close_fd(fd);
	}
}

/* A child may write any amount here, so one call takes no more than a pipe holds. */
static void read_messages(struct child *child)
{
	char text[CHILD_MESSAGES + 4096];

	for (int page = 0; page < PIPE_PAGES; page++) {
		char *end = stpcpy(text, child->messages);
		size_t length = read_pipe(&child->fds[CHILD_STDERR], end, 4096);

		if (!length)
			return;
		end[length] = 0;
		length = strlen(text);
		stpcpy(child->messages,
		       text + (length < CHILD_MESSAGES ? 0 : length - CHILD_MESSAGES + 1));
	}
}

bool child_has_line(const struct child *child)
{
	return child->length &&
	       (child->fds[CHILD_STDOUT] < 0 || child->length == sizeof(child->output) ||
		memchr(child->output, '\n', child->length));
}

bool child_has_failed(const struct child *child)
{
	return child->status && !child_was_cut_off(child);
}

void child_kill(struct child *child)
{
	/* The child may not have called setsid() yet, so it is killed by its own ID too. */
	kill(child->pid, SIGKILL);
	kill(-child->pid, SIGKILL);
	close_fd(&child->fds[CHILD_STDOUT]);
	close_fd(&child->fds[CHILD_STDERR]);
}

void child_abandon(struct child *child)
{
	close_fd(&child->fds[CHILD_EXIT]);
	child->pid = 0;
}

bool child_collect(struct child *child)
{
	siginfo_t ended = {};

	/* WNOWAIT keeps the child's ID reserved, so that child_kill() cannot hit another group. */
	waitid(P_PID, child->pid, &ended, WEXITED | WNOHANG | WNOWAIT);
	read_output(child);
	read_messages(child);
	if (!ended.si_pid)
		return false;

	/* The answer may yet come from a process that the child has left in the background. */
	close_fd(&child->fds[CHILD_EXIT]);
	if (child->fds[CHILD_STDOUT] >= 0 && !child_has_line(child))
		return false;

	child_kill(child);
	waitpid(child->pid, &child->status, 0);
	child->pid = 0;
	return true;
}
