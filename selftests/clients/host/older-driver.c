// SPDX-License-Identifier: GPL-2.0
/* For LD_PRELOAD: each file answers as the node of a driver that knows only one ioctl. */
#include <errno.h>
#include <linux/textlcd.h>
#include <sys/ioctl.h>

int ioctl(int fd, unsigned long request, ...)
{
	if (request == TEXTLCD_IOC_GET_INFO)
		return 0;
	errno = ENOTTY;
	return -1;
}
