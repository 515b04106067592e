// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for /dev/lcdN. The driver lets a call that a signal has cut short be made again.
 */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"
#include "lookup.h"

static int node_write(struct display *display, const char *bytes, size_t length)
{
	while (length) {
		ssize_t done = TEMP_FAILURE_RETRY(write(display->fd, bytes, length));

		if (done < 0)
			return -errno;
		bytes += done;
		length -= done;
	}
	return 0;
}

static int node_control(struct display *display, unsigned int request, void *arg)
{
	return TEMP_FAILURE_RETRY(ioctl(display->fd, request, arg)) ? -errno : 0;
}

static int node_sync(struct display *display)
{
	return TEMP_FAILURE_RETRY(fsync(display->fd)) ? -errno : 0;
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

static void open_path(struct display *display, const char *path, bool for_writing)
{
	/* A serial port would otherwise wait for a carrier. */
	int flags = (for_writing ? O_RDWR : O_RDONLY) | O_NOCTTY | O_CLOEXEC | O_NONBLOCK;

	display->name = path;
	display->fd = open(path, flags);
	if (display->fd < 0)
		fail("%s", explain_open(path, errno));
	fcntl(display->fd, F_SETFL, 0);
}

static void follow_tty(struct display *display, bool for_writing)
{
	const char *path;

	if (node_control(display, TEXTLCD_IOC_GET_INFO, &display->info))
		fail("%s is a serial port with no display attached\n%s", display->name,
		     "Run 'lcdctl attach' on it, or give it to --serial.");
	path = lookup_index(display->info.index);
	if (!path)
		fail(NO_NODE_HERE, display->info.index, display->info.index);
	node_close(display);
	open_path(display, path, for_writing);
}

struct display *node_open(const char *choice, bool for_writing)
{
	static struct display display = { .ops = &node_ops };

	if (choice && strchr(choice, '/'))
		open_path(&display, choice, for_writing);
	else
		open_path(&display, lookup_choice(choice ?: ""), for_writing);

	if (isatty(display.fd))
		follow_tty(&display, for_writing);
	return &display;
}
