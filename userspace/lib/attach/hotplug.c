// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fnmatch.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>

#include "hotplug.h"
#include "lib/base/stop.h"

#define KERNELS_GROUP	1

int hotplug_listen(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNELS_GROUP };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			NETLINK_KOBJECT_UEVENT);

	return fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)) ? -1 : fd;
}

/* An event starts with "add@PATH". A display's own coming and going must not count. */
static bool is_new_bus(const char *event)
{
	const char *name = strrchr(event, '/') ?: "";

	return !fnmatch("add@*", event, 0) &&
	       (!fnmatch("/i2c-[0-9]*", name, 0) || !fnmatch("/gpiochip[0-9]*", name, 0));
}

/* Return: whether a bus is among the events that wait. If some were lost, it may have been. */
static bool take_events(int socket)
{
	char event[1024] = "";
	bool found = false;
	ssize_t length;

	while ((length = recv(socket, event, sizeof(event) - 1, 0)) > 0 ||
	       (length && errno == ENOBUFS))
		found |= length < 0 || is_new_bus(event);
	return found;
}

bool hotplug_wait(int socket, int timeout_ms)
{
	long long end = now_ms() + timeout_ms, left = timeout_ms;

	while (stop_poll(socket, POLLIN, left)) {
		if (take_events(socket))
			return true;
		if (timeout_ms == FOREVER)
			continue;
		left = end - now_ms();
		if (left <= 0)
			break;
	}
	return false;
}
