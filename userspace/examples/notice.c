// SPDX-License-Identifier: GPL-2.0
/* Covers the screen for three seconds. The kernel takes the cover away when the program ends. */
#include <err.h>
#include <fcntl.h>
#include <linux/textlcd.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(void)
{
	int lcd = open("/dev/lcd0", O_WRONLY);
	__u32 on = 1;

	if (lcd < 0 || ioctl(lcd, TEXTLCD_IOC_SET_COVER, &on))
		err(1, "/dev/lcd0");

	dprintf(lcd, "Door open");
	sleep(3);
	return 0;
}
