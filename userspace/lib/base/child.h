/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A child process for work that may hang. None of these functions waits for the child.
 */
#ifndef LCDCTL_CHILD_H
#define LCDCTL_CHILD_H

#include <poll.h>
#include <stdbool.h>
#include <sys/types.h>

#define CHILD_OUTPUT	1024
#define CHILD_MESSAGES	512

enum child_fd { CHILD_STDOUT, CHILD_STDERR, CHILD_EXIT, CHILD_FDS };

/**
 * struct child - a process, with all that it starts
 * @pid: the ID of the process and of its group; 0 when there is no process
 * @fds: two pipes, and a pidfd that reports the exit; each is -1 once it has no more to tell
 * @status: as from waitpid(), once it has ended
 * @length: of @output
 * @surplus: how many more bytes have come
 * @copy: a file that gets all the output, or 0; the owner sets it after the fork, and closes it
 * @output: the start of its standard output
 * @messages: the end of its standard error, as a string
 */
struct child {
	pid_t pid;
	int fds[CHILD_FDS];
	int status;
	size_t length;
	size_t surplus;
	int copy;
	char output[CHILD_OUTPUT];
	char messages[CHILD_MESSAGES];
};

/* As fork(), but a failure is a negative error number. The child must end with _exit(). */
pid_t child_fork(struct child *child);

/* Fills in what to poll() before child_collect(). Return: how many, at most CHILD_FDS. */
size_t child_watch(const struct child *child, struct pollfd *fds);

/*
 * Reads the output that has come. Return: whether the child has ended, and its first line or the
 * end of its output is there. If so, it has been reaped, and the rest of its process group killed.
 */
bool child_collect(struct child *child);

/* Return: whether the output has a first line that cannot grow any more. */
bool child_has_line(const struct child *child);

/* Return: whether the end of the output has been lost. */
bool child_was_cut_off(const struct child *child);

/* Return: whether the child has ended with an error, and not because its output was cut off. */
bool child_has_failed(const struct child *child);

/* Kills the child's process group. A process that is stuck in a driver may end only later. */
void child_kill(struct child *child);

/* Gives up on a child that has been killed and does not end. */
void child_abandon(struct child *child);

#endif /* LCDCTL_CHILD_H */
