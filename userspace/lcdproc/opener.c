// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <linux/textlcd.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../lib/base/syscalls.h"
#include "opener.h"

/* The answer to a request: an errno, or 0 and the file. */
struct answer {
	int error;
	struct iovec data;
	struct msghdr message;
	union {
		size_t alignment;
		char rights[CMSG_SPACE(sizeof(int))];
	};
};

static void answer_init(struct answer *answer)
{
	*answer = (struct answer){
		.data = { &answer->error, sizeof(answer->error) },
		.message = {
			.msg_iov = &answer->data,
			.msg_iovlen = 1,
			.msg_control = answer->rights,
			.msg_controllen = sizeof(answer->rights),
		},
	};
}

static int open_display(const char *path)
{
	/* A serial port would otherwise wait for a carrier. */
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct textlcd_info info;

	if (fd < 0)
		return -errno;
	if (isatty(fd) || ioctl(fd, TEXTLCD_IOC_GET_INFO, &info)) {
		close(fd);
		return -ENOTTY;
	}
	return fd;
}

static void send_answer(int socket, int fd)
{
	struct answer answer;
	struct cmsghdr *header;

	answer_init(&answer);
	if (fd < 0) {
		answer.error = -fd;
		answer.message.msg_controllen = 0;
	} else {
		header = CMSG_FIRSTHDR(&answer.message);
		header->cmsg_level = SOL_SOCKET;
		header->cmsg_type = SCM_RIGHTS;
		header->cmsg_len = CMSG_LEN(sizeof(fd));
		memcpy(CMSG_DATA(header), &fd, sizeof(fd));
	}
	sendmsg(socket, &answer.message, MSG_NOSIGNAL);
}

/* Return: whether the process now has just these, which are among the first 32. */
static bool set_capabilities(__u32 permitted, __u32 effective)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = {
		{ .effective = effective, .permitted = permitted },
	};

	return !syscall(SYS_capset, &header, sets);
}

/*
 * The user stays, since a node that comes back is root's alone until udev has seen it.
 * Its owner needs no capability to open it. Only for another user's node is one kept.
 */
static bool give_up_privileges(const char *path)
{
	const __u32 override = CAP_TO_MASK(CAP_DAC_OVERRIDE);
	bool needed;

	/* This ends after the last capability, or at once if LCDd was not started as root. */
	for (unsigned long capability = 0; !prctl(PR_CAPBSET_DROP, capability); capability++)
		;

	needed = set_capabilities(override, 0) &&
		 faccessat(AT_FDCWD, path, R_OK | W_OK, AT_EACCESS) && errno == EACCES;
	return set_capabilities(needed ? override : 0, needed ? override : 0) &&
	       !prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L);
}

static void serve(int socket, const char *path)
{
	char request;

	prctl(PR_SET_NAME, "textlcd-opener");
	/* LCDd's port is among what goes. */
	dup2(socket, STDIN_FILENO);
	close_from(STDIN_FILENO + 1);
	if (!give_up_privileges(path))
		_exit(1);

	while (recv(STDIN_FILENO, &request, 1, 0) > 0) {
		int fd = open_display(path);

		send_answer(STDIN_FILENO, fd);
		if (fd >= 0)
			close(fd);
	}
	_exit(0);
}

/* Return: our end of the new child's socket, or a negative errno. */
static int start_child(const char *path)
{
	sigset_t all, before;
	int ends[2], err;
	pid_t pid;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return -errno;

	/* LCDd's signal handlers must never run in the child. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	pid = fork();
	if (!pid)
		serve(ends[1], path);
	err = pid < 0 ? -errno : 0;
	sigprocmask(SIG_SETMASK, &before, NULL);

	close(ends[1]);
	if (err) {
		close(ends[0]);
		return err;
	}
	return ends[0];
}

struct opener *opener_for(const char *path)
{
	static struct opener *openers;
	struct opener *opener;
	int socket;

	for (opener = openers; opener; opener = opener->next)
		if (!strcmp(opener->path, path))
			return opener;

	opener = malloc(sizeof(*opener) + strlen(path) + 1);
	socket = opener ? start_child(path) : -ENOMEM;
	if (socket < 0) {
		free(opener);
		errno = -socket;
		return NULL;
	}

	*opener = (struct opener){ .next = openers, .socket = socket };
	memcpy(opener->path, path, strlen(path) + 1);
	openers = opener;
	return opener;
}

int opener_open(struct opener *opener)
{
	struct answer answer;
	struct cmsghdr *header;
	int fd;

	answer_init(&answer);
	if (send(opener->socket, "", 1, MSG_NOSIGNAL) != 1 ||
	    UNINTERRUPTED(recvmsg(opener->socket, &answer.message, MSG_CMSG_CLOEXEC)) <= 0)
		return -EPIPE;
	if (answer.error)
		return -answer.error;

	header = CMSG_FIRSTHDR(&answer.message);
	if (!header)
		return -EMFILE;
	memcpy(&fd, CMSG_DATA(header), sizeof(fd));
	return fd;
}
