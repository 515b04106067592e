// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for /dev/lcdN. The driver lets a call that a signal has cut short be made again.
 */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"
#include "lib/base/syscalls.h"
#include "lookup.h"

static int node_write(struct display *display, const char *bytes, size_t length)
{
	while (length) {
		ssize_t done = UNINTERRUPTED(write(display->fd, bytes, length));

		if (done < 0)
			return -errno;
		bytes += done;
		length -= done;
	}
	return 0;
}

static int node_control(struct display *display, unsigned int request, void *arg)
{
	return UNINTERRUPTED(ioctl(display->fd, request, arg)) ? -errno : 0;
}

static int node_sync(struct display *display)
{
	return UNINTERRUPTED(fsync(display->fd)) ? -errno : 0;
}

static void node_close(struct display *display)
{
	close(display->fd);
}

static const struct display_ops node_ops = {
	.write = node_write,
	.control = node_control,
	.sync = node_sync,
	.close = node_close,
};

static char *open_path(struct display *display, const char *path, bool writes)
{
	/* Without O_NONBLOCK, opening a serial port would wait for a carrier. */
	int flags = (writes ? O_RDWR : O_RDONLY) | O_NOCTTY | O_CLOEXEC | O_NONBLOCK;

	display->name = path;
	display->fd = open(path, flags);
	if (display->fd < 0)
		return explain_open(path, errno);
	fcntl(display->fd, F_SETFL, 0);
	return NULL;
}

/* Closes the open serial port, and opens the node of the display that is attached to it. */
static char *follow_tty(struct display *display, bool writes)
{
	int error = node_control(display, TEXTLCD_IOC_GET_INFO, &display->info);
	const char *path;

	node_close(display);
	if (error)
		return format_string("%s is a serial port with no display attached\n%s",
				     display->name,
				     "Run 'lcdctl attach' on it, or give it to --serial.");
	path = lookup_index(display->info.index);
	if (!path)
		return format_string(NO_NODE_HERE, display->info.index, display->info.index);
	return open_path(display, path, writes);
}

char *node_open(struct display **opened, const char *choice, bool writes)
{
	static struct display display = { .ops = &node_ops };
	const char *path = choice;
	char *problem = NULL;

	if (!choice || !strchr(choice, '/'))
		problem = lookup_choice(choice ?: "", &path);
	if (!problem)
		problem = open_path(&display, path, writes);
	if (!problem && isatty(display.fd))
		problem = follow_tty(&display, writes);
	*opened = &display;
	return problem;
}
